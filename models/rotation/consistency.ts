/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import { COMPRESSED, DAY_OFF, wordsOf } from './notation.js';
import type { Instance, Range } from './schema.js';

export function checkConsistency(instance: Instance): void {
  const { days, shifts, rules } = instance;
  checkEach([
    () => requireDistinct(days, 'days'),
    () => requireDistinct(shifts, 'shifts', 'name'),
    () => checkEmployees(instance),
    () =>
      checkEach(['workBlock', 'offBlock', 'workdaysPerWeek'] as const, (name) =>
        requireOrdered(rules[name], `rules.${name}`),
      ),
    () => checkShifts(instance),
    () => checkDemand(instance),
    () => checkForbidden(instance),
    () => checkWeeks(instance),
  ]);
}

function checkEmployees({ employees, objective }: Instance): void {
  if (employees === undefined && objective !== 'cost' && objective !== 'employees') {
    throw new InputError('employees: missing; only the objectives cost and employees can choose the number');
  }
}

function checkShifts({ shifts, rules }: Instance): void {
  const timed = rules.weeklyRest ? 'weeklyRest' : rules.nightSpoilsWeekend ? 'nightSpoilsWeekend' : undefined;
  checkEach(shifts, (shift, k) => {
    if (shift.name === DAY_OFF || /\s/.test(shift.name)) {
      throw new InputError(`shifts[${k}].name: found "${shift.name}"; expected one word, and not "${DAY_OFF}"`);
    }
    requireOrdered({ min: shift.minRun, max: shift.maxRun }, `shifts[${k}]`, 'Run');
    for (const field of ['start', 'length'] as const) {
      if (timed && shift[field] === undefined)
        throw new InputError(`shifts[${k}].${field}: missing; ${timed} needs it`);
    }
  });
}

function checkDemand({ days, shifts, demand }: Instance): void {
  if (demand.length !== shifts.length) {
    throw new InputError(`demand: found ${demand.length} rows; expected ${shifts.length}, one for each shift`);
  }
  checkEach(demand, ({ length }, row) => {
    if (length === days.length) return;
    throw new InputError(`demand[${row}]: found ${length} entries; expected ${days.length}, one for each day`);
  });
}

function checkForbidden({ shifts, rules }: Instance): void {
  const names = shifts.map(({ name }) => name);
  checkEach(rules.forbidden, (sequence, k) => {
    const words = wordsOf(sequence);
    if (words.length !== 2 && !(words.length === 3 && words[1] === DAY_OFF)) {
      const expected = 'expected two shifts, as in "N D", or two with a day off between, as in "N - D"';
      throw new InputError(`rules.forbidden[${k}]: found "${sequence}"; ${expected}`);
    }
    const unknown = [words[0], words[words.length - 1]].find((word) => !names.includes(word));
    if (unknown !== undefined) throw new InputError(`rules.forbidden[${k}]: ${unknownName(unknown, names)}`);
  });
}

function checkWeeks({ days, rules: { weekPatterns, weeklyRest } }: Instance): void {
  if (weekPatterns && days.length !== 7) {
    throw new InputError(`rules.weekPatterns: they need a week of 7 days, and this one has ${days.length}`);
  }
  checkEach(weekPatterns ?? [], (pattern, k) => {
    if (pattern === COMPRESSED || pattern === DAY_OFF || /^(?!.*(.).*\1)[1-7]+$/.test(pattern)) return;
    const expected = `expected different digits from 1 to 7, "${DAY_OFF}" for a week off, or "${COMPRESSED}"`;
    throw new InputError(`rules.weekPatterns[${k}]: found "${pattern}"; ${expected}`);
  });
  if (weeklyRest && weeklyRest.reduced > weeklyRest.full) {
    const { reduced, full } = weeklyRest;
    throw new InputError(`rules.weeklyRest: reduced is ${reduced} minutes, which is more than full, ${full} minutes`);
  }
}

function requireOrdered({ min, max = Infinity }: Range, place: string, suffix = ''): void {
  if (min > max) throw new InputError(`${place}: min${suffix} ${min} is above max${suffix} ${max}`);
}
