import { InputError, ModelError } from './errors.js';
import { isWithin } from './feasibility.js';
import { amountsOf } from './plan.js';
import type { Block, Column, Entries, Plan, Pricing, Problem, Range } from './problem.js';
import { COEFFICIENTS, isWhole } from './tolerances.js';
import { warnOfUnknownKeys } from './warnings.js';

const PROBLEM_KEYS: readonly (keyof Problem)[] = [
  'rows',
  'blocks',
  'variables',
  'branching',
  'cuts',
  'fixing',
  'granularity',
  'dualGuess',
  'anneal',
  'start',
  'search',
  'round',
  'neighbourhoods',
];
const BLOCK_KEYS: readonly (keyof Block)[] = [
  'min',
  'max',
  'minCost',
  'heuristicLevels',
  'dependent',
  'price',
  'enumerate',
  'columnOf',
];

export function validateProblem(problem: Problem): void {
  for (const part of ['rows', 'blocks'] as const) {
    if (!Array.isArray(problem?.[part])) throw new ModelError(`a problem needs a list of ${part}`);
  }
  warnOfUnknownKeys([problem], PROBLEM_KEYS, () => 'the problem');
  problem.rows.forEach((row, index) => {
    validateKeys(row, ['lower', 'upper', 'signed'], `row ${index}`);
    validateRange(row, `row ${index}`);
  });
  problem.blocks.forEach((block, index) => {
    if (typeof block?.price !== 'function') throw new ModelError(`block ${index} needs a price function`);
    const { min = 0, max = Infinity, minCost = 0, heuristicLevels = 0 } = block;
    validateRange({ lower: min, upper: max }, `block ${index}`);
    if (!isCount(min) || !(isCount(max) || max === Infinity) || !isCount(heuristicLevels)) {
      throw new ModelError(`block ${index}: min, max and heuristicLevels must be whole numbers from 0`);
    }
    if (!Number.isFinite(minCost)) throw new ModelError(`block ${index}: minCost is ${minCost}, not a finite number`);
  });
  warnOfUnknownKeys(problem.blocks, BLOCK_KEYS, (index) => `block ${index}`);
  problem.variables?.forEach((variable, index) => {
    validateKeys(variable, ['cost', 'rows', 'coefficients', 'lower', 'upper', 'integer'], `variable ${index}`);
    validateRange({ lower: variable.lower ?? 0, upper: variable.upper }, `variable ${index}`);
    validateEntries(problem, variable, `variable ${index}`);
  });
  if (problem.dualGuess?.every(Number.isFinite) === false) throw new ModelError('dualGuess must hold finite numbers');
  const { granularity = 1 } = problem;
  if (!(granularity > 0 && granularity < Infinity)) {
    throw new ModelError(`granularity is ${granularity}; give a positive number or leave it out`);
  }
}

/** A pricer's answer, with minus infinity for a bound that it did not state. */
export function readPricing<Payload>(pricing: Pricing<Payload>, block: number): Required<Pricing<Payload>> {
  const pricer = `the pricer of block ${block}`;
  if (!Array.isArray(pricing?.columns)) throw new ModelError(`${pricer} must return { columns, bound }, and not await`);
  const { columns, bound = -Infinity } = pricing;
  if (typeof bound !== 'number' || Number.isNaN(bound)) throw new ModelError(`${pricer} stated ${bound} as its bound`);
  return { columns, bound };
}

export function validateColumn(problem: Problem, column: Column, block: number): void {
  const place = `a column of block ${block}`;
  if (problem.blocks[block] === undefined) throw new ModelError(`${place}: there is no such block`);
  validateEntries(problem, column, place);
  const { minCost = -Infinity } = problem.blocks[block];
  if (column.cost < minCost - 1e-9 * Math.abs(minCost)) {
    throw new ModelError(`${place} costs ${column.cost}, under the block's minCost of ${minCost}`);
  }
  column.coefficients?.forEach((coefficient, position) => {
    const row = column.rows[position];
    if (coefficient < 0 && canFillUp(problem, row)) {
      throw new ModelError(`${place} has coefficient ${coefficient} in row ${row}; mark that row "signed: true"`);
    }
  });
}

