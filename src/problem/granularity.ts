const MOST_DECIMALS = 6;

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
  if (granularity === undefined || !Number.isFinite(bound)) return bound;
  const error = Math.min(granularity / 2, 1e-8 * Math.abs(bound) + 1e-6 * granularity);
  return Number((Math.ceil((bound - error) / granularity) * granularity).toPrecision(15));
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
