/** The rules once more, moment by moment. It needs stated availabilities, and tasks whose ids are their positions. */
import { range } from './cases.js';

/** For each availability, every valid shift with a task, as in a solution and with its cost. Priorities count negative. */
export function allShifts(instance) {
  const { tasks, workers, weights, walking } = instance;
  const usualCost = walking || tasks.some(({ priority }) => priority !== undefined) ? 0 : 1;
  return workers.flatMap((worker) =>
    worker.availabilities.map((hours, availability) => {
      const given = [instance.rules, worker, hours].flatMap((rules) => Object.entries(rules));
      const rules = Object.fromEntries(given.filter(([, value]) => value !== undefined));
      const allowed = tasks.filter(
        ({ id, skill }) => (worker.tasks?.includes(id) ?? true) && (!skill || skill in worker.skills),
      );
      const costOf = ({ skill, level = 0, priority = 0 }) =>
        weights.underSkill * Math.max(0, level - (worker.skills[skill] ?? 0)) - weights.priority * priority;
      return range(2 ** allowed.length - 1).flatMap((mask) => {
        const chosen = allowed.filter((_, k) => (mask + 1) & (1 << k));
        const base = chosen.reduce((sum, task) => sum + costOf(task), worker.cost ?? usualCost);
        return (walking ? routes(instance, rules, chosen) : timings(rules, chosen)).map(({ cost = 0, ...timing }) => ({
          ...{ worker: worker.id, availability, tasks: chosen.map(({ id }) => id), ...timing },
          ...{ cost: base + cost, minRest: rules.minRest },
        }));
      });
    }),
  );
}

function timings(rules, tasks) {
  const { capacity, maxGroups = 99, minShift = 0, maxShift = 99, breakAfter = 0, breakLength = 0 } = rules;
  const groupOf = ({ group, skill }) => group ?? skill;
  const at = (time) => tasks.filter(({ start, end }) => start <= time && time < end);
  const isIdle = (from, to) => tasks.every(({ start, end }) => end <= from || start >= to);
  const widthOf = (task) =>
    rules.taskBandwidths[task.id] ?? rules.bandwidths[groupOf(task)] ?? task.bandwidth ?? capacity;
  const isCrowded = (running) =>
    running.reduce((sum, task) => sum + widthOf(task), 0) > capacity || new Set(running.map(groupOf)).size > maxGroups;
  if (tasks.some(({ start }) => isCrowded(at(start)))) return [];
  const { minBreak = breakLength, breakFrom = 0, breakUntil = 99, preparation } = rules;
  const breaksIn = (from, until, lacking) => {
    if (lacking <= 0) return [];
    if (from >= until) return undefined;
    for (let end = from + Math.max(1, minBreak); end <= until; end++) {
      if (!isIdle(from, end + preparation)) break;
      const later = breaksIn(end + preparation, until, lacking - (end - from));
      if (later) return [{ start: from, end }, ...later];
    }
    return breaksIn(from + 1, until, lacking);
  };
  const found = [];
  for (let start = rules.start; tasks.every((task) => task.start >= start); start++) {
    for (let end = rules.end; tasks.every((task) => task.end <= end); end--) {
      if (end - start < minShift || end - start > maxShift) continue;
      const breaks = breaksIn(
        start + breakFrom,
        Math.min(end, start + breakUntil),
        end - start > breakAfter ? breakLength : 0,
      );
      if (breaks) found.push({ start, end, breaks });
    }
  }
  return found;
}

/** Tries every order. */
function routes({ walking, weights }, rules, tasks, place = 'depot', time = rules.start, cost = 0) {
  const walkTo = (next) => walking.times?.[place][next] ?? (place === next ? 0 : walking.time);
  if (tasks.length === 0) {
    const back = time + walkTo('depot');
    const end = Math.max(back, rules.end);
    if (end - rules.end > rules.maxOvertime || back - rules.start > rules.maxShift) return [];
    return [
      {
        start: rules.start,
        end,
        cost: cost + weights.walking * walkTo('depot') + weights.overtime * (end - rules.end),
      },
    ];
  }
  return tasks.flatMap((task) => {
    const late = Math.max(0, time + walkTo(task.location) - task.start);
    if (late > (task.maxLateness ?? rules.maxLateShare * (task.end - task.start))) return [];
    const paid = cost + weights.walking * walkTo(task.location) + weights.lateness * late;
    return routes(
      { walking, weights },
      rules,
      tasks.filter((other) => other !== task),
      task.location,
      task.end,
      paid,
    );
  });
}

/** The least cost, with a plan that has it. It takes workers one by one, and keeps the best plan for each tally of tasks. */
export function bruteForce(instance) {
  const { tasks, workers, weights } = instance;
  const openings = allShifts(instance);
  const extended = (plans, additions, fits = (_plan, _more) => true) =>
    plans.flatMap((plan) =>
      additions
        .filter((more) => fits(plan, more))
        .map((more) => ({
          cost: plan.cost + more.cost,
          shifts: [...plan.shifts, ...more.shifts],
          tally: plan.tally.map((count, k) => count + more.tally[k]),
        })),
    );
  const cheapest = (plans) => [
    ...new Map(
      plans
        .filter(({ tally }) => tally.every((count, k) => count <= tasks[k].demand))
        .sort((a, b) => b.cost - a.cost)
        .map((plan) => [plan.tally.join(), plan]),
    ).values(),
  ];
  const nothing = { cost: 0, shifts: [], tally: tasks.map(() => 0) };
  const isRested = ({ shifts: [a] }, { shifts: [b] }) =>
    !a || !b || Math.max(a.start - b.end, b.start - a.end) >= a.minRest;
  let plans = [nothing];
  for (const { id } of workers) {
    const options = openings
      .filter((shifts) => shifts[0]?.worker === id)
      .map((shifts) => shifts.filter((shift) => !shifts.some((other) => isTighter(other, shift))))
      .map((shifts) =>
        shifts.map((shift) => ({
          cost: shift.cost,
          shifts: [shift],
          tally: tasks.map((task) => Number(shift.tasks.includes(task.id))),
        })),
      );
    const own = options.reduce((sofar, more) => extended(sofar, [nothing, ...more], isRested), [nothing]);
    plans = cheapest(extended(plans, cheapest(own)));
  }
  const openCost = ({ optional, demand, maxOutsourced, start, end }, count) =>
    optional ? 0 : demand - count > maxOutsourced ? Infinity : weights.outsourcing * (demand - count) * (end - start);
  return plans
    .map(({ cost, shifts, tally }) => ({
      shifts,
      cost: tasks.reduce((sum, task, k) => sum + openCost(task, tally[k]), cost),
    }))
    .reduce((best, plan) => (plan.cost < best.cost ? plan : best));
}

function isTighter(a, b) {
  return (
    a !== b &&
    a.start >= b.start &&
    a.end <= b.end &&
    a.tasks.length === b.tasks.length &&
    a.tasks.every((id, k) => id === b.tasks[k])
  );
}