/** A plan from the user must be well-formed and whole, though it need not meet the rows. */
export function validatePlan(problem: Problem, { columns, variables = [] }: Plan): void {
  for (const [position, { block, column, count }] of columns.entries()) {
    validateColumn(problem, column, block);
    if (!isCount(count)) throw new InputError(`columns[${position}]: the count is ${count}, not a whole number from 0`);
  }
  const bad = variables.findIndex(
    (value, k) => !Number.isFinite(value) || (problem.variables?.[k]?.integer && !isWhole(value)),
  );
  if (bad >= 0) throw new InputError(`variables[${bad}]: ${variables[bad]} is no value for this variable`);
}

/** Whether columns only ever add to the row, towards a limit. */
export function canFillUp(problem: Problem, row: number): boolean {
  const { upper = Infinity, signed = false } = problem.rows[row];
  return !signed && upper > 0 && upper < Infinity;
}

/** For each row, whether columns and variables alike only ever add to it, towards a limit. */
export function fillableRows(problem: Problem): boolean[] {
  const fillable = problem.rows.map((_, row) => canFillUp(problem, row));
  for (const { rows, coefficients, lower = 0 } of problem.variables ?? []) {
    rows.forEach((row, k) => {
      if (lower < 0 || (coefficients?.[k] ?? 1) <= 0) fillable[row] = false;
    });
  }
  return fillable;
}

/** Tells whether a column alone puts more into some row than the row can hold, and so is in no plan. */
export function overfillTest(problem: Problem): (column: Column) => boolean {
  const fillable = fillableRows(problem);
  return (column) =>
    [...amountsOf(column)].some(
      ([row, amount]) => fillable[row] && !isWithin(amount, -Infinity, problem.rows[row].upper),
    );
}

/** For each row, whether every plan has it in exactly one column, given that coefficients are whole. */
export function partitionRows(problem: Problem): boolean[] {
  const isPartition = fillableRows(problem).map(
    (fillable, row) => fillable && problem.rows[row].lower === 1 && problem.rows[row].upper === 1,
  );
  for (const { rows } of problem.variables ?? []) for (const row of rows) isPartition[row] = false;
  return isPartition;
}

export function validateEntries(
  problem: Pick<Problem, 'rows'>,
  entries: Entries & { cost: number },
  place: string,
): void {
  if (!entries?.rows?.[Symbol.iterator]) throw new ModelError(`${place}: expected { cost, rows }, with a list of rows`);
  const { cost, rows, coefficients } = entries;
  if (!Number.isFinite(cost)) throw new ModelError(`${place}: the cost is ${cost}, not a finite number`);
  for (const row of rows) {
    if (!isCount(row) || row >= problem.rows.length) {
      throw new ModelError(`${place}: there is no row ${row}; rows run from 0 to ${problem.rows.length - 1}`);
    }
  }
  if (coefficients && (coefficients.length !== rows.length || !coefficients.every(isUsable))) {
    throw new ModelError(
      `${place}: expected ${rows.length} coefficients, each 0 or from 1e-8 to 1e12 in size, found [${coefficients}]`,
    );
  }
}

/** A misspelt key would drop a constraint in silence. A `name` does no harm. */
export function validateKeys(value: unknown, known: readonly string[], place: string): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ModelError(
      `${place}: expected an object with some of ${known.join(', ')}, found ${JSON.stringify(value)}`,
    );
  }
  const stray = Object.keys(value).find((key) => key !== 'name' && !known.includes(key));
  if (stray !== undefined)
    throw new ModelError(`${place}: unknown key "${stray}"; expected some of ${known.join(', ')}`);
}

function isUsable(coefficient: number): boolean {
  return (
    coefficient === 0 || (Math.abs(coefficient) >= COEFFICIENTS.least && Math.abs(coefficient) <= COEFFICIENTS.most)
  );
}

function validateRange({ lower = -Infinity, upper = Infinity }: Range, place: string): void {
  if (
    typeof lower !== 'number' ||
    typeof upper !== 'number' ||
    !(lower <= upper) ||
    lower === Infinity ||
    upper === -Infinity
  ) {
    throw new ModelError(`${place}: no number lies between ${lower} and ${upper}`);
  }
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}
