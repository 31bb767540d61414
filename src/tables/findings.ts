import { InputError } from '../problem/errors.js';
import { Faults, MORE } from '../problem/faults.js';
import { PlacedError } from './grid.js';
import type { Origins } from './origins.js';
import { type Path, setAt, valueAt } from './paths.js';

export type Warn = (message: string) => void;

/** `legs[3]`: an item of a list, with all that it holds. */
const RECORD = /\b[a-z][\w.]{0,50}\[\d+\]/gi;
/** A schema's word on a single value, which no other value can be the cause of. */
const VALUE_FAULT = /^[^:]+: expected [^;]*, found /;
const FIELD_FAULT = /^([\w.]+)\[(\d+)\]((?:\.\w+|\[\d+\])+): (?:expected|missing; expected)/;

/**
 * The faults and doubts of one reading. It goes on past a cell that cannot be read, with a stand-in for the value, so
 * that one run shows the faults of all stages. Those that a stand-in may have caused are left out.
 */
export class Findings extends Faults {
  private readonly spoiltRecords = new Set<string>();
  private hasSpoiltSettings = false;

  constructor(readonly warn: Warn = () => {}) {
    super(PlacedError);
  }

  /** The record that this path lies in has a stand-in. Without a path a setting has, which bears on every record. */
  spoil(path?: string): void {
    if (path === undefined) this.hasSpoiltSettings = true;
    else this.spoiltRecords.add(path.match(RECORD)?.[0] ?? path);
  }

  /** Gives what `read` makes of the data. If that fails, it throws all faults so far, by their places in the files. */
  pass<Value>(read: (data: unknown) => Value, data: unknown, origins: Origins): Value {
    try {
      return read(data);
    } catch (error) {
      const lines = this.admit(error, origins);
      if (lines.length > 0 && lines.every((line) => FIELD_FAULT.test(line))) {
        // A model looks for contradictions only among values that fit its schema.
        try {
          read(this.withStandIns(data, lines));
        } catch (further) {
          this.admit(further, origins);
        }
      }
      this.throwIfAny();
      throw error;
    }
  }

  private admit(error: unknown, origins: Origins): string[] {
    if (!(error instanceof InputError) || error instanceof PlacedError) return [];
    const lines = error.message.split('\n');
    const genuine = this.count === 0 ? lines : lines.filter((line) => this.isGenuine(line));
    if (genuine.length > 0) this.add(origins.explainLines(genuine.join('\n')));
    return lines;
  }

  private isGenuine(line: string): boolean {
    if (MORE.test(line)) return true;
    const records = line.match(RECORD) ?? ([] as string[]);
    if (records.some((record) => this.spoiltRecords.has(record))) return false;
    return VALUE_FAULT.test(line) || (!this.hasSpoiltSettings && records.length > 0 && line.startsWith(records[0]));
  }

  /** Each faulty field gets its value in a sound record of the same list. */
  private withStandIns(data: unknown, lines: readonly string[]): unknown {
    const copy = structuredClone(data) as object;
    for (const line of lines) this.spoil(line);
    for (const line of lines) {
      const [, list, index, field] = FIELD_FAULT.exec(line) as string[];
      const records = valueAt(copy, list.split('.')) as object[];
      const sound = records.find((_, other) => !this.spoiltRecords.has(`${list}[${other}]`));
      const path: Path = field.match(/\w+/g) as string[];
      setAt(records[Number(index)], path, valueAt(sound, path));
    }
    return copy;
  }
}
