/** Problems whose columns are all listed, so that a pricer is a scan and brute force is easy. */
import { branchOnArcs, branchOnAssignments, branchOnCount, branchOnFeatures, branchOnPairs } from '../../src/index.js';
import { muteWarnings } from '../../src/problem/warnings.js';
import { reducedCost } from './pricing.js';

// These blocks carry their `columns`, for brute force.
muteWarnings();

export const ENGINES = ['highs', 'glpk'];

/** Each pair costs 2 and each single 3: the LP takes half of every pair for 3, and the optimum is 5. */
export const TRIANGLE = [
  [2, 0, 1],
  [2, 1, 2],
  [2, 0, 2],
  [3, 0],
  [3, 1],
  [3, 2],
];

/** A block that prices by scanning its list. `blindEvery: 2` hides every second column from a heuristic level. */
export function listedBlock(columns, index, rules, { blindEvery = 0, batch = 2, ...limits } = {}) {
  const ranked = (request) =>
    columns
      .filter((_, k) => request.exact || k % blindEvery !== 0)
      .map((column) => ({ column, cost: reducedCost(column, index, request, rules) }))
      .sort((a, b) => a.cost - b.cost);
  const under = (request) => ranked(request).filter(({ cost }) => cost < request.threshold);
  return {
    ...limits,
    columns,
    heuristicLevels: blindEvery ? 1 : 0,
    price: (request) => ({
      columns: under(request)
        .slice(0, batch)
        .map(({ column }) => column),
      bound: request.exact ? (ranked(request)[0]?.cost ?? Infinity) : undefined,
    }),
    enumerate: (request) =>
      under(request).length > request.maxColumns ? undefined : under(request).map(({ column }) => column),
  };
}

/** Reduced-cost fixing that names the columns which stay. Add it to `rules`, so that the pricers heed it. */
function listedFixing(blocks, rules) {
  return {
    fix: (request, block) => ({
      block,
      kept: blocks[block].columns
        .filter((column) => reducedCost(column, block, request, rules) < request.threshold)
        .map(({ payload }) => String(payload)),
    }),
    enforce: ({ block, kept }) => ({
      allows: ({ payload }, other) => other !== block || kept.includes(String(payload)),
    }),
  };
}

/** Set partitioning over `[cost, ...items]` lists, with Ryan-Foster branching. */
export function partitioning(itemCount, sets, { block = {}, ...more } = {}) {
  const branching = [branchOnPairs((items) => items)];
  const columns = sets.map(([cost, ...rows]) => ({ cost, rows, payload: rows }));
  const rows = Array.from({ length: itemCount }, () => ({ lower: 1, upper: 1 }));
  const rules = [...branching];
  const blocks = [listedBlock(columns, 0, rules, block)];
  const fixing = listedFixing(blocks, rules);
  rules.push(fixing);
  return { rows, blocks, branching, fixing, ...more };
}

/** Items in exactly one ordered column each, in up to three blocks, with one of the complete sets of rules. */
export function randomPartitioning(random, { items = random.integer(3, 9), scale = 1 } = {}) {
  const blockCount = random.integer(1, 3);
  const pathOf = (payload) => payload;
  const ordered = random.next() < 0.5;
  const rules = [ordered ? branchOnArcs(pathOf) : branchOnPairs(pathOf), branchOnAssignments(pathOf)];
  const branching = random.shuffled([...rules, branchOnCount(), branchOnCount([[0]])]);
  const isWhole = random.next() < 0.5;
  const blocks = Array.from({ length: blockCount }, (_, index) => {
    const byPath = new Map();
    for (let k = random.integer(items, 6 * items); k > 0; k--) {
      const path = random.shuffled([...Array(items).keys()]).slice(0, random.pick([1, 2, 2, 2, 3, 3, 4]));
      if (!ordered) path.sort((a, b) => a - b);
      const cost = 10 + random.integer(0, 3 * path.length) + (isWhole ? 0 : random.next());
      byPath.set(String(path), { cost: scale * cost, rows: path, payload: path });
    }
    const limits = {
      min: random.pick([0, 0, 0, 1]),
      max: random.pick([1, 2, 3, undefined]),
      blindEvery: random.pick([0, 2]),
    };
    return listedBlock([...byPath.values()], index, branching, {
      ...limits,
      minCost: random.pick([10 * scale, undefined]),
    });
  });
  const rows = Array.from({ length: items }, () => ({ lower: 1, upper: 1 }));
  return { rows, blocks, branching, granularity: isWhole ? scale : undefined };
}

