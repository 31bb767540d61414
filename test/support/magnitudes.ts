/** Listed problems of mixed magnitude. Each is made from one in whole numbers, so that brute force is exact. */
import { branchOnCount, branchOnFeatures } from '../../src/index.js';
import { bruteForce, listedBlock, randomGeneral, randomPartitioning } from './listed.js';

/** The same problem with each column and variable changed, and pricers that know the new ones. */
function mapped(problem, change, more = {}) {
  const branching = problem.branching;
  const blocks = problem.blocks.map(({ columns, min, max }, index) =>
    listedBlock(columns.map(change), index, branching, { min, max }),
  );
  return { ...problem, blocks, variables: problem.variables?.map(change), ...more };
}

function randomListed(random) {
  return random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: random.integer(3, 6) });
}

/** Costs in cents, of which some are prohibitive, or are incomes and outlays of about `large` cents that may cancel. */
export function withLargeCosts(random, large) {
  const signs = random.pick([[1], [1], [1, -1]]);
  const share = random.pick([0.15, 0.5]);
  const inCents = mapped(randomListed(random), (entries) => ({
    ...entries,
    cost: random.integer(0, 9) + (random.next() < share ? random.pick(signs) * large : 0),
  }));
  const granularity = random.pick([0.01, 0.01, undefined]);
  const problem = mapped(inCents, (entries) => ({ ...entries, cost: entries.cost / 100 }), { granularity });
  return { problem, optimum: bruteForce(inCents) / 100 };
}

/** Each row in a unit of its own. */
export function withRowUnits(random, units) {
  const plain = randomListed(random);
  const unit = plain.rows.map(() => random.pick(units));
  const rows = plain.rows.map(({ lower = -Infinity, upper = Infinity, signed }, row) => ({
    lower: lower * unit[row],
    upper: upper * unit[row],
    signed,
  }));
  const change = (entries) => ({
    ...entries,
    coefficients: entries.rows.map((row, k) => (entries.coefficients?.[k] ?? 1) * unit[row]),
  });
  return { problem: mapped(plain, change, { rows }), optimum: bruteForce(plain) };
}

/** Whole coefficients and bounds, of which some are `large` times the others in their row. */
export function withMixedRows(random, large) {
  const plain = randomGeneral(random);
  const times = () => (random.next() < 0.3 ? large : 1);
  const rows = plain.rows.map(({ lower = -Infinity, upper = Infinity, signed }) => {
    const shift = random.pick([0, 0, large]);
    return { lower: lower + shift, upper: upper + shift, signed };
  });
  const change = (entries) => ({ ...entries, coefficients: entries.coefficients.map((value) => value * times()) });
  const problem = mapped(plain, change, { rows });
  return { problem, optimum: bruteForce(problem) };
}

/** A demand in rows of any unit, with a shortage and a surplus that are continuous, unlimited and in units of their own. */
export function withShortages(random, { units = [1], prices }) {
  const demand = Array.from({ length: random.integer(2, 4) }, () => random.integer(0, 3));
  const unit = demand.map(() => random.pick(units));
  const branching = [branchOnCount(), branchOnFeatures((id) => [id])];
  const columns = Array.from({ length: random.integer(2, 5) }, (_, payload) => {
    const rows = [...demand.keys()].filter(() => random.next() < 0.6);
    return { cost: random.integer(1, 9), rows, coefficients: rows.map(() => random.integer(1, 3)), payload };
  });
  const deviations = demand.flatMap((_, row) =>
    [1, -1].map((sign) => ({ cost: random.pick(prices), rows: [row], coefficients: [sign] })),
  );
  const max = random.integer(1, 3);
  const costOf = (chosen) =>
    demand.reduce(
      (cost, wanted, row) => {
        const given = chosen.reduce((sum, { rows, coefficients }) => sum + (coefficients[rows.indexOf(row)] ?? 0), 0);
        return cost + deviations[2 * row + Number(given > wanted)].cost * Math.abs(wanted - given);
      },
      chosen.reduce((sum, { cost }) => sum + cost, 0),
    );
  const least = (chosen) =>
    Math.min(costOf(chosen), ...(chosen.length < max ? columns.map((column) => least([...chosen, column])) : []));
  const inRowUnits = (column) => ({
    ...column,
    coefficients: column.rows.map((row, k) => column.coefficients[k] * unit[row]),
  });
  const problem = {
    rows: demand.map((wanted, row) => ({ lower: wanted * unit[row], upper: wanted * unit[row] })),
    blocks: [listedBlock(columns.map(inRowUnits), 0, branching, { max })],
    variables: deviations.map(({ cost, rows, coefficients: [sign] }) => {
      const own = random.pick([1, unit[rows[0]]]);
      return { cost: (cost * own) / unit[rows[0]], rows, coefficients: [sign * own] };
    }),
    branching,
    granularity: random.pick([1, undefined]),
  };
  return { problem, optimum: least([]) };
}
