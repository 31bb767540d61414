import type { Doubts } from '../../src/tables/contract.js';
import type { Instance } from './schema.js';

const rules = (...names: string[]) => names.flatMap((name) => [`rules.${name}`, `ruleSets.*.${name}`]);

export const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'time', at: ['start', 'shifts.*.start', 'shifts.*.end'], most: Infinity },
    { like: 'shift', at: ['shifts.*.length', ...rules('meal.forShiftsOver')] },
    { like: 'stretch', at: rules('work.max', 'firstWork.max', 'lastWork.max', 'longWork.from') },
    { like: 'stretch', at: rules('windows.*.latest', 'meal.earliestStart', 'meal.latestEnd') },
    { like: 'stretch', at: rules('work.min', 'firstWork.min', 'lastWork.min', 'windows.*.earliest'), least: 5 },
    { like: 'pause', at: rules('length.*', 'total.*', 'windows.*.length.*', 'meal.minLength', 'longWork.minBreak') },
    { like: 'pause', at: ['shifts.*.breakTime', ...rules('patterns.*.lengths')] },
    { like: 'pause', at: ['periodLength', ...rules('familiarisation')], least: 0, most: 12 * 60 },
  ],
};
