/** Named shifts and requests, after Curtois and Qu's benchmark. Each contract has a hidden schedule that obeys it. */
import type { Random } from '../../src/index.js';
import { range, sum } from './lists.js';

const LENGTH = 480;
const SHIFTS = [
  { name: 'E', length: LENGTH, start: 360, notFollowedBy: [] },
  { name: 'L', length: LENGTH, start: 840, notFollowedBy: ['E'] },
  { name: 'N', length: LENGTH, start: 1320, notFollowedBy: ['E', 'L'] },
];
const SHARES = [0.42, 0.4, 0.18];
const FORTNIGHT = 14;
const WORKDAYS = { fullTime: 9, partTime: 5 };
const CHANCE = { partTime: 0.25, noNights: 0.3, request: 0.12 };

export function drawWard(random: Random, { employees, days }: { employees: number; days: number }): object {
  const fortnights = Math.ceil(days / FORTNIGHT);
  const staff = range(employees).map((k) => {
    const pattern = drawFortnight(random, random.next() < CHANCE.partTime ? WORKDAYS.partTime : WORKDAYS.fullTime);
    const free = range(days).filter((day) => pattern[day % FORTNIGHT] === '-');
    const maxMinutes = LENGTH * (days - free.length);
    return {
      name: `Nurse ${k + 1}`,
      minMinutes: Math.max(0, maxMinutes - 2 * LENGTH),
      maxMinutes,
      maxByShift: { N: random.next() < CHANCE.noNights ? 0 : 3 * fortnights },
      daysOff: random
        .shuffled(free)
        .slice(0, fortnights)
        .sort((a, b) => a - b),
    };
  });
  const shiftsADay = sum(staff.map(({ maxMinutes }) => maxMinutes)) / LENGTH / days;
  return {
    days,
    shifts: SHIFTS,
    cover: range(days).flatMap((day) =>
      SHIFTS.map(({ name }, k) => {
        return { day, shift: name, people: Math.round(shiftsADay * SHARES[k] * (0.7 + 0.6 * random.next())) };
      }),
    ),
    employees: staff,
    requests: staff.flatMap(({ name }) => drawRequests(random, name, days)),
    rules: {
      minConsecutiveDays: 2,
      maxConsecutiveDays: 5,
      minConsecutiveDaysOff: 2,
      maxWeekendsWorked: fortnights,
      shortage: { cost: 100 },
      surplus: { cost: 1 },
    },
  };
}

/** `W` and `-` for two weeks that can be repeated under the ward's rules. */
function drawFortnight(random: Random, workdays: number): string {
  for (;;) {
    const pattern = random.shuffled([...'W'.repeat(workdays).padEnd(FORTNIGHT, '-')]).join('');
    if (/^(.{5}|.{12})--/.test(pattern) && !/-W-|W-W|W{6}/.test(pattern + pattern)) return pattern;
  }
}

/** Wishes come in runs of days. */
function drawRequests(random: Random, employee: string, days: number): object[] {
  const requests: object[] = [];
  for (let day = 0; day < days; day++) {
    if (random.next() >= CHANCE.request) continue;
    const wish = { shift: random.pick(SHIFTS).name, works: random.next() < 0.65, penalty: random.integer(1, 3) };
    for (const end = Math.min(days, day + random.integer(1, 5)); day < end; day++) {
      requests.push({ employee, day, ...wish });
    }
  }
  return requests;
}
