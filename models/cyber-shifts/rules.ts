/** The checker. It reads patterns as the names of shifts, and knows nothing of the pattern graph. */
import type { Verdict } from '../../src/index.js';
import { type Demand, type Instance, type Level, NOISE, type OnCallUse, type Solution, type Staff } from './schema.js';
import type { RuleName, Violation } from './violation.js';

type Pattern = Staff[number]['pattern'];

export function check(instance: Instance, { staff }: Solution): Verdict {
  const unreadable = staff.flatMap((group, k) => inGroup(staff, k, shapeViolations(instance, group)));
  if (unreadable.length > 0) return { objective: null, violations: unreadable };
  const violations = [
    ...staff.flatMap(({ level, pattern }, k) =>
      inGroup(staff, k, patternViolations(instance, levelNamed(instance, level), pattern)),
    ),
    ...headCountViolations(instance, staff),
    ...instance.demand.flatMap((slot) => inSlot(slot, slotViolations(instance, staff, slot))),
  ];
  const { salaries, bonuses, onCall } = costsOf(instance, staff);
  return { objective: salaries + bonuses + onCall, violations };
}

export function costsOf(instance: Instance, staff: Staff): { salaries: number; bonuses: number; onCall: number } {
  const salaryOf = ({ level, count }: Staff[number]) => count * levelNamed(instance, level).salary;
  const bonusOf = (shift: string | null) => instance.shifts.find(({ name }) => name === shift)?.bonus ?? 0;
  return {
    salaries: sum(staff, salaryOf),
    bonuses: sum(staff, (group) => (salaryOf(group) * sum(group.pattern, bonusOf)) / shiftsPerPeriod(instance)),
    onCall: sum(onCallUse(instance, staff), ({ expectedCost }) => expectedCost),
  };
}

export function shiftsPerPeriod({ days, workRules }: Instance): number {
  return (days.length / workRules.daysPerWeek) * workRules.shiftsPerWeek;
}

/** One entry for each of the instance's `demand`. */
export function onCallUse(instance: Instance, staff: Staff): OnCallUse[] {
  return instance.demand.map((slot) => onCallAt(instance, slot, capacityOf(instance, present(instance, staff, slot))));
}

export function onCallAt({ onCall }: Instance, { day, shift, alerts, weights }: Demand, capacity: number): OnCallUse {
  const calls = alerts.map((volume) => Math.ceil(Math.max(0, volume - capacity) / onCall.rate));
  const mean = (values: number[]) => sum(values, (value, k) => value * weights[k]) / sum(weights, (weight) => weight);
  const [probability, expectedCalls] = [mean(calls.map(Math.sign)), mean(calls)];
  return { day, shift, capacity, probability, expectedCalls, expectedCost: expectedCalls * onCall.cost[shift] };
}

export function patternViolations(instance: Instance, level: Level, pattern: Pattern): Violation[] {
  const { days } = instance;
  const { weekends, maxWeekendsWorked = Infinity } = instance.workRules;
  const violations = [
    ...countViolations(instance, pattern),
    ...restViolations(instance, pattern),
    ...runViolations(instance, pattern),
  ];
  pattern.forEach((shift, day) => {
    if (shift === null || !level.barredShifts.includes(shift)) return;
    const message = `works ${days[day]} ${shift}, which is barred to ${level.name}`;
    violations.push({ rule: 'barredShifts', message, marks: [`day ${day}`] });
  });
  const worked = weekends.filter((weekend) => weekend.some((day) => pattern[days.indexOf(day)] !== null)).length;
  if (worked > maxWeekendsWorked) {
    violations.push({ rule: 'maxWeekendsWorked', message: `works ${worked} weekends; at most ${maxWeekendsWorked}` });
  }
  return violations;
}

export function shapeViolations({ days, shifts, levels }: Instance, { level, pattern }: Staff[number]): Violation[] {
  const violations: Violation[] = [];
  const expectName = (rule: RuleName, found: string, known: readonly { name: string }[]): void => {
    const names = known.map(({ name }) => name);
    if (!names.includes(found)) violations.push({ rule, message: `"${found}" is not one of ${names.join(', ')}` });
  };
  expectName('unknownId', level, levels);
  for (const shift of new Set(pattern)) if (shift !== null) expectName('unknownId', shift, shifts);
  if (pattern.length !== days.length) {
    violations.push({ rule: 'patternLength', message: `has ${pattern.length} days; expected ${days.length}` });
  }
  return violations;
}

