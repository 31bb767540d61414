/** The checker. It reads the roster as one endless cycle of days, and knows nothing of the day graph. */
import { unknownName, type Verdict } from '../../src/index.js';
import { freeWeekends, measuresOf } from './measures.js';
import { COMPRESSED, DAY_OFF, wordsOf } from './notation.js';
import { restViolations } from './rest-rules.js';
import { type Instance, MOST_EMPLOYEES, type Range, SHARE_TOLERANCE, type Solution, type Weeks } from './schema.js';
import type { RuleName, Violation } from './violation.js';

interface Run<Value> {
  readonly value: Value;
  readonly first: number;
  /** Infinite if it is the whole cycle. */
  readonly length: number;
}

export function check(instance: Instance, { weeks }: Solution): Verdict {
  const broken = shapeViolations(instance, weeks);
  if (broken.length > 0) return { objective: null, violations: broken };
  return {
    objective: measuresOf(instance, weeks)[instance.objective],
    violations: [
      ...staffViolations(instance, weeks),
      ...runViolations(instance, weeks),
      ...sequenceViolations(instance, weeks),
      ...weeks.flatMap((week, index) => weekViolations(instance, week, index)),
      ...weekendViolations(instance, weeks),
      ...restViolations(instance, weeks),
    ],
  };
}

export function shapeViolations({ days, shifts }: Instance, weeks: Weeks): Violation[] {
  if (weeks.length === 0) return [{ rule: 'employees', message: 'the roster has no week' }];
  const names = shifts.map(({ name }) => name);
  return weeks.flatMap((week, index): Violation[] => {
    if (week.length !== days.length) {
      const message = `week ${index + 1} has ${week.length} days; expected ${days.length}`;
      return [{ rule: 'weekLength', message, marks: [`week ${index}`] }];
    }
    return week.flatMap((name, day) => {
      if (name === null || names.includes(name)) return [];
      const message = `week ${index + 1}, ${days[day]}: ${unknownName(name, names)}`;
      return [{ rule: 'unknownId', message, marks: [`day ${index * days.length + day}`] }];
    });
  });
}

function staffViolations({ days, shifts, demand, employees, rules }: Instance, weeks: Weeks): Violation[] {
  const violations: Violation[] = [];
  if (employees === undefined ? weeks.length > MOST_EMPLOYEES : weeks.length !== employees) {
    const expected = `expected ${employees ?? `at most ${MOST_EMPLOYEES}`}, one for each employee`;
    violations.push({ rule: 'employees', message: `the roster has ${weeks.length} weeks; ${expected}` });
  }
  shifts.forEach(({ name }, shift) => {
    demand[shift].forEach((need, day) => {
      const found = weeks.filter((week) => week[day] === name).length;
      if (rules.cover === 'exact' ? found === need : found >= need) return;
      const message = `${days[day]} has ${found} on ${name}; expected ${rules.cover === 'exact' ? '' : 'at least '}${need}`;
      violations.push({ rule: 'cover', message, marks: [`cover ${shift} ${day}`] });
    });
  });
  return violations;
}

function runViolations(instance: Instance, weeks: Weeks): Violation[] {
  const { shifts, rules } = instance;
  const cycle = weeks.flat();
  const hold = (rule: RuleName, what: string, { first, length }: Run<unknown>, range: Range): Violation[] => {
    if (isWithin(length, range)) return [];
    const found = length === Infinity ? 'never ends' : `lasts ${counted(length, 'day')}`;
    const message = `${placeOf(instance, first)}: ${what} ${found}; expected ${inWords(range)}`;
    return [{ rule, message, marks: marksOf('day', first, length, cycle.length) }];
  };
  return [
    ...runsIn(cycle).flatMap((run) => {
      const shift = shifts.find(({ name }) => name === run.value);
      if (!shift) return hold('offBlock', 'the run of days off', run, rules.offBlock);
      return hold('shiftRun', `the run of ${shift.name}`, run, { min: shift.minRun, max: shift.maxRun });
    }),
    ...runsIn(cycle.map((name) => name !== null)).flatMap((run) =>
      run.value ? hold('workBlock', 'the work block', run, rules.workBlock) : [],
    ),
  ];
}

