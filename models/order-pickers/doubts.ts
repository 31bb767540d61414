import type { Doubts } from '../../src/tables/contract.js';
import type { Instance } from './schema.js';

const rules = (...names: string[]) => names.map((name) => `rules.${name}`);

export const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'time', at: rules('horizon', 'shiftStarts', 'breakStarts', 'fullTimers.*.starts'), most: Infinity },
    { like: 'time', at: ['batches.*.latestCompletion', ...rules('breakWindows.*.end')], most: Infinity },
    { like: 'shift', at: rules('minPaid', 'maxShift', 'fullTimers.*.length') },
    { like: 'stretch', at: rules('maxStretch', 'longerBreaks.*.maxStretch', 'scheduledBreaks.*.after') },
    { like: 'pause', at: rules('breakLength', 'longerBreaks.*.breakLength', 'scheduledBreaks.*.length') },
    { like: 'task', at: ['batches.*.duration'] },
  ],
};
