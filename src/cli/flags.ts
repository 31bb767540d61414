import { InvalidArgumentError } from 'commander';

/** A parser for a flag's number, which refuses anything outside the range. */
export function numberFlag(range: { min: number; max?: number; whole?: boolean }): (text: string) => number {
  const { min, max = Infinity, whole = false } = range;
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isSafeInteger(value))) return value;
    throw new InvalidArgumentError(
      `Expected a ${whole ? 'whole ' : ''}number from ${min}${max < Infinity ? ` to ${max}` : ''}.`,
    );
  };
}

export const seedFlag = numberFlag({ min: 0, max: 2 ** 32 - 1, whole: true });
