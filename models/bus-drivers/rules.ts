/** The checker. It follows the rules as docs/bus-drivers.md states them, and shares nothing with the pricer. */

import type { Verdict } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { legName, shiftName } from './names.js';
import { type Instance, type Leg, NO_TRANSFER, type Rules, type Solution } from './schema.js';
import type { RuleName, Violation } from './violation.js';

/** What lies between two legs of a shift: the rest first, then the ride. */
export interface Pause {
  readonly start: number;
  readonly gap: number;
  readonly ride: number;
  readonly rest: number;
  readonly kind: 'wait' | 'rest' | 'split';
  readonly change: boolean;
}

export interface Shift {
  /** In time order. */
  readonly legs: readonly number[];
  readonly pauses: readonly Pause[];
  readonly start: number;
  readonly end: number;
  readonly driving: number;
  readonly unpaid: number;
  readonly work: number;
  /** What each of the rules' `weights` is charged on. */
  readonly charged: Readonly<Record<keyof Rules['weights'], number>>;
  readonly cost: number;
  readonly violations: readonly Violation[];
}

export function check(instance: Instance, solution: Solution): Verdict {
  const violations: Violation[] = [];
  const drivers: number[][] = instance.legs.map(() => []);
  let objective: number | null = 0;
  for (const [index, { legs }] of solution.shifts.entries()) {
    const report = (rule: RuleName, message: string, marks: readonly string[] = []) =>
      violations.push({
        rule,
        message: `shift ${shiftName(solution, index)}: ${message}`,
        marks: [`shift ${index}`, ...marks.map((mark) => `shift ${index} ${mark}`)],
      });
    for (const leg of legs) {
      if (leg in drivers) drivers[leg].push(index);
      else report('unknownId', `there is no leg ${leg}; legs run from 0 to ${drivers.length - 1}`);
    }
    if (!legs.every((leg) => leg in drivers)) objective = null;
    else if (legs.length > 0) {
      const shift = evaluateShift(instance, legs);
      for (const { rule, message, marks } of shift.violations) report(rule, message, marks);
      if (objective !== null) objective += shift.cost;
    }
  }
  drivers.forEach((holders, leg) => {
    if (holders.length === 1) return;
    const names = holders.map((shift) => shiftName(solution, shift));
    const found =
      holders.length === 0 ? 'in no shift' : `driven ${holders.length} times, in shifts ${names.join(', ')}`;
    violations.push({ rule: 'cover', message: `leg ${legName(instance, leg)} is ${found}`, marks: [`leg ${leg}`] });
  });
  return { objective, violations };
}

/** Costs a shift of at least one leg, and lists the rules that it breaks. */
export function evaluateShift(instance: Instance, legNumbers: readonly number[]): Shift {
  const { rules, extra } = instance;
  const numbers = [...legNumbers].sort((a, b) => instance.legs[a].start - instance.legs[b].start);
  const legs = numbers.map((number) => instance.legs[number]);
  const [first, last] = [legs[0], legs[legs.length - 1]];
  const violations: Violation[] = [];
  const report = (rule: RuleName, message: string, marks?: string[]) => violations.push({ rule, message, marks });
  const limit = (rule: 'maxSpan' | 'maxDriving' | 'maxDrivingBlock' | 'maxWork', what: string, found: number) => {
    if (found > rules[rule]) report(rule, `${what} is ${found} minutes; ${rule} allows ${rules[rule]}`);
  };

  const start = first.start - (extra[first.startPos]?.startWork ?? 0);
  const end = last.end + (extra[last.endPos]?.endWork ?? 0);
  limit('maxSpan', 'the span', end - start);

  const pauses = legs.slice(1).map((leg, k) => {
    const fault = connectionFault(instance, legs[k], leg);
    if (fault) {
      const [from, to] = [numbers[k], numbers[k + 1]];
      const message = `leg ${legName(instance, to)} cannot follow leg ${legName(instance, from)}: ${fault}`;
      report('connection', message, [`leg ${from}`, `leg ${to}`]);
    }
    return pauseBetween(instance, legs[k], leg);
  });

  const driving = sum(legs.map((leg) => leg.end - leg.start));
  limit('maxDriving', 'the driving time', driving);
  limit('maxDrivingBlock', 'the longest driving without a break', longestDrivingBlock(rules, legs, pauses));

  const splits = pauses.filter(({ kind }) => kind === 'split');
  const rests = pauses.filter(({ kind }) => kind === 'rest');
  const qualifies = hasQualifyingRests(rules, start, pauses);
  const unpaid = qualifies ? unpaidRest(rules, start, end, rests) : 0;
  const work = end - start - sum(splits.map(({ rest }) => rest)) - unpaid;
  limit('maxWork', 'the working time', work);
  if (work >= rules.restNeededFrom && !qualifies) {
    const needs = `a rest break of ${rules.longRest} minutes, and one that starts in the first ${rules.firstRestBy}`;
    report('restNeededFrom', `${work} minutes of work need ${needs}`);
  }
  const rested = sum(rests.map(({ rest }) => rest));
  if (work > rules.extendedRestAbove && rested < rules.extendedRest) {
    report(
      'extendedRest',
      `${work} minutes of work need ${rules.extendedRest} minutes of rest breaks, found ${rested}`,
    );
  }

  const { weights } = rules;
  const charged = {
    paid: Math.max(work, rules.minPaid),
    span: end - start,
    ride: sum(pauses.map(({ ride }) => ride)),
    change: pauses.filter(({ change }) => change).length,
    split: splits.length,
  };
  const cost =
    weights.paid * charged.paid +
    weights.span * charged.span +
    weights.ride * charged.ride +
    weights.change * charged.change +
    weights.split * charged.split;
  return { legs: numbers, pauses, start, end, driving, unpaid, work, charged, cost, violations };
}

