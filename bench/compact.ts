/** Time to a proof, on one thread: `solveInstance` against a compact MIP on HiGHS. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import loadHighs, { type Highs } from 'highs';
import type { Model } from '../src/index.js';
import { built } from './built.js';
import { formulateOrderPickers } from './compact-order-pickers.js';
import { formulateTechnicians } from './compact-technicians.js';
import type { Context, Table } from './suite.js';

const { Random, solveInstance } = (await built('src')) as typeof import('../src/index.js');
const technicians = (await built('models/technicians')) as typeof import('../models/technicians/index.js');
const orderPickers = (await built('models/order-pickers')) as typeof import('../models/order-pickers/index.js');

/** The seconds that either side gets for an instance. */
const CAP = { quick: 2, long: 60 };
/** Relative. HiGHS may pass a window by its feasibility tolerance, and so save a little penalty. */
const TOLERANCE = 1e-5;

interface Case {
  readonly name: string;
  readonly data: unknown;
}

/** The optimum lies from `lower` to `upper`. Both are infinite if there is no solution. */
interface Outcome {
  readonly proved: boolean;
  readonly lower: number;
  readonly upper: number;
  readonly seconds: number;
}

export async function run({ data, long, seconds }: Context): Promise<Table[]> {
  // The package types its default export for CommonJS.
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();
  const cap = seconds ?? (long ? CAP.long : CAP.quick);
  const seeds = long ? 1 : 2;
  const onWeeks = (source: string, cases: Case[]) =>
    compare(highs, technicians.model, formulateTechnicians, source, cases, cap);
  const onDays = (source: string, cases: Case[]) =>
    compare(highs, orderPickers.model, formulateOrderPickers, source, cases, cap);

  const tables = [
    await onWeeks('small generated weeks', generated(technicians.model, 'tasks', [8, 16], seeds)),
    await onDays('small generated days', generated(orderPickers.model, 'batches', [12, 20], seeds)),
  ];
  if (!long || data === undefined) return tables;
  return [
    ...tables,
    await onWeeks('every 7th instance', everyNth(7, join(data, 'technicians'), /\d[ab]?\.json$/)),
    await onDays('every 2nd day of 40 batches', everyNth(2, join(data, 'order-pickers', 'testbed'), /^\w-\w+-40-/)),
  ];
}

/** Seeds 1 to `seeds` at each size, with the generator's other options at their defaults. */
function generated({ generator }: Pick<Model, 'generator'>, size: string, sizes: number[], seeds: number): Case[] {
  if (!generator) throw new Error('the model has no generator');
  const defaults = Object.fromEntries(
    Object.entries(generator.options).map(([name, option]) => [name, option.default]),
  );
  return sizes.flatMap((count) =>
    Array.from({ length: seeds }, (_, k) => ({
      name: `${count} ${size}, seed ${k + 1}`,
      data: generator.generate(new Random(k + 1), { ...defaults, [size]: count }),
    })),
  );
}

/** Of the matching files in order of name, the first and every nth after it. */
function everyNth(n: number, folder: string, pattern: RegExp): Case[] {
  return readdirSync(folder)
    .filter((file) => pattern.test(file))
    .sort()
    .filter((_, k) => k % n === 0)
    .map((file) => ({ name: basename(file, '.json'), data: JSON.parse(readFileSync(join(folder, file), 'utf8')) }));
}

