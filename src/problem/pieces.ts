/** A schema lists every fault that it finds, so millions of bad values would fill the memory before one was reported. */
import type { z } from 'zod';

/** Data with no more values than this is checked whole. */
const SMALL = 10_000;

export interface Piece {
  readonly schema: z.ZodType;
  readonly data: unknown;
  readonly path: readonly PropertyKey[];
}

export function isLarge(data: unknown): boolean {
  let room = SMALL;
  // The depth only guards the stack: what lies deeper is for the schema to refuse.
  const fits = (value: unknown, depth: number): boolean => {
    if (typeof value !== 'object' || value === null || depth > 100) return --room >= 0;
    return --room >= 0 && (Array.isArray(value) ? value : Object.values(value)).every((item) => fits(item, depth + 1));
  };
  return !fits(data, 0);
}

/** Small pieces of the data, each with the schema that it must fit. If one does not, neither does the whole. */
export function* piecesOf(schema: z.ZodType, data: unknown, path: readonly PropertyKey[] = []): Generator<Piece> {
  if (!isLarge(data)) return yield { schema, data, path };
  const { def } = (schema as unknown as z.core.$ZodTypes)._zod;
  const within = (inner: z.core.$ZodType, key: PropertyKey) =>
    piecesOf(inner as z.ZodType, (data as Record<PropertyKey, unknown>)[key], [...path, key]);
  if (def.type === 'optional' || def.type === 'default' || def.type === 'prefault') {
    yield* piecesOf(def.innerType as z.ZodType, data, path);
  } else if (def.type === 'pipe' && def.in._zod.def.type === 'transform') {
    const prepared = (def.in as z.ZodType).safeParse(data);
    if (prepared.success) yield* piecesOf(def.out as z.ZodType, prepared.data, path);
  } else if (Array.isArray(data)) {
    if (def.type === 'array') for (const index of data.keys()) yield* within(def.element, index);
  } else if (def.type === 'record') {
    for (const key of Object.keys(data as object)) if (key !== '__proto__') yield* within(def.valueType, key);
  } else if (def.type === 'object') {
    for (const key of Object.keys(def.shape)) if (key in (data as object)) yield* within(def.shape[key], key);
  }
}
