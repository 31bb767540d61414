import { expect, test } from 'vitest';
import { stintRules } from '../../../models/rotation/branching.js';
import { model } from '../../../models/rotation/index.js';
import { StintPricer } from '../../../models/rotation/pricing.js';
import { OBJECTIVES } from '../../../models/rotation/schema.js';
import { Stints } from '../../../models/rotation/stints.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { randomRules } from './support.js';

const MOST_STINTS = 1500;

/** Every path from a hub to a closing step, unless there are too many. */
function allStints({ graph: { arcs, firstArc, states } }, kind) {
  const found = [];
  const extend = (node, stint) => {
    const [layer, state] = [Math.floor(node / states), node % states];
    for (let arc = firstArc[state]; arc < firstArc[state + 1] && found.length <= MOST_STINTS; arc++) {
      const step = layer * arcs.length + arc;
      if (kind.layerAfter(step) >= kind.layers || (kind.type === 'weekendless' && arcs[arc].endsFreeWeekend)) continue;
      if (kind.closes(step)) found.push([...stint, step]);
      else extend(kind.headOf(step), [...stint, step]);
    }
  };
  for (const hub of kind.hubs.keys()) extend(hub, []);
  return found.length > MOST_STINTS ? [] : found;
}

/** Some of the children that the rules propose for random points. */
function randomDecisions(random, rules, block, columns) {
  const decisionsOf = (rule) => {
    const uses = [0, 1, 2].map(() => ({ block, column: random.pick(columns), count: 1.5 * random.next() }));
    const children = rule.propose({ columns: uses, variables: [5 * random.next()] }).flatMap((each) => each.children);
    const chosen = random.shuffled(children).slice(0, random.integer(0, 2));
    return chosen.map((decision) => ({ decision, dual: rule.enforce(decision).row ? 20 * random.next() - 10 : 0 }));
  };
  return new Map(rules.map((rule) => [rule, decisionsOf(rule)]));
}

test('the pricer finds the cheapest stint under any duals and decisions', async () => {
  const met = new Set();
  await forRandomCases(40, (random) => {
    const data = randomRules(random, {
      weekLength: random.integer(3, 4),
      shiftCount: random.pick([1, 1, 2]),
      rest: random.next() < 0.1,
    });
    data.rules.maxWeekendsInARow = random.pick([undefined, undefined, 1, 4]);
    data.rules.minFreeWeekendShare = random.pick([0, 0.3]);
    const objective = random.pick([...OBJECTIVES, 'maxWeekendGap', 'weekendSpread']);
    const stints = new Stints(
      model.readInstance({ ...data, objective, weekendPremium: 0.5, employees: random.integer(2, 6) }),
    );
    const own = stintRules(stints);
    const rules = own.all;
    stints.kinds.forEach((kind, block) => {
      const pricer = new StintPricer(stints, own, block);
      const columns = allStints(stints, kind).map((stint) => pricer.columnOf(stint));
      for (let round = 0; round < 3 && columns.length > 0; round++) {
        const duals = stints.rows.map(({ lower }) => (lower === undefined ? -random.next() : 30 * random.next() - 10));
        const decisions = round === 0 ? new Map() : randomDecisions(random, rules, block, columns);
        const request = pricingRequest(pricer, duals, { decisions, costWeight: random.integer(0, 1) });
        const costOf = (column) => reducedCost(column, block, request, rules);
        const least = Math.min(...columns.map(costOf));
        const priced = pricer.price(request);
        expect(priced.bound).toBeCloseTo(least, 6);
        if (least < -1e-6) expect(Math.min(...priced.columns.map(costOf))).toBeCloseTo(least, 6);
        for (const column of priced.columns) {
          if (!(costOf(pricer.columnOf(column.payload)) < 1e-6)) expect.fail(`${column.payload} is no improvement`);
        }
        const { bound = -Infinity } = pricer.price({ ...request, level: 0, exact: pricer.heuristicLevels === 0 });
        expect(bound).toBeLessThanOrEqual(least + 1e-6);
        met.add(kind.layers > kind.hubLayers + 1 ? 'deep' : kind.type);
      }
    });
  });
  expect([...met].sort()).toEqual(['deep', 'layered', 'plain', 'weekendless']);
});