function connectionFault({ distances }: Instance, from: Leg, to: Leg): string | undefined {
  const gap = to.start - from.end;
  if (gap < 0) return `it starts at ${clockTime(to.start)}, before the other ends at ${clockTime(from.end)}`;
  if (isSame(from.tour, to.tour) && isSame(from.endPos, to.startPos)) return undefined;
  const needed = distances[from.endPos][to.startPos];
  if (needed >= NO_TRANSFER) return `there is no transfer from position ${from.endPos} to ${to.startPos}`;
  return gap < needed ? `the transfer takes ${needed} minutes, and the gap is ${gap}` : undefined;
}

function pauseBetween({ distances, rules }: Instance, from: Leg, to: Leg): Pause {
  const gap = to.start - from.end;
  const ride = isSame(from.endPos, to.startPos) ? 0 : distances[from.endPos][to.startPos];
  const rest = gap - ride;
  const kind = rest >= rules.minSplit ? 'split' : rest >= rules.minRest ? 'rest' : 'wait';
  return { start: from.end, gap, ride, rest, kind, change: !isSame(from.tour, to.tour) };
}

function longestDrivingBlock(rules: Rules, legs: readonly Leg[], pauses: readonly Pause[]): number {
  let [longest, block] = [0, 0];
  let gaps: number[] = [];
  legs.forEach((leg, k) => {
    if (k > 0) gaps.push(pauses[k - 1].gap);
    if (rules.drivingBreaks.some(({ length, count }) => gaps.filter((gap) => gap >= length).length >= count)) {
      [block, gaps] = [0, []];
    }
    block += leg.end - leg.start;
    longest = Math.max(longest, block);
  });
  return longest;
}

function hasQualifyingRests(rules: Rules, start: number, pauses: readonly Pause[]): boolean {
  let splitTime = 0;
  let [hasLong, hasEarly] = [false, false];
  for (const pause of pauses) {
    if (pause.kind === 'split') splitTime += pause.rest;
    if (pause.kind !== 'rest') continue;
    hasLong ||= pause.rest >= rules.longRest;
    hasEarly ||= pause.start <= start + rules.firstRestBy + splitTime;
  }
  return hasLong && hasEarly;
}

function unpaidRest(rules: Rules, start: number, end: number, rests: readonly Pause[]): number {
  const overlaps = (margin: number) =>
    rests.map((pause) => Math.min(pause.start + pause.rest, end - margin) - Math.max(pause.start, start + margin));
  const isCentred = overlaps(rules.centredMargin).some((overlap) => overlap >= rules.centredRest);
  const unpaid = sum(overlaps(rules.unpaidMargin).filter((overlap) => overlap >= rules.minRest));
  return Math.min(unpaid, isCentred ? rules.maxUnpaidCentred : rules.maxUnpaid);
}

/** Position 3 and position "3" are one, as they are among the keys of `distances`. */
function isSame(a: number | string, b: number | string): boolean {
  return a === b || String(a) === String(b);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
