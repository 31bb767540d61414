import { model } from '../../../models/bus-drivers/index.js';
import { evaluateShift } from '../../../models/bus-drivers/rules.js';

/** The Austrian rules with each value moved about, or any values at all on a short clock, where ties are common. */
function randomRules(random, unit) {
  const wild = unit < 1;
  const near = (minutes, least = 0) =>
    Math.max(least, Math.round(minutes * unit * (wild ? 0.1 + 1.7 * random.next() : 0.7 + 0.5 * random.next())));
  const maxUnpaid = near(60);
  const weight = (usual) => random.pick([usual, usual, 0, usual * 1.25, usual * Math.SQRT2]);
  return {
    maxSpan: near(840, 60 * unit),
    maxDriving: near(400, 60 * unit),
    maxDrivingBlock: near(150, 60 * unit),
    drivingBreaks: [
      [30, 1],
      [20, 2],
      [15, 3],
    ]
      .filter(() => random.next() < 0.9)
      .map(([length, count]) => ({ length: near(length, 1), count })),
    minSplit: near(180, 1),
    minRest: near(15, 1),
    longRest: near(30, 1),
    firstRestBy: near(300),
    unpaidMargin: near(100),
    centredMargin: near(150),
    centredRest: near(30, 1),
    maxUnpaid,
    maxUnpaidCentred: maxUnpaid + near(30),
    maxWork: near(550, 60 * unit),
    restNeededFrom: near(360),
    extendedRestAbove: near(450),
    extendedRest: near(60),
    minPaid: near(300),
    weights: {
      paid: weight(2),
      span: weight(1),
      ride: weight(1),
      change: weight(30 * unit),
      split: weight(180 * unit),
    },
  };
}

export function randomInstance(random, legCount) {
  const unit = random.pick([1, 1, 0.2, 0.1]);
  const minutes = (low, high) => random.integer(Math.ceil(low * unit), Math.ceil(high * unit));
  const positions = [0, 1, 2].slice(0, random.integer(1, 3));
  const tours = Array.from({ length: random.integer(1, 3) }, () => ({ time: minutes(0, 200), position: 0 }));
  const legs = Array.from({ length: legCount }, () => {
    const tour = random.integer(0, tours.length - 1);
    const { time: start, position: startPos } = tours[tour];
    const leg = { tour, start, end: start + minutes(10, 60), startPos, endPos: random.pick(positions) };
    tours[tour] = { time: leg.end + minutes(0, random.pick([10, 25, 25, 45, 45, 100, 250])), position: leg.endPos };
    return leg;
  });
  return model.readInstance({
    legs: random.shuffled(legs),
    distances: positions.map((from) =>
      positions.map((to) => (from !== to && random.next() < 0.15 ? 99999 : minutes(0, 25))),
    ),
    extra: positions.map(() => ({ startWork: minutes(0, 15), endWork: minutes(0, 15) })),
    rules: unit === 1 && random.next() < 0.4 ? {} : randomRules(random, unit),
  });
}

/** Every shift that the checker accepts, as a column. */
export function allShifts(instance) {
  const order = [...instance.legs.keys()].sort((a, b) => instance.legs[a].start - instance.legs[b].start);
  const columns = [];
  const visit = (legs, from) => {
    for (let k = from; k < order.length; k++) {
      const rows = [...legs, order[k]];
      const { cost, violations } = evaluateShift(instance, rows);
      if (violations.length === 0) columns.push({ cost, rows, payload: rows });
      if (!violations.some(({ rule }) => rule === 'connection')) visit(rows, k + 1);
    }
  };
  visit([], 0);
  return columns;
}

/** By dynamic programming over the sets of legs. */
export function cheapestPartition(instance) {
  const shifts = allShifts(instance).map(({ cost, rows }) => ({
    cost,
    set: rows.reduce((set, leg) => set | (1 << leg), 0),
  }));
  const best = [0];
  for (let set = 1; set < 1 << instance.legs.length; set++) {
    best[set] = Infinity;
    for (const shift of shifts) {
      if ((shift.set & set) === shift.set && shift.set & set & -set)
        best[set] = Math.min(best[set], shift.cost + best[set ^ shift.set]);
    }
  }
  return best.at(-1);
}