async function compare<Instance, Solution, Payload>(
  highs: Highs,
  model: Model<Instance, Solution, Payload>,
  formulate: (mip: Mip, instance: Instance) => void,
  source: string,
  cases: Case[],
  cap: number,
): Promise<Table> {
  const race = async ({ name, data }: Case, seconds: number) => {
    const instance = model.readInstance(data);
    const ours = await branchAndPrice(model, instance, seconds);
    const mip = new Mip();
    formulate(mip, instance);
    const theirs = mip.solve(highs, seconds);
    if (exceeds(ours.lower, theirs.upper) || exceeds(theirs.lower, ours.upper)) {
      throw new Error(`${model.name}, ${name}: branch-and-price gives ${range(ours)}, but the MIP ${range(theirs)}`);
    }
    return { name, ours, theirs };
  };
  // Neither side is charged for compiling its code.
  await race(cases[0], 0.5);
  const races = [];
  for (const item of cases) races.push(await race(item, cap));

  const rows = races.map(({ name, ours, theirs }) => [
    name,
    range(ours),
    range(theirs),
    time(ours),
    time(theirs),
    speedUp([{ ours, theirs }]),
  ]);
  const total = { ours: summed(races.map(({ ours }) => ours)), theirs: summed(races.map(({ theirs }) => theirs)) };
  return {
    title: `${model.name}, ${source}: time to a proof against a compact MIP on HiGHS, one thread, capped at ${cap} s`,
    header: ['instance', 'bnp optimum', 'MIP optimum', 'bnp s', 'MIP s', 'times faster'],
    rows: [
      ...rows,
      ['geometric mean', '', '', '', '', speedUp(races)],
      ['total', '', '', time(total.ours), time(total.theirs), speedUp([total])],
    ],
  };
}

async function branchAndPrice<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  timeLimit: number,
): Promise<Outcome> {
  const started = performance.now();
  const { status, objective, lowerBound } = await solveInstance(model, instance, { threads: 1, timeLimit });
  return {
    proved: status === 'optimal' || status === 'infeasible',
    lower: status === 'infeasible' ? Infinity : (lowerBound ?? -Infinity),
    upper: objective ?? Infinity,
    seconds: (performance.now() - started) / 1000,
  };
}

function summed(outcomes: Outcome[]): Outcome {
  const seconds = outcomes.reduce((sum, outcome) => sum + outcome.seconds, 0);
  return { proved: outcomes.every(({ proved }) => proved), lower: -Infinity, upper: Infinity, seconds };
}

function exceeds(lower: number, upper: number): boolean {
  return lower > upper + TOLERANCE * Math.max(1, Math.abs(upper));
}

function range({ proved, lower, upper }: Outcome): string {
  const show = (value: number) => (Number.isFinite(value) ? String(Number(value.toFixed(2))) : '?');
  if (!proved) return `${show(lower)} to ${show(upper)}`;
  return upper === Infinity ? 'infeasible' : show(upper);
}

function time({ proved, seconds }: Outcome): string {
  return `${proved ? '' : 'more than '}${seconds.toFixed(2)}`;
}

/** The geometric mean of the ratios. A side that was stopped would have needed more than the time it had. */
function speedUp(races: { ours: Outcome; theirs: Outcome }[]): string {
  const logs = races.reduce((sum, { ours, theirs }) => sum + Math.log(theirs.seconds / ours.seconds), 0);
  const ratio = Math.exp(logs / races.length).toFixed(1);
  const weProved = races.every(({ ours }) => ours.proved);
  const theyProved = races.every(({ theirs }) => theirs.proved);
  if (weProved) return theyProved ? ratio : `more than ${ratio}`;
  return theyProved ? `less than ${ratio}` : 'unknown';
}

export type Term = readonly [variable: number, coefficient: number];

/** A minimisation MIP. Variables are numbered as they are added. */
export class Mip {
  /** What every solution's cost is a multiple of, if anything. */
  granularity: number | undefined;
  private readonly variables: { lower: number; upper: number; cost: number; integer: boolean }[] = [];
  private readonly rows: { lower: number; upper: number; terms: Term[] }[] = [];

  binary(cost: number): number {
    return this.variables.push({ lower: 0, upper: 1, cost, integer: true }) - 1;
  }

  integer(upper: number): number {
    return this.variables.push({ lower: 0, upper, cost: 0, integer: true }) - 1;
  }

