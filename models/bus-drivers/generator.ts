import type { InstanceGenerator, Random } from '../../src/index.js';
import { type Leg, NO_TRANSFER } from './schema.js';

const DEPOT = 0;
const CHANGE_TIME = 10;

/** When vehicles leave the depot and when they turn home, in minutes, and how common each kind of tour is. */
const TOUR_KINDS = [
  { share: 0.5, leaves: [240, 420], returns: [1140, 1400] },
  { share: 0.2, leaves: [330, 450], returns: [480, 600] },
  { share: 0.15, leaves: [360, 480], returns: [780, 1020] },
  { share: 0.15, leaves: [840, 1020], returns: [1110, 1290] },
] as const;

/** A day with a morning and an evening peak. Vehicles leave a depot, shuttle on a line with layovers, and return. */
export const generator: InstanceGenerator<{ tours: number; positions: number }> = {
  options: {
    tours: { description: 'vehicle tours, of about 13 legs each', default: 10, min: 1, max: 5000 },
    positions: { description: 'relief points, the depot included', default: 10, min: 2, max: 200 },
  },
  generate(random, { tours, positions }) {
    const legs = Array.from({ length: tours }, (_, tour) => drawTour(random, tour + 1, positions)).flat();
    return {
      legs: legs.sort((a, b) => a.start - b.start),
      distances: drawDistances(random, positions),
      extra: { [DEPOT]: { startWork: 15, endWork: 10 } },
    };
  },
};

function drawTour(random: Random, tour: number, positions: number): Leg[] {
  let draw = random.next();
  const kind = TOUR_KINDS.find(({ share }) => {
    draw -= share;
    return draw < 0;
  });
  const { leaves, returns } = kind ?? TOUR_KINDS[0];
  const termini = [0, 1].map(() => ({
    position: random.integer(1, positions - 1),
    drive: random.integer(20, 60),
    layover: random.next() < 0.5 ? random.integer(2, 12) : random.integer(13, 35),
  }));
  const homeFrom = random.integer(returns[0], returns[1]);
  const legs: Leg[] = [];
  let [start, startPos] = [random.integer(leaves[0], leaves[1]), DEPOT];
  while (start < homeFrom) {
    const { position, drive, layover } = termini[legs.length % 2];
    legs.push({ tour, start, end: start + drive, startPos, endPos: position });
    [start, startPos] = [start + drive + layover, position];
  }
  return [...legs, { tour, start, end: start + random.integer(20, 60), startPos, endPos: DEPOT }];
}

/** Points in a square around the depot. One pair in ten, the depot apart, has no transfer. */
function drawDistances(random: Random, positions: number): number[][] {
  const points = Array.from({ length: positions }, (_, position) =>
    position === DEPOT ? [0, 0] : [random.integer(-35, 35), random.integer(-35, 35)],
  );
  const distances = points.map(() => points.map(() => CHANGE_TIME));
  points.forEach(([x, y], from) => {
    for (let to = 0; to < from; to++) {
      const minutes = CHANGE_TIME + Math.round(Math.hypot(x - points[to][0], y - points[to][1]));
      distances[from][to] = distances[to][from] = to !== DEPOT && random.next() < 0.1 ? NO_TRANSFER : minutes;
    }
  });
  return distances;
}
