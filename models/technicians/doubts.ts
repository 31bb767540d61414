import type { Doubts } from '../../src/tables/contract.js';
import type { Instance } from './schema.js';

export const NO_DEGREES =
  'Latitudes and longitudes cannot serve as x and y, which lie on a plane: ' +
  'convert them to kilometres, or give the tables travelTimes and travelCosts';

export const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'time', at: ['depot.open', 'depot.close', 'tasks.*.windows.*.earliest', 'tasks.*.windows.*.latest'] },
    { like: 'task', at: ['tasks.*.serviceTime'], least: 5 },
    { like: 'pause', at: ['lateness.max', 'overtime.max'], least: 5, most: 24 * 60 },
    { like: 'task', at: ['travel.time.*'], least: 1.5, most: 6 * 60 },
  ],
  skills: { required: 'tasks.*.requires', held: 'technicians.*.skills' },
  *others({ travel, locations }) {
    if (travel.speed !== undefined && areDegrees(locations))
      yield `locations: x and y look like degrees. ${NO_DEGREES}`;
  },
};

/** Fractions that lie within a few units of each other, far from 0 and within the range of degrees. */
function areDegrees(locations: Instance['locations']): boolean {
  const axes = (['x', 'y'] as const).map((axis) =>
    locations.map((location) => location[axis] ?? 0).sort((a, b) => a - b),
  );
  const spread = Math.max(...axes.map((values) => values[values.length - 1] - values[0]));
  const [near, far] = axes.map(([first]) => Math.abs(first)).sort((a, b) => a - b);
  const hasFractions = axes.every((values) => !values.every(Number.isInteger));
  return hasFractions && spread > 0 && spread < 3 && far > 10 * spread && near <= 90 && far <= 180;
}
