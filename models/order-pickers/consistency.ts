/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import { breakTypes, MOST_BREAK_TIMES } from './break-types.js';
import type { Instance, Rules } from './schema.js';

/** Each pair of start and end is priced separately. */
const MOST_SHAPES = 20_000;

export function checkConsistency({ batches, rules }: Instance): void {
  checkEach([
    () => requireDistinct(batches, 'batches', 'id'),
    () => checkBatches(batches),
    () => checkShifts(rules),
    () => (rules.scheduledBreaks ? checkScheduledBreaks(rules) : checkBreakTypes(rules)),
  ]);
}

function checkBatches(batches: Instance['batches']): void {
  checkEach(batches, ({ earliestCompletion, latestCompletion }, index) => {
    if (latestCompletion < earliestCompletion) {
      refuse(
        `batches[${index}]`,
        `latestCompletion ${latestCompletion} is before earliestCompletion ${earliestCompletion}`,
      );
    }
  });
}

function checkShifts({ horizon, shiftStarts, periodLength, maxShift, maxPickers, fullTimers, equipment }: Rules): void {
  checkEach(shiftStarts, (start, index) => {
    if (start >= horizon) refuse(`rules.shiftStarts[${index}]`, `${start} is not before the horizon, ${horizon}`);
  });
  requireDistinct(fullTimers, 'rules.fullTimers', 'id');
  let [staff, shapes] = [0, new Set(shiftStarts).size * Math.ceil(Math.min(maxShift, horizon) / periodLength)];
  checkEach(fullTimers, ({ count, length, starts }, index) => {
    const place = `rules.fullTimers[${index}]`;
    if (length > maxShift) refuse(`${place}.length`, `${length} is over maxShift, ${maxShift}`);
    const late = starts.find((start) => start + length > horizon);
    if (late !== undefined) refuse(`${place}.starts`, `${length} minutes from ${late} pass the horizon, ${horizon}`);
    staff += count;
    shapes += starts.length;
  });
  if (staff > maxPickers) refuse('rules.maxPickers', `${maxPickers} is under the ${staff} full-timers, who count too`);
  if (shapes > MOST_SHAPES) {
    refuse('rules', `${shapes} pairs of start and end are over ${MOST_SHAPES}; use fewer starts or a longer period`);
  }
  const periods = Math.ceil(horizon / periodLength);
  if (Array.isArray(equipment) && equipment.length !== periods) {
    refuse('rules.equipment', `expected ${periods} numbers, one a period, found ${equipment.length}`);
  }
}

function checkScheduledBreaks(rules: Rules): void {
  for (const key of ['maxStretch', 'breakLength', 'breakStarts', 'breakWindows', 'longerBreaks'] as const) {
    if (rules[key] !== undefined) refuse(`rules.${key}`, 'scheduledBreaks replace the stretch rule; give only one');
  }
  let free = 0;
  rules.scheduledBreaks?.forEach(({ after, length, slack }, index) => {
    if (after - slack < free) {
      const limit = index === 0 ? 'the shift starts' : `the previous break is sure to be over, at ${free}`;
      refuse(`rules.scheduledBreaks[${index}]`, `it could start at minute ${after - slack}, before ${limit}`);
    }
    free = after + slack + length;
  });
}

function checkBreakTypes(rules: Rules): void {
  for (const key of ['maxStretch', 'breakLength'] as const) {
    if (rules[key] === undefined) refuse(`rules.${key}`, 'missing; give it in minutes, or give scheduledBreaks');
  }
  const types = breakTypes(rules);
  if (rules.splitBatches && types.length > 1) {
    refuse('rules.splitBatches', 'not supported together with longerBreaks; give only one');
  }
  let times = 0;
  types.forEach(({ maxStretch, breakLength, breakStarts = [], breakWindows = [] }, rank) => {
    const place = rank === 0 ? 'rules' : `rules.longerBreaks[${rank - 1}]`;
    const lower = types[rank - 1];
    if (lower && (maxStretch < lower.maxStretch || breakLength < lower.breakLength)) {
      const [found, least] = [`${maxStretch} and ${breakLength}`, `${lower.maxStretch} and ${lower.breakLength}`];
      refuse(place, `maxStretch and breakLength are ${found}; expected at least the previous type's, ${least}`);
    }
    checkEach(breakWindows, ({ start, end }, index) => {
      if (end - start < breakLength) {
        refuse(`${place}.breakWindows[${index}]`, `${start} to ${end} cannot hold a break of ${breakLength} minutes`);
      }
    });
    times += Math.max(1, breakStarts.length + breakWindows.length);
  });
  if (times > MOST_BREAK_TIMES) {
    refuse('rules', `expected at most ${MOST_BREAK_TIMES} breakStarts and breakWindows in all, found ${times}`);
  }
}

function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}
