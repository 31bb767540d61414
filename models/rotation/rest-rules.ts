/** The checker's part on the weekly rest. */
import { hoursAndMinutes } from '../../src/report/picture.js';
import { type Instance, MINUTES_A_DAY, type WeeklyRest, type Weeks } from './schema.js';
import type { RuleName, Violation } from './violation.js';

export interface Rest {
  readonly minutes: number;
  readonly isFull: boolean;
}

/** The rest that counts for each week: its latest full one, or else its latest reduced one. */
export function weeklyRests({ days, shifts }: Instance, weeks: Weeks, rule: WeeklyRest): (Rest | undefined)[] {
  const week = days.length * MINUTES_A_DAY;
  const cycle = weeks.length * week;
  const duties = weeks.flat().flatMap((name, day) => {
    const { start = 0, length = 0 } = shifts.find((shift) => shift.name === name) ?? {};
    return name === null ? [] : [{ start: day * MINUTES_A_DAY + start, end: day * MINUTES_A_DAY + start + length }];
  });
  const rests = duties.map(({ end }, k) => {
    const until = duties[k + 1]?.start ?? duties[0].start + cycle;
    const wholeDays = Math.floor(until / MINUTES_A_DAY) - Math.ceil(end / MINUTES_A_DAY);
    const minutes = until - end;
    return { minutes, isFull: minutes >= rule.full && wholeDays >= 1, middle: ((end + until) / 2) % cycle };
  });
  const counting: (Rest | undefined)[] = weeks.map(() => undefined);
  for (const rest of rests.filter(({ minutes }) => minutes >= rule.reduced).sort((a, b) => a.middle - b.middle)) {
    const owner = Math.floor(rest.middle / week);
    if (rest.isFull || !counting[owner]?.isFull) counting[owner] = rest;
  }
  return counting;
}

export function restViolations(instance: Instance, weeks: Weeks): Violation[] {
  const rule = instance.rules.weeklyRest;
  if (!rule) return [];
  const rests = weeklyRests(instance, weeks, rule);
  return rests.flatMap((own, first): Violation[] => {
    if (!own) {
      const message = `week ${first + 1} has no rest of ${hoursAndMinutes(rule.reduced)} hours or more`;
      return [{ rule: 'weeklyRest', message, marks: [`week ${first}`] }];
    }
    const members = Array.from({ length: rule.span }, (_, k) => (first + k) % weeks.length);
    const span = members.flatMap((week) => rests[week] ?? []);
    const reduced = span.filter(({ isFull }) => !isFull).length;
    const total = span.reduce((sum, { minutes }) => sum + minutes, 0);
    const violations: Violation[] = [];
    const add = (name: RuleName, fault: string) =>
      violations.push({
        rule: name,
        message: `the ${rule.span} weeks from week ${first + 1} have ${fault}`,
        marks: members.map((week) => `week ${week}`),
      });
    if (reduced > rule.exceptions)
      add('reducedRests', `a reduced rest in ${reduced}; expected at most ${rule.exceptions}`);
    if (span.length === rule.span && total < rule.span * rule.full) {
      const expected = hoursAndMinutes(rule.span * rule.full);
      add('averageRest', `${hoursAndMinutes(total)} hours of weekly rest; expected at least ${expected}`);
    }
    return violations;
  });
}
