import { expect, test } from 'vitest';
import { spell } from '../../../models/rotation/circuit.js';
import { equivalentStates } from '../../../models/rotation/equivalence.js';
import { withoutIdleLimits } from '../../../models/rotation/idle-limits.js';
import { model } from '../../../models/rotation/index.js';
import { hasBlocks, LAST_OFF, OFF } from '../../../models/rotation/memory.js';
import { Stints } from '../../../models/rotation/stints.js';
import { forRandomCases } from '../../support/random.js';
import { demandOf, randomRules, randomWeeks, THREE_SHIFTS } from './support.js';

function dutiesOf(instance, weeks) {
  const isLastOff = (day, all) => hasBlocks(instance) && all[(day + 1) % all.length] !== null;
  const names = instance.shifts.map(({ name }) => name);
  return weeks.flat().map((name, day, all) => (name ? names.indexOf(name) : isLastOff(day, all) ? LAST_OFF : OFF));
}

/** Walks at random until it meets itself, and gives that cycle as weeks. */
function randomCycle(random, { graph: { arcs, firstArc }, instance: { days, shifts } }) {
  const [seen, names] = [new Map(), []];
  let state = random.pick(arcs.filter(({ day }) => day === 0)).from;
  while (!seen.has(state)) {
    if (names.length % days.length === 0) seen.set(state, names.length);
    const arc = arcs[random.integer(firstArc[state], firstArc[state + 1] - 1)];
    names.push(shifts[arc.duty]?.name ?? null);
    state = arc.to;
  }
  const cycle = names.slice(seen.get(state));
  return Array.from({ length: cycle.length / days.length }, () => cycle.splice(0, days.length));
}

test('the closed walks of the day graph are the rosters that the checker accepts', async () => {
  const [broken, verdicts] = [new Set(), new Set()];
  await forRandomCases(60, (random) => {
    const isRestAlone = random.next() < 0.3;
    const data = randomRules(random, { weekLength: random.pick([3, 4, 5, 7]), rest: isRestAlone || undefined });
    if (isRestAlone) data.rules = { cover: 'atLeast', weeklyRest: data.rules.weeklyRest };
    const instance = model.readInstance(data);
    const stints = new Stints(instance);
    const cycles = stints.graph.arcs.length === 0 ? [] : Array.from({ length: 8 }, () => randomCycle(random, stints));
    // One changed day tends to break one rule alone.
    const changed = cycles.flatMap((weeks) =>
      [null, 'D'].map((duty) => {
        const copy = structuredClone(weeks);
        random.pick(copy)[random.integer(0, instance.days.length - 1)] = duty;
        return copy;
      }),
    );
    const drawn = Array.from({ length: 20 }, () => randomWeeks(random, instance, random.integer(1, 3)));
    for (const weeks of [...cycles, ...changed, ...drawn]) {
      const rules = new Set(model.check(instance, { weeks }).violations.map(({ rule }) => rule));
      const isWalk = spell(stints, dutiesOf(instance, weeks)) !== undefined;
      if (isWalk !== (rules.size === 0)) expect.fail(JSON.stringify({ instance, weeks, rules: [...rules] }));
      if (rules.size === 1) broken.add(...rules);
      verdicts.add(isWalk);
    }
  });
  expect(verdicts.size).toBe(2);
  expect([...broken].sort().join(' ')).toBe(
    'adjacentDaysOff averageRest forbidden offBlock reducedRests shiftRun weekPatterns weeklyRest workBlock workdaysPerWeek',
  );
});

test.each([
  [{ weekPatterns: ['compressed'] }, 28],
  [{ workdaysPerWeek: { min: 3, max: 3 }, adjacentDaysOff: 2 }, 34],
  [{ workdaysPerWeek: { min: 3, max: 3 } }, 35],
])('%j allows %i weeks', (rules, count) => {
  const instance = model.readInstance({ shifts: [THREE_SHIFTS[0]], demand: [Array(7).fill(1)], rules });
  const stints = new Stints(instance);
  const weeks = Array.from({ length: 128 }, (_, bits) =>
    instance.days.map((_, day) => ((bits >> day) & 1 ? 'D' : null)),
  );
  expect(weeks.filter((week) => spell(stints, dutiesOf(instance, [week])))).toHaveLength(count);
});

test('dropping the idle limits keeps the valid rosters', async () => {
  let dropped = 0;
  await forRandomCases(300, (random) => {
    const data = randomRules(random, { weekLength: random.pick([3, 4]), rest: false });
    const weeks = randomWeeks(random, model.readInstance(data), random.integer(1, 2));
    const demand = demandOf(data.shifts, weeks);
    const instance = model.readInstance({
      ...data,
      employees: weeks.length,
      demand,
      rules: { ...data.rules, cover: 'exact' },
    });
    const leaner = withoutIdleLimits(instance);
    if (!leaner) return;
    dropped++;
    const broken = (some) => model.check(some, { weeks }).violations.map(({ rule }) => rule);
    expect(broken(leaner)).toEqual(broken(instance));
  });
  expect(dropped).toBeGreaterThan(50);
});

test('states are merged if and only if plain refinement leaves them together', () =>
  forRandomCases(200, (random) => {
    const states = [...Array(random.integer(1, 30)).keys()];
    const leaving = states.map((from) =>
      [0, 1].slice(0, random.pick([1, 1, 1, 2])).map((duty) => ({ from, to: random.pick(states), day: 0, duty })),
    );
    let classes = states.map(() => 0);
    for (const _ of states) {
      const keys = leaving.map((own) => String(own.map(({ to }) => classes[to])));
      classes = keys.map((key) => [...new Set(keys)].indexOf(key));
    }
    expect([...equivalentStates(leaving.flat())]).toEqual(classes);
  }));
