/** The statement once more, day by day. It shares no code with the checker or the solver. */
import loadHighs from 'highs';

const highs = await loadHighs();
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const OFF = { minutes: 0, cells: [] };

export const range = (length) => Array.from({ length }, (_, k) => k);

/** Every flexible shift of a day on these jobs, with the cells that it covers. */
function flexibleShifts(instance, day, jobs, { minShift, maxShift }, { switching, overrun }) {
  const { days, opens, periodLength } = instance;
  const periods = instance.jobs[0]?.demand[0].length ?? 0;
  const end = overrun && periods * periodLength === 1440 ? (days - day) * periods : periods;
  const grow = (first, sequence) => {
    const minutes = sequence.length * periodLength;
    if (minutes > maxShift || first + sequence.length > end) return [];
    const next = switching || minutes === 0 ? jobs : [sequence[0]];
    const longer = next.flatMap((job) => grow(first, [...sequence, job]));
    if (minutes < minShift) return longer;
    const at = (k) => opens + (first + k) * periodLength;
    const stints = sequence.map((job, k) => ({ job, start: at(k), end: at(k + 1) }));
    const cells = sequence.map((job, k) => `job ${job} ${day * periods + first + k}`);
    return [{ shift: { day, stints }, start: day * 1440 + at(0), minutes, cells }, ...longer];
  };
  return range(periods).flatMap((first) => grow(first, []));
}

/** For each day, the day off and every shift that breaks no rule by itself, with the penalties that it brings. */
export function optionsOf(instance, employee) {
  const terms = { ...instance.rules, ...employee };
  const jobs = [...new Set(employee.jobs ?? instance.jobs.map(({ name }) => name))];
  const isAvailable = ({ start, minutes }) => {
    for (let reached = start; employee.availabilities && reached < start + minutes; ) {
      const ends = employee.availabilities
        .filter((window) => window.day * 1440 + window.start <= reached)
        .map(({ day, end }) => day * 1440 + end);
      if (!ends.some((end) => end > reached)) return false;
      reached = Math.max(...ends);
    }
    return true;
  };
  return range(instance.days).map((day) => {
    const named = instance.shifts.map(({ name, start, length: minutes, notFollowedBy }) => ({
      ...{ name, minutes, notFollowedBy, shift: { day, shift: name }, cells: [`shift ${name} ${day}`] },
      start: start === undefined ? undefined : day * 1440 + start,
    }));
    const flexible = flexibleShifts(instance, day, jobs, terms, { switching: terms.switchJobs, overrun: true });
    const shifts = employee.daysOff.includes(day) ? [] : [...named, ...flexible].filter(isAvailable);
    const requests = instance.requests.filter((request) => request.employee === employee.name && request.day === day);
    return [OFF, ...shifts].map((option) => ({
      ...option,
      shift: option.shift && { employee: employee.name, ...option.shift },
      penalty: requests
        .filter(({ shift, works }) => works !== (shift === undefined ? option !== OFF : shift === option.name))
        .reduce((sum, { penalty }) => sum + penalty, 0),
    }));
  });
}

/** An employee's rules as a machine. `step` gives nothing for an option that breaks one; `pay` is infinite if the end does. */
export function machineOf(instance, employee) {
  const terms = { ...instance.rules, ...employee };
  const { maxByShift = {}, pay: steps = [] } = terms;
  const first = { run: 0, isWorking: false, minutes: 0, workdays: 0, weekends: 0, counts: {}, barred: [] };
  const step = (state, day, { shift, name, start, minutes, notFollowedBy = [] }) => {
    const isWorking = shift !== undefined;
    const least = state.isWorking ? terms.minConsecutiveDays : terms.minConsecutiveDaysOff;
    if (isWorking !== state.isWorking && state.run < day && state.run < least) return undefined;
    const next = { ...state, isWorking, run: isWorking === state.isWorking ? state.run + 1 : 1, barred: notFollowedBy };
    if (!isWorking) return next;
    if (state.barred.includes(name) || start < state.rested) return undefined;
    const weekday = WEEKDAYS[(WEEKDAYS.indexOf(instance.firstDay) + day) % 7];
    if (weekday === 'Saturday' || (weekday === 'Sunday' && !state.isWorking)) next.weekends++;
    if (start !== undefined) next.rested = start + minutes + (terms.minRest ?? 0);
    if (name in maxByShift) next.counts = { ...state.counts, [name]: (state.counts[name] ?? 0) + 1 };
    next.minutes += minutes;
    next.workdays++;
    const isOver =
      next.run > terms.maxConsecutiveDays ||
      next.minutes > terms.maxMinutes ||
      next.workdays > terms.maxWorkdays ||
      next.weekends > terms.maxWeekendsWorked ||
      next.counts[name] > maxByShift[name];
    return isOver ? undefined : next;
  };
  const pay = ({ minutes, workdays }) => {
    if (minutes < terms.minMinutes || workdays < terms.minWorkdays) return Infinity;
    let [left, total] = [minutes, 0];
    for (const { from, perHour } of steps.toReversed()) {
      total += (Math.max(0, left - from) * perHour) / 60;
      left = Math.min(left, from);
    }
    return total;
  };
  return { first, step, pay };
}