/** Any bounds and signs, columns used several times, and static variables. Each column is its own feature. */
export function randomGeneral(random) {
  const rows = Array.from({ length: random.integer(1, 4) }, () => {
    const [target, signed] = [random.integer(-1, 6), random.next() < 0.3];
    return {
      ...random.pick([
        { lower: target },
        { upper: target + 3 },
        { lower: target, upper: target + random.integer(0, 2) },
      ]),
      signed,
    };
  });
  const entries = (maySubtract) => {
    const touched = [...rows.keys()].filter(() => random.next() < 0.7);
    return {
      rows: touched,
      coefficients: touched.map((row) => random.integer(maySubtract || rows[row].signed ? -2 : 1, 4)),
    };
  };
  const branching = [...(random.next() < 0.5 ? [branchOnCount()] : []), branchOnFeatures((id) => [id])];
  const blocks = Array.from({ length: random.integer(1, 2) }, (_, index) => {
    const columns = Array.from({ length: random.integer(1, 5) }, (_, k) => ({
      cost: random.integer(-3, 20) / 4,
      ...entries(false),
      payload: 10 * index + k,
    }));
    return listedBlock(columns, index, branching, {
      min: random.pick([0, 0, 1]),
      max: random.integer(1, 4),
      blindEvery: random.pick([0, 2]),
    });
  });
  const variables = Array.from({ length: random.integer(0, 2) }, () => ({
    cost: random.integer(-2, 30) / 4,
    ...entries(true),
    lower: random.pick([0, 0, -1]),
    upper: random.integer(1, 3),
    integer: true,
  }));
  return { rows, blocks, variables, branching, granularity: random.pick([0.25, undefined]) };
}

/** The optimum by trying every multiset of columns and every value of the integer variables; infinite if there is none. */
export function bruteForce(
  { rows, blocks, variables = [] },
  isPartitioning = rows.every(({ signed }) => signed === undefined),
) {
  const choices = [
    ...variables.map((entries) => ({ entries, from: entries.lower ?? 0, to: entries.upper })),
    ...blocks.flatMap(({ columns, max }, block) =>
      columns.map((entries) => ({ entries, block, from: 0, to: isPartitioning ? 1 : max })),
    ),
  ];
  const activity = rows.map(() => 0);
  const counts = blocks.map(() => 0);
  const apply = ({ entries, block }, times) => {
    for (const [k, row] of entries.rows.entries()) activity[row] += times * (entries.coefficients?.[k] ?? 1);
    if (block !== undefined) counts[block] += times;
  };
  const search = (k) => {
    if (blocks.some(({ max = Infinity }, block) => counts[block] > max)) return Infinity;
    if (isPartitioning && activity.some((value, row) => value > rows[row].upper)) return Infinity;
    if (k === choices.length) {
      const met = rows.every(
        ({ lower = -Infinity, upper = Infinity }, row) => lower <= activity[row] && activity[row] <= upper,
      );
      return met && blocks.every(({ min = 0 }, block) => counts[block] >= min) ? 0 : Infinity;
    }
    let best = Infinity;
    for (let times = choices[k].from; times <= choices[k].to; times++) {
      apply(choices[k], times);
      best = Math.min(best, times * choices[k].entries.cost + search(k + 1));
      apply(choices[k], -times);
    }
    return best;
  };
  return search(0);
}
