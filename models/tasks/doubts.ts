import type { Doubts } from '../../src/tables/contract.js';
import type { Instance } from './schema.js';

const terms = (...names: string[]) =>
  names.flatMap((name) => [`rules.${name}`, `workers.*.${name}`, `workers.*.availabilities.*.${name}`]);

export const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'time', at: ['tasks.*.end', 'workers.*.availabilities.*.end'], most: Infinity },
    { like: 'shift', at: terms('maxShift') },
    { like: 'stretch', at: terms('minShift', 'breakAfter', 'breakFrom', 'breakUntil') },
    { like: 'rest', at: terms('minRest'), least: 15 },
    { like: 'pause', at: terms('breakLength', 'minBreak') },
    { like: 'pause', at: terms('maxOvertime'), least: 5 },
    { like: 'pause', at: ['rules.preparation', 'walking.time', 'tasks.*.maxLateness'], least: 0 },
  ],
  skills: {
    required: 'tasks.*.skill',
    held: 'workers.*.skills',
    mayLack: ({ tasks }) => tasks.some(({ optional }) => optional),
  },
};
