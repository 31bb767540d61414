import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { InputError } from './errors.js';
import { checkEach, SCREENFUL } from './faults.js';
import { isLarge, type Piece, piecesOf } from './pieces.js';

const MOST_KEYS = 5;
const MOST_NAMES = 40;

/** A limit may be infinite. */
export const limitSchema = z.union([z.number().nonnegative(), z.literal(Infinity)], 'expected a number from 0');

/** Checks data against a zod schema. A failure names each place, what would do and what was found. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, data: unknown, what?: string): z.output<Schema> {
  if (isLarge(data)) checkEach(piecesOf(schema, data), (piece) => parsePiece(piece, what));
  return parsePiece({ schema, data, path: [] }, what) as z.output<Schema>;
}

function parsePiece({ schema, data, path }: Piece, what: string | undefined): unknown {
  const result = schema.safeParse(data, {
    reportInput: true,
    error: (issue) => (issue.code === 'unrecognized_keys' ? unknownKeys(issue.keys, issue.inst) : undefined),
  });
  if (result.success) return result.data;
  const { issues } = result.error;
  const lines = issues.slice(0, SCREENFUL).map((issue) => {
    const place = [what, pathText([...path, ...issue.path])].filter(Boolean).join('.');
    return `${place ? `${place}: ` : ''}${causeOf(issue)}`;
  });
  if (issues.length > SCREENFUL) lines.push(`and ${issues.length - SCREENFUL} more`);
  throw new InputError(lines.join('\n'));
}

/** `legs[3].end`. */
export function pathText(path: readonly PropertyKey[]): string {
  return path.map((key, k) => (typeof key === 'number' ? `[${key}]` : `${k > 0 ? '.' : ''}${String(key)}`)).join('');
}

function unknownKeys(keys: readonly string[], schema: object = {}): string {
  const known = 'shape' in schema ? Object.keys(schema.shape as object) : [];
  return keys
    .slice(0, MOST_KEYS)
    .map((key) => unknownName(key, known))
    .join('; ');
}

function causeOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'custom' || issue.code === 'unrecognized_keys') return issue.message;
  const expected = issue.message
    .replace(/^(Invalid input|Invalid option|Too small|Too big): /, '')
    .replace(/, received \w+$/, '')
    .replace(/^expected int$/, 'expected a whole number');
  return issue.input === undefined ? `missing; ${expected}` : `${expected}, found ${abridged(issue.input)}`;
}

/** Refuses a name, with the known one that it most resembles. */
export function unknownName(name: string, known: readonly string[]): string {
  const unknown = `unknown name ${abridged(name)}`;
  if (known.length === 0) return unknown;
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `${unknown}; did you mean "${withUnseenShown(nearest)}"?`;
  return `${unknown}; expected one of ${known.slice(0, MOST_NAMES).join(', ')}${known.length > MOST_NAMES ? ', …' : ''}`;
}

/** The known name that the fewest edits lead to, if they are few enough. Letter case is free. */
export function nearestName(name: string, known: readonly string[], mostEdits?: number): string | undefined {
  const comparable = (text: string) => text.slice(0, 100).toLowerCase();
  const edits = known.map((other) => distance(comparable(name), comparable(other)));
  const fewest = edits.reduce((least, count) => Math.min(least, count), Infinity);
  const nearest = known[edits.indexOf(fewest)];
  if (nearest !== undefined && fewest <= (mostEdits ?? 1 + nearest.length / 3)) return nearest;
  // The last part of a dotted name may have been given alone.
  return mostEdits === undefined
    ? known.find((other) => comparable(other).endsWith(`.${comparable(name)}`))
    : undefined;
}

/** The first ten, and how many are left. */
export function someOf(items: readonly (string | number)[]): string {
  return items.slice(0, 10).join(', ') + (items.length > 10 ? ` and ${items.length - 10} others` : '');
}

/** A no-break space, or a mark without a width, would make two names look the same in a message. */
function withUnseenShown(text: string): string {
  return text.replace(
    /[^\P{Zs} ]|[\u00ad\u200b\u200e\u200f\u2060\ufeff]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function abridged(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = typeof value === 'string' ? withUnseenShown(JSON.stringify(value)) : String(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}
