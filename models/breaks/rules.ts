/** The checker. It works in minutes from the statement, and knows nothing of the pricer's graphs. */

import { unknownName, type Verdict } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkBreaks, inWords, isIn, type Report } from './break-rules.js';
import type { Duty, Instance, Shift, Solution } from './schema.js';
import { headcountOf, inPeriod, lengthOf, rulesOf, startsOf } from './statement.js';
import type { Violation } from './violation.js';

export interface Audit {
  readonly violations: Violation[];
  /** Whether every duty could be laid on the periods. Those that could not count for nothing below. */
  readonly isReadable: boolean;
  /** The people who give cover in each period. */
  readonly cover: number[];
  readonly periods: { worked: number; short: number; spare: number };
  readonly costs: { shifts: number; work: number; shortage: number; surplus: number };
}

export function check(instance: Instance, solution: Solution): Verdict {
  const { violations, isReadable, costs } = audit(instance, solution);
  return { objective: isReadable ? costs.shifts + costs.work + costs.shortage + costs.surplus : null, violations };
}

export function shiftsById({ shifts }: Instance): Map<string, Shift> {
  return new Map(shifts.map((shift) => [String(shift.id), shift]));
}

export function audit(instance: Instance, { shifts: duties }: Solution): Audit {
  const byId = shiftsById(instance);
  const result = {
    violations: headcountViolations(instance, duties),
    isReadable: true,
    cover: instance.demand.map(() => 0),
    periods: { worked: 0, short: 0, spare: 0 },
    costs: { shifts: 0, work: 0, shortage: 0, surplus: 0 },
  };
  duties.forEach((duty, index) => {
    const shift = byId.get(String(duty.shift));
    const breaks = duty.breaks.toSorted((a, b) => a.start - b.start);
    const report: Report = (rule, cause, at) =>
      result.violations.push({
        rule,
        message: `shift ${duty.shift} from ${clockTime(duty.start)}: ${cause}`,
        marks: [at === undefined ? `duty ${index}` : `duty ${index} break ${duty.breaks.indexOf(breaks[at])}`],
      });
    if (!shift) report('unknownId', unknownName(String(duty.shift), [...byId.keys()]));
    if (!shift || !fitsShift(instance, shift, { ...duty, breaks }, report)) {
      result.isReadable = false;
      return;
    }
    const offsets = breaks.map(({ start, end }) => ({ start: start - duty.start, end: end - duty.start }));
    checkBreaks(rulesOf(instance, shift), lengthOf(shift), offsets, report);
    addDuty(instance, shift, duty, result);
  });
  result.costs.work = instance.workCost * result.periods.worked;
  addPenalties(instance, result);
  return result;
}

function headcountViolations({ shifts }: Instance, duties: readonly Duty[]): Violation[] {
  const counts = new Map<string, number>();
  for (const { shift } of duties) counts.set(String(shift), (counts.get(String(shift)) ?? 0) + 1);
  return shifts.flatMap((shift) => {
    const [found, allowed] = [counts.get(String(shift.id)) ?? 0, headcountOf(shift)];
    const message = `shift ${shift.id}: its head count is ${found}; expected ${inWords(allowed)}`;
    return isIn(found, allowed) ? [] : [{ rule: 'headcount', message, marks: [`shift ${shift.id}`] }];
  });
}

/** Whether the duty has one of the shift's starts, and its breaks are whole periods in it with work between them. */
function fitsShift({ periodLength }: Instance, shift: Shift, duty: Duty, report: Report): boolean {
  const starts = startsOf(shift);
  if (!starts.includes(duty.start)) {
    const listed = starts.slice(0, 5).map(clockTime).join(', ');
    report('start', `expected a start at ${listed}${starts.length > 5 ? ', …' : ''}`);
    return false;
  }
  const shiftEnd = duty.start + lengthOf(shift);
  const faults = duty.breaks.map(({ start, end }, k) => {
    if (end <= start) return 'does not end after it starts';
    if (start < duty.start || end > shiftEnd) return `is not within the shift, which ends at ${clockTime(shiftEnd)}`;
    if (k > 0 && start <= duty.breaks[k - 1].end) return 'meets the one before it; make them one';
    const isWhole = [start, end].every((time) => (time - duty.start) % periodLength === 0);
    return isWhole ? undefined : `does not keep to the periods of ${periodLength} minutes`;
  });
  duty.breaks.forEach(({ start, end }, k) => {
    if (faults[k]) report('placement', `the break from ${clockTime(start)} to ${clockTime(end)} ${faults[k]}`, k);
  });
  return !faults.some(Boolean);
}

function addDuty(instance: Instance, shift: Shift, duty: Duty, { cover, periods, costs }: Audit): void {
  const { periodLength, start: opening } = instance;
  const { familiarisation = 0 } = rulesOf(instance, shift);
  costs.shifts += shift.cost ?? 0;
  for (let minute = duty.start; minute < duty.start + lengthOf(shift); minute += periodLength) {
    const isAway = (extra: number) => duty.breaks.some(({ start, end }) => minute >= start && minute < end + extra);
    if (!isAway(0)) periods.worked++;
    if (!isAway(familiarisation)) cover[((minute - opening) / periodLength) % cover.length]++;
  }
}

function addPenalties(instance: Instance, { cover, periods, costs, violations }: Audit): void {
  instance.demand.forEach((needed, period) => {
    const side = cover[period] < needed ? 'shortage' : 'surplus';
    const [people, most] = [Math.abs(needed - cover[period]), inPeriod(instance[side].max, period)];
    periods[side === 'shortage' ? 'short' : 'spare'] += people;
    costs[side] += people * inPeriod(instance[side].cost, period);
    if (people <= most) return;
    const time = clockTime(instance.start + period * instance.periodLength);
    violations.push({
      rule: side,
      message: `at ${time}: the cover is ${cover[period]} for a demand of ${needed}; the ${side} may be at most ${most}`,
      marks: [`period ${period}`],
    });
  });
}
