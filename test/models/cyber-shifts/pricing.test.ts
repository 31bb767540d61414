import { describe, expect, it } from 'vitest';
import { Centre } from '../../../models/cyber-shifts/centre.js';
import { Columns } from '../../../models/cyber-shifts/columns.js';
import { model } from '../../../models/cyber-shifts/index.js';
import { PatternGraph } from '../../../models/cyber-shifts/pattern-graph.js';
import { onCallAt } from '../../../models/cyber-shifts/rules.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { legalPatterns, paperData, product, randomInstance, upTo } from './support.js';

function pathsOf(graph, node = graph.source) {
  const arcs = upTo(graph.firstArc[node + 1] - graph.firstArc[node]).map((k) => graph.firstArc[node] + k);
  return arcs.flatMap((arc) =>
    (graph.heads[arc] === 0 ? [[]] : pathsOf(graph, graph.heads[arc])).map((rest) => [arc, ...rest]),
  );
}

/** Holds the block's pricing at every level, and its enumeration, against the list of all its columns. */
function expectAgreement(random, problem, index, all, decisions) {
  const block = problem.blocks[index];
  const duals = problem.rows.map(() => (random.next() < 0.2 ? 0 : 60 * random.next() - 20));
  const costWeight = random.pick([0, 1, 1]);
  const priceOf = (column) =>
    reducedCost(column, index, pricingRequest(block, duals, { costWeight, decisions }), problem.branching);
  const values = all.map(priceOf).sort((a, b) => a - b);
  const threshold = (random.pick(values.filter(Number.isFinite)) ?? 0) + random.pick([-0.0137, 0.0137]);
  const under = values.filter((value) => value < threshold);
  const request = (overrides) => pricingRequest(block, duals, { costWeight, decisions, threshold, ...overrides });

  for (let level = 0; level <= block.heuristicLevels; level++) {
    const exact = level === block.heuristicLevels;
    const { columns, bound } = block.price(request({ level, exact }));
    expect(bound).toBeLessThanOrEqual((values[0] ?? Infinity) + 1e-9);
    for (const column of columns) {
      expect(all).toContainEqual(column);
      expect(priceOf(column)).toBeLessThan(threshold);
    }
    if (!exact) continue;
    expect(bound).toBeCloseTo(under[0] ?? threshold, 8);
    expect(Math.min(threshold, ...columns.map(priceOf))).toBeCloseTo(bound, 8);
  }
  const listed = block.enumerate(request({ maxColumns: 1000 }));
  expect(listed.map(priceOf)).toEqual(under.map((value) => expect.closeTo(value, 8)));
  if (under.length > 1) expect(block.enumerate(request({ maxColumns: under.length - 1 }))).toBeUndefined();
}

const formulated = (instance) => {
  const { problem } = model.formulate(instance);
  const centre = new Centre(instance);
  return { problem, centre, columns: new Columns(centre, problem.variables[0].upper) };
};

describe('the pattern graph', () => {
  it.each([
    [false, [], 42_021],
    [false, ['redEye'], 4465],
    [true, [], 22_259],
    [true, ['redEye'], 2694],
  ])("counts the paper's patterns: wrap %s, barred %j", (wrap, barred, count) => {
    expect(pathsOf(new PatternGraph(model.readInstance(paperData({ wrap })), barred))).toHaveLength(count);
  });

  it('has exactly the patterns that the checker accepts', () =>
    forRandomCases(150, (random) => {
      const instance = randomInstance(
        random,
        random.pick([{ mostDays: 6 }, { mostDays: 9, mostShifts: 1 }, { mostShifts: 4 }]),
      );
      const { shifts, levels } = instance;
      const graph = new PatternGraph(instance, levels[0].barredShifts);
      const shiftOn = (arc) => (graph.slots[arc] < 0 ? null : shifts[graph.slots[arc] % shifts.length].name);
      const patterns = pathsOf(graph).map((arcs) => arcs.map(shiftOn));
      expect(patterns.sort()).toEqual(legalPatterns(instance, levels[0]).sort());
    }));
});

describe('pricing', () => {
  it('finds and lists the patterns that enumeration does, under weekend and arc decisions', () =>
    forRandomCases(150, (random) => {
      const { problem, centre, columns } = formulated(randomInstance(random, { mostDays: 6 }));
      const level = random.integer(0, centre.levels.length - 1);
      const all = pathsOf(centre.levels[level].graph).map((arcs) => columns.ofAnalyst({ level, arcs }));
      const [, , , weekends, , arcs] = problem.branching;
      const draw = (most) =>
        upTo(random.integer(0, 3)).map(() => ({
          decision: { feature: random.integer(0, most), lower: 1 },
          dual: 40 * random.next() - 20,
        }));
      expectAgreement(
        random,
        problem,
        level,
        all,
        new Map([
          [weekends, draw(4)],
          [arcs, draw(30)],
        ]),
      );
    }));

  it('finds and lists the configurations that enumeration does, under crew and residue decisions', () =>
    forRandomCases(400, (random) => {
      const instance = randomInstance(random, { mostLevels: 4, maxStaff: random.integer(2, 4) });
      const { days, shifts, levels, ratioRules, workRules } = instance;
      const { problem, centre, columns } = formulated(instance);
      const slot = random.integer(0, centre.slots.length - 1);
      const { demand } = centre.slots[slot];
      const canWork = (level) =>
        legalPatterns(instance, level).some((pattern) => pattern[days.indexOf(demand.day)] === demand.shift);
      const all = product(levels.map((level, k) => upTo(canWork(level) ? problem.blocks[k].max + 1 : 1))).flatMap(
        (counts) => {
          const countOf = (level) => counts[levels.findIndex(({ name }) => name === level)];
          const capacity = levels.reduce((sum, { name, rate }) => sum + rate * countOf(name), 0);
          const ratiosHold = ratioRules.every(
            ({ level, allowance, per }) =>
              countOf(level) <=
              Object.entries(per).reduce((sum, [name, each]) => sum + each * countOf(name), allowance),
          );
          if (!ratiosHold || capacity < demand.alerts[demand.baseScenario]) return [];
          const column = columns.ofConfiguration({ slot, counts });
          expect(column.cost).toBeCloseTo(onCallAt(instance, demand, capacity).expectedCost, 8);
          return [column];
        },
      );
      const [, , residues, , crews] = problem.branching;
      const week = workRules.daysPerWeek * shifts.length;
      const crewDecisions = upTo(random.integer(0, 2)).map(() => ({
        decision: {
          slot: random.pick([slot, slot, 0]),
          level: random.integer(0, levels.length - 1),
          [random.pick(['lower', 'upper'])]: random.integer(0, 2),
        },
        dual: 0,
      }));
      const residueDecisions = upTo(random.integer(0, 2)).map(() => ({
        decision: {
          firstSlot: random.pick([0, slot - (slot % week)]),
          anchors: upTo(week).map(() => random.integer(0, 9)),
          sign: random.pick([1, -1]),
          upper: 0,
        },
        dual: 200 * random.next() - 100,
      }));
      const decisions = new Map([
        [crews, crewDecisions],
        [residues, residueDecisions],
      ]);
      expectAgreement(random, problem, levels.length + slot, all, decisions);
    }));

  it('lists nothing and proves nothing when it is stopped', () => {
    const { problem } = model.formulate(model.readInstance(paperData()));
    const [block] = problem.blocks;
    const request = pricingRequest(
      block,
      problem.rows.map(() => 0),
      { threshold: 1e6, shouldStop: () => true },
    );
    expect(block.price(request).bound).toBe(-Infinity);
    expect(block.enumerate(request)).toBeUndefined();
  });
});
