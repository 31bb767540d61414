/** Several faults of one input as one error, a line each. */
import { InputError, isError } from './errors.js';

export const SCREENFUL = 20;
/** The line that stands for the faults past a screenful. */
export const MORE = /(^|: )and (\d+ )?more$/;

export class Faults {
  private readonly lines = new Set<string>();

  constructor(private readonly Kind: new (message: string) => InputError = InputError) {}

  get count(): number {
    return this.lines.size;
  }

  /** Past a screenful it throws, so that a file full of faults costs no time. */
  add(message: string): void {
    for (const line of message.split('\n')) this.lines.add(line);
    if (this.count > SCREENFUL) this.throwIfAny();
  }

  /** Keeps an input error from `work`, and then gives nothing. */
  attempt<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      return this.keep(error);
    }
  }

  /** Any error but an input error is thrown again. */
  keep(error: unknown): undefined {
    if (!isError(error, 'InputError')) throw error;
    this.add(error.message);
  }

  throwIfAny(): void {
    if (this.count === 0) return;
    const lines = [...this.lines];
    const rest = lines.splice(SCREENFUL);
    if (rest.length > 0) lines.push(MORE.test(rest[0]) ? rest[0] : 'and more');
    throw new this.Kind(lines.join('\n'));
  }
}

/**
 * Goes on after an item whose check throws an `InputError`, and ends with one that lists them all, up to a screenful.
 * Without `check`, the items are the checks.
 */
export function checkEach(checks: Iterable<() => unknown>): void;
export function checkEach<Item>(items: Iterable<Item>, check: (item: Item, index: number) => unknown): void;
export function checkEach<Item>(
  items: Iterable<Item>,
  check = (item: Item, _index: number) => (item as () => unknown)(),
): void {
  const faults = new Faults();
  let index = 0;
  for (const item of items) faults.attempt(() => check(item, index++));
  faults.throwIfAny();
}