function sequenceViolations(instance: Instance, weeks: Weeks): Violation[] {
  const cycle = weeks.flat().map((name) => name ?? DAY_OFF);
  return instance.rules.forbidden.map(wordsOf).flatMap((words) =>
    [...cycle.keys()]
      .filter((first) => words.every((word, k) => cycle[(first + k) % cycle.length] === word))
      .map((first) => ({
        rule: 'forbidden',
        message: `${placeOf(instance, first)}: the sequence ${words.join(' ')} is forbidden`,
        marks: marksOf('day', first, words.length, cycle.length),
      })),
  );
}

function weekViolations({ rules }: Instance, week: Weeks[number], index: number): Violation[] {
  const { workdaysPerWeek, adjacentDaysOff, weekPatterns } = rules;
  const violations: Violation[] = [];
  const add = (rule: RuleName, fault: string) =>
    violations.push({ rule, message: `week ${index + 1} ${fault}`, marks: [`week ${index}`] });
  const workdays = week.flatMap((name, day) => (name === null ? [] : [day + 1]));
  if (!isWithin(workdays.length, workdaysPerWeek)) {
    add('workdaysPerWeek', `has ${counted(workdays.length, 'workday')}; expected ${inWords(workdaysPerWeek)}`);
  }
  const outline = week.map((name) => (name === null ? 'o' : 'w')).join('');
  if (!outline.includes('o'.repeat(adjacentDaysOff)))
    add('adjacentDaysOff', `lacks ${adjacentDaysOff} days off in a row`);
  const digits = workdays.join('') || DAY_OFF;
  const fits = (pattern: string) =>
    pattern === COMPRESSED
      ? workdays.length === 3 && (outline + outline).includes('ww')
      : [...pattern].sort().join('') === digits;
  if (weekPatterns && !weekPatterns.some(fits))
    add('weekPatterns', `has the workdays ${digits}, which are no allowed pattern`);
  return violations;
}

function weekendViolations(instance: Instance, weeks: Weeks): Violation[] {
  const { maxWeekendsInARow = Infinity, minFreeWeekendShare, minWeekendDaysOffShare } = instance.rules;
  const n = weeks.length;
  const { freeWeekends: free, weekendShifts } = measuresOf(instance, weeks);
  const holdShare = (rule: RuleName, what: string, found: number, all: number, share: number): Violation[] =>
    found >= (share - SHARE_TOLERANCE) * all
      ? []
      : [{ rule, message: `${found} of ${all} ${what}; expected a share of at least ${share}`, marks: ['weekend'] }];
  return [
    ...holdShare('minFreeWeekendShare', 'weekends are free', free, n, minFreeWeekendShare),
    ...holdShare(
      'minWeekendDaysOffShare',
      'weekend days are off',
      2 * n - weekendShifts,
      2 * n,
      minWeekendDaysOffShare,
    ),
    ...runsIn(freeWeekends(instance, weeks))
      .filter(({ value, length }) => !value && length > maxWeekendsInARow)
      .map(({ first, length }): Violation => {
        const found =
          length === Infinity
            ? 'no weekend is free'
            : `from week ${first + 1}, work takes ${counted(length, 'weekend')}`;
        const message = `${found}; expected at most ${maxWeekendsInARow} worked in a row`;
        return { rule: 'maxWeekendsInARow', message, marks: marksOf('week', first, length, n) };
      }),
  ];
}

function runsIn<Value>(cycle: readonly Value[]): Run<Value>[] {
  const firsts = [...cycle.keys()].filter((position) => cycle[position] !== cycle.at(position - 1));
  if (firsts.length === 0) return [{ value: cycle[0], first: 0, length: Infinity }];
  return firsts.map((first, k) => ({
    value: cycle[first],
    first,
    length: (firsts[k + 1] ?? firsts[0] + cycle.length) - first,
  }));
}

function marksOf(unit: string, first: number, length: number, all: number): string[] {
  return Array.from({ length: Math.min(length, all) }, (_, k) => `${unit} ${(first + k) % all}`);
}

function placeOf({ days }: Instance, position: number): string {
  return `week ${Math.floor(position / days.length) + 1}, ${days[position % days.length]}`;
}

function isWithin(value: number, { min, max = Infinity }: Range): boolean {
  return value >= min && value <= max;
}

function inWords({ min, max }: Range): string {
  if (max === undefined) return `at least ${min}`;
  if (min === max) return `${min}`;
  return min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
