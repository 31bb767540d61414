/** The checker. It works from the statement in instance.ts, and knows nothing of the solver's graphs. */
import type { Verdict } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { periodsADay } from './calendar.js';
import { costsOf } from './costs.js';
import type { Instance, Solution } from './instance.js';
import { sum } from './lists.js';
import { limitBreaches, personalViolations } from './personal-rules.js';
import type { Violation } from './violation.js';
import { dayText, type Post, postsOf, spanText, type WorkedShift, workedOf } from './worked.js';

export function check(instance: Instance, solution: Solution): Verdict {
  const worked = workedOf(instance, solution);
  if (worked.unreadable.length > 0) return { objective: null, violations: worked.unreadable };
  return {
    objective: sum(Object.values(costsOf(instance, worked))),
    violations: [
      ...instance.employees.flatMap((employee, k) => personalViolations(instance, employee, worked.schedules[k])),
      ...worked.unassigned.flatMap((shift) => unassignedViolations(instance, shift)),
      ...postsOf(worked).flatMap((post) => coverViolation(instance, post) ?? []),
    ],
  };
}

export function markOf({ name, day, start }: Post): string {
  return start === undefined ? `cover ${day} of ${name}` : `period ${day} ${start} of ${name}`;
}

function unassignedViolations(instance: Instance, { day, stints, start = 0, minutes }: WorkedShift): Violation[] {
  const { rules, opens, periodLength } = instance;
  const closes = opens + periodsADay(instance) * periodLength;
  const lengths = limitBreaches(rules.unassigned ?? {}, ['minShift', 'maxShift'], minutes, 'length');
  const causes = [...lengths].map(([, cause]) => cause);
  if (!rules.unassigned) causes.push('the rules allow none');
  if (stints.some(({ job }) => job !== stints[0].job)) causes.push('has several jobs; expected one');
  if (start + minutes > closes) causes.push(`ends after the day's last period, at ${clockTime(closes)}`);
  return causes.map((cause) => ({
    rule: 'unassigned',
    message: `Unassigned shift, ${dayText(instance, day)} ${spanText(start, start + minutes)}: ${cause}`,
    marks: [`unassigned ${day} of ${stints[0].job}`],
  }));
}

function coverViolation(instance: Instance, post: Post): Violation | undefined {
  const { name, day, start, staff, needed, shortage, surplus } = post;
  const [least, most] = [needed - (shortage.max ?? Infinity), needed + (surplus.max ?? Infinity)];
  if (least <= staff && staff <= most) return undefined;
  const when = `${dayText(instance, day)}${start === undefined ? '' : ` ${clockTime(start)}`}`;
  return {
    rule: staff < least ? 'shortage' : 'surplus',
    message: `${name}, ${when}: ${staff} at work; expected at ${staff < least ? `least ${least}` : `most ${most}`}`,
    marks: start === undefined ? [markOf(post)] : [markOf(post), `job ${day} of ${name}`],
  };
}
