import { callCentreDay } from '../../../models/breaks/curves.js';
import { model } from '../../../models/breaks/index.js';
import { Random } from '../../../src/index.js';

/** The worked example of Mattia, Rossi and Smriglio: five people from 09:30 to 19:30. */
export function workedExample() {
  const demand = Array.from({ length: 192 }, (_, period) => (period >= 36 && period < 156 ? 5 : 0));
  return model.readInstance({ ...callCentreDay(demand, 2), surplus: { cost: 0, max: 10 } });
}

export function generated(seed, values) {
  const defaults = Object.entries(model.generator.options).map(([name, option]) => [name, option.default]);
  return model.generator.generate(new Random(seed), { ...Object.fromEntries(defaults), ...values });
}

/** Each rule is there or not by chance, and a limit need not be whole periods. */
export function drawRules(random, unit, chance = 0.3) {
  const maybe = (draw, share = chance) => (random.next() < share ? draw() : undefined);
  const minutes = (low, high) =>
    unit * random.integer(low, high) + (maybe(() => random.integer(1, unit - 1), 0.15) ?? 0);
  const range = (low, high, width, draw = minutes) => {
    const min = draw(low, high);
    const max = min + draw(0, width);
    return random.pick([{ min }, { max }, { min, max }]);
  };
  const window = (k) => {
    const earliest = minutes(3 * k, 3 * k + 2);
    return { earliest, latest: earliest + minutes(0, 3), length: maybe(() => range(1, 2, 1)) };
  };
  const pattern = () => {
    const starts = [random.integer(0, 2), random.integer(5, 6)].filter(() => random.next() < 0.7);
    return { starts: starts.map((start) => unit * start), lengths: starts.map(() => unit * random.integer(1, 2)) };
  };
  const rules = {
    count: maybe(() => range(0, 2, 2, (low, high) => random.integer(low, high))),
    length: maybe(() => range(1, 2, 2)),
    total: maybe(() => range(1, 3, 2)),
    work: maybe(() => range(0, 2, 4)),
    firstWork: maybe(() => range(0, 2, 4)),
    lastWork: maybe(() => range(0, 2, 4)),
    windows: maybe(() => Array.from({ length: random.integer(1, 2) }, (_, k) => window(k)), chance / 2),
    meal: maybe(() => ({
      minLength: minutes(1, 2),
      earliestStart: maybe(() => minutes(0, 2), 0.7),
      latestEnd: maybe(() => minutes(6, 8), 0.7),
      forShiftsOver: maybe(() => minutes(4, 7), 0.5),
    })),
    longWork: maybe(() => ({ from: minutes(1, 4), minBreak: minutes(1, 3) })),
    familiarisation: maybe(() => unit * random.integer(0, 2)),
    patterns: maybe(() => Array.from({ length: random.integer(1, 8) }, pattern), chance / 3),
  };
  return JSON.parse(JSON.stringify(rules));
}

/** A few periods and people, with every feature of the schema now and then. */
export function drawInstance(random, { periods = random.integer(7, 9), shifts = random.integer(1, 3), most = 3 } = {}) {
  const maybe = (draw, share = 0.3) => (random.next() < share ? draw() : undefined);
  const [unit, opening, wrap] = [random.pick([5, 15]), random.pick([0, 395]), random.next() < 0.3];
  const scale = random.pick([1, 1, 0.37, 1000]);
  const price = (low, high) => scale * random.integer(low, high);
  const perPeriod = (draw) => maybe(() => Array.from({ length: periods }, draw)) ?? draw();
  const drawShift = (_, k) => {
    const length = random.integer(4, Math.min(10, periods));
    const possible = Array.from({ length: wrap ? periods : periods - length + 1 }, (_, t) => opening + unit * t);
    const starts = random.shuffled(possible).slice(0, random.pick([1, 1, 3]));
    const hours =
      starts.length === 1 && random.next() < 0.5 ? { end: starts[0] + unit * length } : { length: unit * length };
    return {
      id: `s${k}`,
      start: starts.length === 1 ? starts[0] : starts,
      ...hours,
      ...random.pick([{ count: 1 }, { count: 2 }, { maxCount: 2 }, { minCount: 1, maxCount: 2 }, { minCount: 0 }]),
      cost: maybe(() => price(0, 12), 0.6),
      ruleSet: maybe(() => 'r1'),
      breakTime: maybe(() => unit * random.integer(1, 3), 0.2),
    };
  };
  const listed = Array.from({ length: shifts }, drawShift);
  if (random.next() < 0.2) listed.push({ ...listed[0], id: 's9' });
  const data = {
    periodLength: unit,
    start: opening,
    wrap,
    shortage: { cost: perPeriod(() => price(1, 10)), max: maybe(() => perPeriod(() => random.integer(1, 2)), 0.2) },
    surplus: { cost: perPeriod(() => price(0, 4)), max: maybe(() => perPeriod(() => random.integer(1, 3)), 0.2) },
    workCost: maybe(() => price(1, 2)),
    rules: { ...drawRules(random, unit, 0.25), count: { min: 1, max: 2 } },
    ruleSets: [{ id: 'r1', ...drawRules(random, unit, 0.15) }],
    shifts: listed,
    demand: Array.from({ length: periods }, () => random.integer(0, most)),
  };
  return model.readInstance(JSON.parse(JSON.stringify(data)));
}
