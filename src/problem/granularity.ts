const MOST_DECIMALS = 6;
/** A double cannot tell more multiples apart. */
const MOST_MULTIPLES = 1e14;

/**
 * The largest number of which all the values are multiples, if they have at most six decimals and are not all 0.
 * When every cost is a sum of whole multiples of the values, it is the problem's `granularity`.
 */
export function commonDivisor(values: readonly number[]): number | undefined {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scaled = values.map((value) => Math.abs(value) * 10 ** decimals);
    if (scaled.every((value) => value < 1e13 && Math.abs(value - Math.round(value)) <= 1e-15 * value)) {
      return scaled.map(Math.round).reduce(greatestCommonDivisor, 0) / 10 ** decimals || undefined;
    }
  }
  return undefined;
}

/** The least multiple of the granularity that is not under the bound, allowing for floating-point error in it. */
export function roundBoundUp(bound: number, granularity: number | undefined): number {
  if (granularity === undefined || !(Math.abs(bound) < MOST_MULTIPLES * granularity)) return bound;
  const multiple = Math.ceil((bound - roundingError(bound, granularity)) / granularity) * granularity;
  return Number(multiple.toPrecision(15));
}

/** About the least bound that shows that nothing costs `cost` or less. */
export function justAbove(cost: number, granularity: number | undefined): number {
  if (!Number.isFinite(cost)) return cost;
  if (granularity === undefined) return cost + 2e-8 * Math.abs(cost) + 1e-300;
  return Math.floor(cost / granularity + 1e-6) * granularity + 1.5 * roundingError(cost, granularity);
}

function roundingError(bound: number, granularity: number): number {
  return Math.min(granularity / 2, 1e-8 * Math.abs(bound) + 1e-6 * granularity);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