/** Every valid schedule of an employee. */
export function schedulesOf(instance, employee) {
  const { first, step, pay } = machineOf(instance, employee);
  let partial = [{ state: first, chosen: [] }];
  for (const [day, options] of optionsOf(instance, employee).entries()) {
    partial = partial
      .flatMap(({ state, chosen }) =>
        options.map((one) => ({ state: step(state, day, one), chosen: [...chosen, one] })),
      )
      .filter(({ state }) => state);
  }
  return partial
    .filter(({ state }) => pay(state) < Infinity)
    .map(({ state, chosen }) => ({
      shifts: chosen.flatMap(({ shift }) => shift ?? []),
      cells: chosen.flatMap(({ cells }) => cells),
      cost: chosen.reduce((sum, { penalty }) => sum + penalty, pay(state)),
    }));
}

export function unassignedOf(instance) {
  const { unassigned } = instance.rules;
  return range(unassigned ? instance.days : 0)
    .flatMap((day) => instance.jobs.flatMap(({ name }) => flexibleShifts(instance, day, [name], unassigned, {})))
    .map(({ shift, cells, minutes }) => ({ shifts: [shift], cells, cost: (minutes * unassigned.perHour) / 60 }));
}

function needsOf({ days, shifts, cover, jobs, rules }) {
  const base = { people: 0, shortage: rules.shortage ?? { cost: 0, max: 0 }, surplus: rules.surplus ?? { cost: 0 } };
  return new Map([
    ...shifts.flatMap(({ name }) => range(days).map((day) => [`shift ${name} ${day}`, base])),
    ...cover.map((entry) => [`shift ${entry.shift} ${entry.day}`, { ...base, ...entry }]),
    ...jobs.flatMap((job) =>
      job.demand.flat().map((people, k) => [`job ${job.name} ${k}`, { ...base, ...job, people }]),
    ),
  ]);
}

/** The least cost and a solution that has it: a MIP picks among all schedules and all unassigned shifts. */
export function optimumOf(instance) {
  const schedules = instance.employees.map((employee) => schedulesOf(instance, employee));
  if (schedules.some(({ length }) => length === 0)) return { optimum: Infinity };
  const columns = [...schedules.flat(), ...unassignedOf(instance)];
  const names = new Map(columns.map((column, k) => [column, `x${k}`]));
  const objective = columns.map(({ cost }, k) => `+ ${cost} x${k}`);
  const rows = schedules.map((own) => `${own.map((column) => `+ ${names.get(column)}`).join('\n')} = 1`);
  const bounds = [];
  const needs = needsOf(instance);
  const staff = new Map([...needs.keys()].map((cell) => [cell, []]));
  for (const [k, { cells }] of columns.entries()) for (const cell of cells) staff.get(cell).push(`+ x${k}`);
  for (const [cell, { people, shortage, surplus }] of needs) {
    for (const [sign, { cost, rising = [], max = 1000 }] of Object.entries({ '+': shortage, '-': surplus })) {
      for (const [k, price] of [cost, ...rising].entries()) {
        const name = `y${bounds.length}`;
        bounds.push(`${name} <= ${Math.max(0, Math.min(max - k, k < rising.length ? 1 : Infinity))}`);
        objective.push(`+ ${price} ${name}`);
        staff.get(cell).push(`${sign} ${name}`);
      }
    }
    rows.push(`${staff.get(cell).join('\n')} = ${people}`);
  }
  const text = ['Minimize', objective, 'Subject To', rows, 'Bounds', bounds, 'Generals', [...names.values()], 'End'];
  const options = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, presolve: 'off' };
  const { Status, Columns, ObjectiveValue } = highs.solve(text.flat().join('\n'), options);
  if (Status === 'Infeasible') return { optimum: Infinity };
  if (Status !== 'Optimal') throw new Error(`The reference MIP ended as ${Status}`);
  const used = columns.flatMap((column, k) => range(Math.round(Columns[`x${k}`].Primal)).map(() => column));
  return { optimum: ObjectiveValue, solution: { shifts: used.flatMap(({ shifts }) => shifts) } };
}
