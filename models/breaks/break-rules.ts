/** The rules on one person's breaks, as the statement gives them. Times are minutes from the shift's start. */
import type { Range, Rules } from './schema.js';
import type { RuleName } from './violation.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `at` is the position of the break that it is about, if any. */
export type Report = (rule: RuleName, cause: string, at?: number) => void;

/** The breaks are in order, apart from each other and within the shift. */
export function checkBreaks(rules: Rules, length: number, breaks: readonly Span[], report: Report): void {
  const { count, total, meal, patterns } = rules;
  const minutes = breaks.reduce((sum, { start, end }) => sum + end - start, 0);
  if (!isIn(breaks.length, count))
    report('count', `the number of breaks is ${breaks.length}; expected ${inWords(count)}`);
  if (!isIn(minutes, total)) report('total', `its breaks take ${minutes} minutes; expected ${inWords(total)}`);
  for (const k of breaks.keys()) checkBreak(rules, breaks, k, report);
  checkWork(rules, length, breaks, report);

  if (meal && length > (meal.forShiftsOver ?? 0)) {
    const { minLength, earliestStart = 0, latestEnd = length } = meal;
    if (!breaks.some(({ start, end }) => end - start >= minLength && start >= earliestStart && end <= latestEnd)) {
      report(
        'meal',
        `no break of ${minLength} minutes or more lies between its minutes ${earliestStart} and ${latestEnd}`,
      );
    }
  }
  const isListed = patterns?.some(
    ({ starts, lengths }) =>
      starts.length === breaks.length &&
      breaks.every(({ start, end }, k) => start === starts[k] && end - start === lengths[k]),
  );
  if (isListed === false) report('patterns', 'its breaks are none of the listed patterns');
}

function checkBreak({ length, windows, longWork }: Rules, breaks: readonly Span[], k: number, report: Report): void {
  const { start, end } = breaks[k];
  const [name, window, before] = [`break ${k + 1}`, windows?.[k], start - (breaks[k - 1]?.end ?? 0)];
  const allowed = { min: window?.length?.min ?? length?.min, max: window?.length?.max ?? length?.max };
  if (!isIn(end - start, allowed))
    report('length', `${name} lasts ${end - start} minutes; expected ${inWords(allowed)}`, k);
  if (window && (start < window.earliest || start > window.latest)) {
    report('windows', `${name} starts ${start} minutes in; expected ${window.earliest} to ${window.latest}`, k);
  }
  if (longWork && before >= longWork.from && end - start < longWork.minBreak) {
    const expected = `expected at least ${longWork.minBreak} after ${before} minutes of work`;
    report('longWork', `${name} lasts ${end - start} minutes; ${expected}`, k);
  }
}

function checkWork(rules: Rules, length: number, breaks: readonly Span[], report: Report): void {
  if (breaks.length === 0) {
    const most = Math.min(rules.firstWork?.max ?? Infinity, rules.lastWork?.max ?? Infinity);
    if (length > most) report('work', `it has ${length} minutes of work without a break; expected at most ${most}`);
    return;
  }
  for (let k = 0; k <= breaks.length; k++) {
    const minutes = (breaks[k]?.start ?? length) - (breaks[k - 1]?.end ?? 0);
    const rule = k === 0 ? 'firstWork' : k === breaks.length ? 'lastWork' : 'work';
    const found = `the work ${k === 0 ? 'before break 1' : `after break ${k}`} lasts ${minutes} minutes`;
    if (!isIn(minutes, rules[rule])) report(rule, `${found}; expected ${inWords(rules[rule])}`, Math.max(0, k - 1));
    if (k > 0 && minutes < (rules.familiarisation ?? 0)) {
      report('familiarisation', `${found}; familiarisation alone takes ${rules.familiarisation}`, k - 1);
    }
  }
}

export function isIn(value: number, { min = 0, max = Infinity }: Range = {}): boolean {
  return value >= min && value <= max;
}

export function inWords({ min = 0, max = Infinity }: Range = {}): string {
  if (min === max) return String(min);
  if (min === 0) return `at most ${max}`;
  return max === Infinity ? `at least ${min}` : `${min} to ${max}`;
}