function countViolations({ workRules }: Instance, pattern: Pattern): Violation[] {
  const { daysPerWeek, shiftsPerWeek, shiftLimits } = workRules;
  const violations: Violation[] = [];
  const limit = (rule: RuleName, span: Pattern, when: string, shift: string, most = Infinity): void => {
    const times = span.filter((worked) => worked === shift).length;
    if (times > most) violations.push({ rule, message: `works ${shift} ${times} times ${when}; at most ${most}` });
  };
  for (let first = 0; first < pattern.length; first += daysPerWeek) {
    const week = pattern.slice(first, first + daysPerWeek);
    const when = `in week ${first / daysPerWeek + 1}`;
    const worked = week.filter((shift) => shift !== null).length;
    if (worked !== shiftsPerWeek) {
      violations.push({ rule: 'shiftsPerWeek', message: `works ${worked} shifts ${when}; expected ${shiftsPerWeek}` });
    }
    for (const { shift, perWeek } of shiftLimits) limit('perWeek', week, when, shift, perWeek);
  }
  for (const { shift, perPeriod } of shiftLimits) limit('perPeriod', pattern, 'in all', shift, perPeriod);
  return violations;
}

function restViolations({ days, shifts, workRules }: Instance, pattern: Pattern): Violation[] {
  const { wrap, minHoursBetweenStarts: least } = workRules;
  const starts = pattern.flatMap((worked, day) =>
    shifts
      .filter(({ name }) => name === worked)
      .map(({ name, startHour }) => ({ day, hour: 24 * day + startHour, name: `${days[day]} ${name}` })),
  );
  if (wrap && starts.length > 0) starts.push({ ...starts[0], hour: starts[0].hour + 24 * days.length });
  return starts.slice(1).flatMap((start, k) => {
    const hours = start.hour - starts[k].hour;
    const message = `starts ${start.name} ${hours} hours after ${starts[k].name}; at least ${least}`;
    if (hours >= least - NOISE) return [];
    return [{ rule: 'minHoursBetweenStarts', message, marks: [`day ${starts[k].day}`, `day ${start.day}`] }];
  });
}

function runViolations({ days, workRules }: Instance, pattern: Pattern): Violation[] {
  const { wrap, maxConsecutiveDays: most } = workRules;
  if (most === undefined) return [];
  let run = 0;
  for (let day = 0; day < days.length + (wrap ? most : 0); day++) {
    run = pattern[day % days.length] === null ? 0 : run + 1;
    if (run > most) {
      const message = `works ${run} days running up to ${days[day % days.length]}; at most ${most}`;
      return [{ rule: 'maxConsecutiveDays', message, marks: [`day ${day % days.length}`] }];
    }
  }
  return [];
}

function headCountViolations({ levels, maxStaff }: Instance, staff: Staff): Violation[] {
  const total = sum(staff, ({ count }) => count);
  const violations: Violation[] = levels.flatMap(({ name, minShare }) => {
    const count = countOf(staff, name);
    const message = `${name}: ${count} of ${total} analysts; the share must be at least ${minShare}`;
    return count < (minShare - NOISE) * total ? [{ rule: 'minShare', message, marks: [`level ${name}`] }] : [];
  });
  if (total > maxStaff) violations.push({ rule: 'maxStaff', message: `staff: ${total} analysts; at most ${maxStaff}` });
  return violations;
}

function slotViolations(instance: Instance, staff: Staff, slot: Demand): Violation[] {
  const crew = present(instance, staff, slot);
  const violations = instance.ratioRules.flatMap(({ level, allowance, per }): Violation[] => {
    const most = allowance + sum(Object.entries(per), ([other, each]) => each * countOf(crew, other));
    const message = `has ${countOf(crew, level)} of level ${level}; the others present allow ${most}`;
    return countOf(crew, level) > most + NOISE ? [{ rule: 'ratioRules', message }] : [];
  });
  const [capacity, base] = [capacityOf(instance, crew), slot.alerts[slot.baseScenario]];
  if (capacity < base) {
    violations.push({ rule: 'baseScenario', message: `can handle ${capacity} alerts; the base scenario has ${base}` });
  }
  return violations;
}

function present({ days }: Instance, staff: Staff, { day, shift }: Demand): Staff {
  const index = days.indexOf(day);
  return staff.filter(({ pattern }) => pattern[index] === shift);
}

function capacityOf(instance: Instance, crew: Staff): number {
  return sum(crew, ({ level, count }) => count * levelNamed(instance, level).rate);
}

function countOf(staff: Staff, name: string): number {
  return sum(staff, ({ level, count }) => (level === name ? count : 0));
}

function levelNamed({ levels }: Instance, level: string): Level {
  return levels.find(({ name }) => name === level) as Level;
}

function inGroup(staff: Staff, k: number, violations: Violation[]): Violation[] {
  const place = staff[k].name === undefined ? `staff[${k}]` : `analyst ${staff[k].name}`;
  return violations.map(({ rule, message, marks = [] }) => ({
    rule,
    message: `${place}: ${message}`,
    marks: [`group ${k}`, ...marks.map((mark) => `group ${k} ${mark}`)],
  }));
}

function inSlot({ day, shift }: Demand, violations: Violation[]): Violation[] {
  const place = `${day} ${shift}`;
  return violations.map(({ rule, message }) => ({ rule, message: `${place}: ${message}`, marks: [`slot ${place}`] }));
}

function sum<Item>(items: readonly Item[], term: (item: Item, index: number) => number): number {
  return items.reduce((total, item, index) => total + term(item, index), 0);
}