  continuous(lower: number, upper: number, cost = 0): number {
    return this.variables.push({ lower, upper, cost, integer: false }) - 1;
  }

  between(lower: number, terms: Term[], upper: number): void {
    const sums = new Map<number, number>();
    for (const [variable, coefficient] of terms) sums.set(variable, (sums.get(variable) ?? 0) + coefficient);
    this.rows.push({ lower, upper, terms: [...sums].filter(([, sum]) => sum !== 0) });
  }

  atLeast(terms: Term[], lower: number): void {
    this.between(lower, terms, Infinity);
  }

  atMost(terms: Term[], upper: number): void {
    this.between(-Infinity, terms, upper);
  }

  equal(terms: Term[], value: number): void {
    this.between(value, terms, value);
  }

  /**
   * If one of the binaries in `gaps` is 1, `later` is at least its coefficient after `earlier`. At most one may be.
   * `mostLead` is the most that `earlier` can exceed `later` by, which makes the big M as small as it can be.
   */
  precede(earlier: number, later: number, mostLead: number, gaps: Term[]): void {
    const binding = gaps.map(([binary, gap]): Term => [binary, mostLead + gap]).filter(([, bigM]) => bigM > 0);
    if (binding.length > 0) this.atMost([[earlier, 1], [later, -1], ...binding], mostLead);
  }

  /** The time is that of the search alone, as measured: HiGHS may overrun its limit. */
  solve(highs: Highs, timeLimit: number): Outcome {
    const model = highs.createModel();
    try {
      const gap = this.granularity === undefined ? 1e-6 : 0.999 * this.granularity;
      model.options.set({ output_flag: false, time_limit: timeLimit, mip_rel_gap: 0, mip_abs_gap: gap });
      this.load(model);
      const started = performance.now();
      model.run();
      const seconds = (performance.now() - started) / 1000;

      const { modelStatus, solutionStatus } = highs.constants;
      const status = model.getModelStatus();
      if (status === modelStatus.infeasible) return { proved: true, lower: Infinity, upper: Infinity, seconds };
      const found = model.info.get('primal_solution_status') === solutionStatus.feasible;
      const upper = found ? Number(model.info.get('objective_function_value')) : Infinity;
      if (status === modelStatus.optimal) return { proved: true, lower: upper, upper, seconds };
      if (status !== modelStatus.timeLimit) throw new Error(`HiGHS ended the MIP with model status ${status}`);
      return { proved: false, lower: Number(model.info.get('mip_dual_bound')), upper, seconds };
    } finally {
      model.dispose();
    }
  }

  private load(model: ReturnType<Highs['createModel']>): void {
    const { variables, rows } = this;
    const [numRows, numCols] = [rows.length, variables.length];
    const bounds = (items: { lower: number; upper: number }[]) => ({
      lower: Float64Array.from(items, ({ lower }) => lower),
      upper: Float64Array.from(items, ({ upper }) => upper),
    });
    model.addCols({
      cost: Float64Array.from(variables, ({ cost }) => cost),
      ...bounds(variables),
      matrix: {
        format: 'csc',
        numRows: 0,
        numCols,
        starts: new Int32Array(numCols + 1),
        indices: new Int32Array(),
        values: new Float64Array(),
      },
    });
    const integers = Int32Array.from(variables, ({ integer }) => Number(integer));
    model.changeColsIntegrality({ kind: 'range', from: 0, to: numCols - 1 }, integers);
    const starts = new Int32Array(numRows + 1);
    for (const [row, { terms }] of rows.entries()) starts[row + 1] = starts[row] + terms.length;
    const terms = rows.flatMap((row) => row.terms);
    const indices = Int32Array.from(terms, ([variable]) => variable);
    const values = Float64Array.from(terms, ([, coefficient]) => coefficient);
    model.addRows({ ...bounds(rows), matrix: { format: 'csr', numRows, numCols, starts, indices, values } });
  }
}
