/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkEach } from '../../src/tables/contract.js';
import type { Instance, Range, Rules, Shift } from './schema.js';
import { headcountOf, lengthOf, startsOf } from './statement.js';

const LONGEST_SHIFT = 2880;
const MOST_PEOPLE = 20_000;
/** Each start of each shift is priced separately. */
const MOST_STARTS = 50_000;

export function checkConsistency(instance: Instance): void {
  const { shifts, ruleSets } = instance;
  checkEach([
    () => checkPrices(instance),
    () => requireDistinct(shifts, 'shifts', 'id'),
    () => requireDistinct(ruleSets, 'ruleSets', 'id'),
    () => checkRules(instance, instance.rules, 'rules'),
    () => checkEach(ruleSets, (rules, k) => checkRules(instance, rules, `ruleSets[${k}]`)),
    () => checkEach(shifts, (shift, k) => checkHeadcount(shift, `shifts[${k}]`)),
    () => checkEach(shifts, (shift, k) => checkShift(instance, shift, `shifts[${k}]`)),
  ]);
  const people = shifts.reduce((sum, shift) => sum + headcountOf(shift).min, 0);
  if (people > MOST_PEOPLE) refuse('shifts', `they take ${people} people in all; at most ${MOST_PEOPLE}`);
  const starts = shifts.reduce((sum, shift) => sum + startsOf(shift).length, 0);
  if (starts > MOST_STARTS) refuse('shifts', `they have ${starts} starts in all; at most ${MOST_STARTS}`);
}

function checkPrices({ demand, shortage, surplus }: Instance): void {
  checkEach(Object.entries({ shortage, surplus }), ([side, prices]) => {
    for (const [key, values] of Object.entries(prices)) {
      if (Array.isArray(values) && values.length !== demand.length) {
        refuse(`${side}.${key}`, `expected one number, or ${demand.length}, one a period; found ${values.length}`);
      }
    }
  });
}

function checkRules(instance: Instance, rules: Rules, place: string): void {
  checkEach(['count', 'length', 'total', 'work', 'firstWork', 'lastWork'] as const, (key) =>
    checkRange(rules[key], `${place}.${key}`),
  );
  requireWholePeriods(instance, rules.familiarisation, `${place}.familiarisation`);
  checkEach(rules.windows ?? [], ({ earliest, latest, length }, k) => {
    if (latest < earliest) refuse(`${place}.windows[${k}]`, `latest ${latest} is before earliest ${earliest}`);
    checkRange(length, `${place}.windows[${k}].length`);
  });
  const { minLength = 0, earliestStart = 0, latestEnd = Infinity } = rules.meal ?? {};
  if (earliestStart + minLength > latestEnd) {
    refuse(`${place}.meal`, `${minLength} minutes do not fit between ${earliestStart} and ${latestEnd}`);
  }
  checkEach(rules.patterns ?? [], ({ starts, lengths }, k) => {
    const here = `${place}.patterns[${k}]`;
    if (starts.length !== lengths.length) refuse(here, `it has ${starts.length} starts and ${lengths.length} lengths`);
    starts.forEach((start, n) => {
      requireWholePeriods(instance, start, `${here}.starts`);
      requireWholePeriods(instance, lengths[n], `${here}.lengths`);
      if (n > 0 && start <= starts[n - 1] + lengths[n - 1]) {
        refuse(`${here}.starts`, `${start} is not after the previous break's end, ${starts[n - 1] + lengths[n - 1]}`);
      }
    });
  });
}

function checkHeadcount(shift: Shift, place: string): void {
  const { count, minCount, maxCount } = shift;
  const isRange = minCount !== undefined || maxCount !== undefined;
  if (count !== undefined && isRange) refuse(`${place}.count`, 'give either count, or minCount and maxCount');
  if (count === undefined && !isRange && startsOf(shift).length > 1) {
    refuse(place, 'with several starts, say how many people work it: count, or minCount 0 for any number');
  }
  const { min, max } = headcountOf(shift);
  if (max < min) refuse(`${place}.maxCount`, `${max} is under minCount, ${min}`);
}

function checkShift(instance: Instance, shift: Shift, place: string): void {
  const { periodLength, demand, wrap, ruleSets, start: opening } = instance;
  const [starts, length, span] = [startsOf(shift), lengthOf(shift), periodLength * demand.length];
  if ((shift.end === undefined) === (shift.length === undefined)) refuse(place, 'give either end or length');
  const lengthPlace = `${place}.${shift.end === undefined ? 'length' : 'end'}`;
  if (shift.end !== undefined && starts.length > 1) refuse(lengthPlace, 'with several starts, give length instead');
  if (length <= 0) {
    refuse(lengthPlace, `${spanText(starts[0], length)} does not run forwards; 06:00 on the next day is 30:00`);
  }
  const longest = Math.min(span, LONGEST_SHIFT);
  if (length > longest) refuse(lengthPlace, `the shift lasts ${length} minutes; at most ${longest}`);
  if (new Set(starts).size < starts.length) refuse(`${place}.start`, 'a time is listed twice');
  for (const start of starts) {
    if (start < opening || start + (wrap ? 1 : length) > opening + span) {
      const hint = start > opening && start < opening + span ? '; set wrap if the plan repeats' : '';
      refuse(`${place}.start`, `${spanText(start, length)} is outside the demand, ${spanText(opening, span)}${hint}`);
    }
    if ((start - opening) % periodLength !== 0) {
      refuse(
        `${place}.start`,
        `no period begins at ${clockTime(start)}; they do every ${periodLength} minutes from ${clockTime(opening)}`,
      );
    }
  }
  requireWholePeriods(instance, length, lengthPlace);
  requireWholePeriods(instance, shift.breakTime, `${place}.breakTime`);
  const names = ruleSets.map(({ id }) => String(id));
  if (shift.ruleSet !== undefined && !names.includes(String(shift.ruleSet))) {
    refuse(`${place}.ruleSet`, unknownName(String(shift.ruleSet), names));
  }
}

function spanText(start: number, length: number): string {
  return `${clockTime(start)} to ${clockTime(start + length)}`;
}

function checkRange(range: Range | undefined, place: string): void {
  const { min = 0, max = Infinity } = range ?? {};
  if (range && range.min === undefined && range.max === undefined) refuse(place, 'give min, max or both');
  if (max < min) refuse(place, `max ${max} is under min ${min}`);
}

function requireWholePeriods({ periodLength }: Instance, minutes: number | undefined, place: string): void {
  if (minutes !== undefined && minutes % periodLength !== 0) {
    refuse(place, `${minutes} minutes are no whole number of periods of ${periodLength}`);
  }
}

function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}
