/**
 * Derives a bound from a certificate with one exact pricing of each block. It uses no LP and none of the solver's
 * arithmetic, and trusts nothing in the certificate. For any duals y, a plan's cost is
 *
 *     Σ y(r)·(activity of row r) + Σ reduced cost(v)·value(v) + Σ reduced cost(c)·λ(c)
 *
 * and each term is bounded from below by itself. Every figure is lowered by more than its rounding error can be.
 */
import { z } from 'zod';
import { blockNotes } from '../problem/block-notes.js';
import { InputError } from '../problem/errors.js';
import { roundBoundUp } from '../problem/granularity.js';
import { parseInput } from '../problem/input.js';
import type { Entries, Problem } from '../problem/problem.js';
import { plainRequest } from '../problem/request.js';
import type { Certificate } from '../problem/result.js';
import { readPricing, validateColumn, validateProblem } from '../problem/validate.js';

/** The relative error of a sum of a hundred terms, at worst. */
const ROUNDING = 2 ** -46;
/**
 * Where nothing limits a block's columns or a variable, a negative reduced cost leaves no bound. One that is within this
 * share of the largest dual or cost is the LP's noise, and for that alone the amount is taken to stay under the next,
 * or under what the rows hold of it.
 */
const NOISE = 1e-8;
const VAST = 1e6;
const SMALL_UNITS = 1024;

const dualsSchema = z.array(z.number().min(-1e30).max(1e30));
const schema = z.strictObject({ costWeight: z.literal([0, 1]), duals: dualsSchema, blockDuals: dualsSchema });

/**
 * The bound that the certificate proves: infinity if there is no plan, and minus infinity if it proves nothing. Throws an
 * `InputError` if it is no certificate for a problem of this shape.
 */
export function certifiedBound(problem: Problem, data: unknown): number {
  validateProblem(problem);
  const certificate = readCertificate(problem, data);
  const { costWeight, duals, blockDuals } = certificate;
  const { rows, blocks, variables = [] } = problem;
  const sizes = [...duals, ...blockDuals, ...variables.map(({ cost }) => costWeight * cost)];
  const noise = NOISE * sizes.reduce((most, size) => Math.max(most, Math.abs(size)), 0);
  const leastTerm = (price: number, lower: number, upper: number, cheapest: readonly Entries[]): number => {
    if (Math.abs(price) > noise) return leastProduct(price, lower, upper);
    const vast = cheapest.reduce((most, entries) => Math.max(most, timesToFill(problem, entries)), VAST);
    return leastProduct(
      price,
      lower > -Infinity ? lower : Math.min(upper, 0) - vast,
      upper < Infinity ? upper : Math.max(lower, 0) + vast,
    );
  };
  const fixedTerms = [
    ...rows.map(({ lower = -Infinity, upper = Infinity }, row) => leastProduct(duals[row], lower, upper)),
    ...variables.map((variable) => {
      const terms = [costWeight * variable.cost, ...termsOf(variable, duals)];
      // The exact reduced cost lies between these two.
      const prices = [lowSum(terms), -lowSum(terms.map((term) => -term))];
      return Math.min(
        ...prices.map((price) => leastTerm(price, variable.lower ?? 0, variable.upper ?? Infinity, [variable])),
      );
    }),
  ];
  const priced = blocks.map((_, block) => priceBlock(problem, certificate, block));
  const least = priced.map((pricing) => pricing.least);
  if (least.some((cost, block) => cost === Infinity && (blocks[block].min ?? 0) > 0)) return Infinity;

  const counted = lowSum([
    ...fixedTerms,
    ...blocks.map(({ min = 0, max = Infinity }, block) => leastTerm(least[block], min, max, priced[block].columns)),
  ]);
  // With no costs, every plan has the value 0.
  if (costWeight === 0) return counted > 0 ? Infinity : -Infinity;
  const bound = Math.max(counted, farleyBound(problem, fixedTerms, least, blockDuals));
  return roundBoundUp(bound, problem.granularity);
}

function readCertificate({ rows, blocks }: Problem, data: unknown): Certificate {
  const certificate = parseInput(schema, data, 'certificate');
  for (const [field, { length }] of [
    ['duals', rows],
    ['blockDuals', blocks],
  ] as const) {
    const found = certificate[field].length;
    if (found !== length)
      throw new InputError(`certificate.${field}: expected ${length} for this instance, found ${found}`);
  }
  return certificate;
}

/** A bound on the block's reduced costs under the rows' duals alone, with the columns that the pricer gave. */
function priceBlock(
  problem: Problem,
  certificate: Certificate,
  block: number,
): { least: number; columns: readonly Entries[] } {
  const { costWeight, duals, blockDuals } = certificate;
  const pricer = problem.blocks[block];
  if (pricer.max === 0) return { least: Infinity, columns: [] };
  const pricing = { duals: Float64Array.from(duals), costWeight, threshold: blockDuals[block] };
  const { columns, bound } = readPricing(pricer.price(plainRequest(pricer, pricing)), block);
  for (const column of columns) validateColumn(problem, column, block);
  const found = columns.map((column) => lowSum([costWeight * column.cost, ...termsOf(column, duals)]));
  const { minCost = -Infinity } = pricer;
  const unpriced = costWeight === 1 && duals.every((dual) => dual === 0) ? minCost : -Infinity;
  const least = found.reduce((a, b) => Math.min(a, b), Math.max(bound, unpriced));
  if (!Number.isFinite(least)) return { least, columns };
  // What a column earns in a row is taken to be within the dual times the row's bound.
  const size = problem.rows.reduce(
    (sum, { lower = 0, upper = 0 }, row) => {
      const bound = Math.max(0, ...[lower, upper].filter(Number.isFinite).map(Math.abs));
      // A bound far under 1 shows that the row counts in small units, and its dual is large to match.
      const reach = Math.max(bound, Math.min(1, SMALL_UNITS * bound || 1));
      return sum + Math.abs(duals[row]) * reach;
    },
    Math.abs(least) + costWeight * (blockNotes.get(pricer.price)?.cancelled ?? 0),
  );
  return { least: least - ROUNDING * size, columns };
}

/** How often it fits under its rows' upper bounds; 0 if they have none. */
function timesToFill(problem: Problem, { rows, coefficients }: Entries): number {
  const times = rows.reduce((fewest, row, k) => {
    const coefficient = coefficients?.[k] ?? 1;
    return coefficient > 0 ? Math.min(fewest, (problem.rows[row].upper ?? Infinity) / coefficient) : fewest;
  }, Infinity);
  return times < Infinity ? times : 0;
}

/**
 * Needs no limit on the number of columns. With the blocks' counts priced too, let no column's reduced cost be under
 * ρ ≤ 0 times its cost. A plan of cost z whose variables cost at least s then has z ≥ (the other terms) + ρ·(z − s).
 */
function farleyBound(problem: Problem, fixedTerms: number[], least: number[], blockDuals: readonly number[]): number {
  const { blocks, variables = [] } = problem;
  if (blocks.some(({ minCost = -Infinity }) => minCost < 0)) return -Infinity;
  const ratio = blocks.reduce((lowest, { minCost = 0 }, block) => {
    const shortfall = least[block] - blockDuals[block];
    return shortfall < 0 ? Math.min(lowest, ((1 + ROUNDING) * shortfall) / Math.abs(minCost)) : lowest;
  }, 0);
  const variableCost = lowSum(
    variables.map(({ cost, lower = 0, upper = Infinity }) => leastProduct(cost, lower, upper)),
  );
  const counts = blocks.map(({ min = 0, max = Infinity }, block) => leastProduct(blockDuals[block], min, max));
  const bound = lowSum([...fixedTerms, ...counts, ratio === 0 ? 0 : -ratio * variableCost]) / (1 - ratio);
  return Number.isFinite(bound) && Number.isFinite(ratio) ? lowSum([bound]) : -Infinity;
}

function termsOf({ rows, coefficients }: Entries, duals: readonly number[]): number[] {
  return Array.from(rows, (row, k) => -duals[row] * (coefficients?.[k] ?? 1));
}

/** The least of price·x for x between the bounds. */
function leastProduct(price: number, lower: number, upper: number): number {
  const amount = price > 0 ? lower : upper;
  return price === 0 || amount === 0 ? 0 : price * amount;
}

/** No more than the exact sum, though each term is itself rounded. */
function lowSum(terms: readonly number[]): number {
  const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  const sum = terms.reduce((total, term) => total + term, 0) - (terms.length + 2) * Number.EPSILON * size;
  return Number.isFinite(sum) ? sum : -Infinity;
}
