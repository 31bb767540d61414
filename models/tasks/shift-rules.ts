/** The part of the checker that concerns one shift. */
import type { StatedShift, Task, Worker } from './schema.js';
import { groupOf, placeOf, type Span, type Statement, spanOf, type Terms, valueAt } from './statement.js';
import type { RuleName } from './violation.js';

/** Gets the marks of the picture that the violation concerns. */
export type Report = (rule: RuleName, message: string, ...marks: string[]) => void;

interface Timing extends Span {
  readonly walking: number;
  readonly overtime: number;
  /** By task. */
  readonly lateness: readonly number[];
  readonly walks: readonly Span[];
}

export interface Account extends Timing {
  readonly index: number;
  readonly worker: Worker;
  readonly terms: Terms;
  /** In the order of the day. */
  readonly tasks: readonly Task[];
  readonly breaks: readonly Span[];
  readonly priority: number;
  readonly underSkill: number;
}

export function auditShift(
  statement: Statement,
  { index, shift, ...named }: { index: number; shift: StatedShift; worker: number; tasks: readonly Task[] },
  report: Report,
): Account {
  const worker = statement.instance.workers[named.worker];
  const tasks = [...new Set(named.tasks)].sort((a, b) => (statement.hasRoutes ? a.end - b.end : a.start - b.start));
  for (const { id } of tasks.length < named.tasks.length ? repeated(named.tasks) : []) {
    report('repeated', `task ${id} is listed more than once`, `task ${id}`);
  }
  const position = shift.availability ?? statement.availabilityAt(named.worker, shift.start ?? tasks[0].start);
  const terms = statement.terms[named.worker][position];
  const breaks = (shift.breaks ?? []).toSorted((a, b) => a.start - b.start);
  const underSkill = checkSkills(worker, tasks, report);
  const timing = statement.hasRoutes
    ? checkRoute(statement, terms, shift, tasks, report)
    : checkHours(terms, shift, tasks, report);
  if (!statement.hasRoutes) {
    checkLoad(statement, worker, tasks, report);
    checkBreaks(terms, timing, breaks, tasks, report);
  }
  const priority = tasks.reduce((sum, { priority = 0 }) => sum + priority, 0);
  return { ...timing, index, worker, terms, tasks, breaks, priority, underSkill };
}

function repeated(tasks: readonly Task[]): Set<Task> {
  return new Set(tasks.filter((task, k) => tasks.indexOf(task) < k));
}

/** Returns by how many levels the worker falls short, over all tasks. */
function checkSkills(worker: Worker, tasks: readonly Task[], report: Report): number {
  const listed = worker.tasks && new Set(worker.tasks.map(String));
  let shortfall = 0;
  for (const { id, skill, level = 0 } of tasks) {
    if (listed?.has(String(id)) === false) report('tasks', `task ${id} is not among their tasks`, `task ${id}`);
    const own = skill === undefined ? level : valueAt(worker.skills, skill);
    if (own === undefined) report('skills', `task ${id} needs the skill ${skill}, which they lack`, `task ${id}`);
    shortfall += Math.max(0, level - (own ?? 0));
  }
  return shortfall;
}

function checkHours(terms: Terms, shift: StatedShift, tasks: readonly Task[], report: Report): Timing {
  const worked = spanOf([...tasks, ...(shift.breaks ?? [])]);
  const { start = worked.start, end = worked.end } = shift;
  if (start < terms.start || end > terms.end)
    report('availability', `it runs ${during({ start, end })}; they are available ${during(terms)}`);
  if (end - start < terms.minShift) report('minShift', `it lasts ${end - start}; at least ${terms.minShift}`);
  if (end - start > terms.maxShift) report('maxShift', `it lasts ${end - start}; at most ${terms.maxShift}`);
  for (const task of tasks.filter((task) => task.start < start || task.end > end)) {
    report(
      'withinShift',
      `task ${task.id} runs ${during(task)}, and the shift ${during({ start, end })}`,
      `task ${task.id}`,
    );
  }
  return { start, end, walking: 0, overtime: 0, lateness: tasks.map(() => 0), walks: [] };
}

/** The load rises only when a task starts. */
function checkLoad(statement: Statement, worker: Worker, tasks: readonly Task[], report: Report): void {
  const { capacity, maxGroups = Infinity } = statement.instance.rules;
  for (const time of new Set(tasks.map(({ start }) => start))) {
    const running = tasks.filter(({ start, end }) => start <= time && time < end);
    const load = running.reduce((sum, task) => sum + statement.bandwidth(worker, task), 0);
    const groups = new Set(running.map(groupOf)).size;
    const marks = running.map(({ id }) => `task ${id}`);
    const these = `at ${time}, ${marks.join(' and ')}`;
    if (load > statement.maxLoad)
      report('capacity', `${these} take ${Number(load.toPrecision(12))}; at most ${capacity}`, ...marks);
    if (groups > maxGroups) report('maxGroups', `${these} are of ${groups} groups; at most ${maxGroups}`, ...marks);
  }
}

function checkBreaks(terms: Terms, shift: Span, breaks: readonly Span[], tasks: readonly Task[], report: Report): void {
  const { breakAfter, breakLength, breakFrom, breakUntil, preparation } = terms;
  const window = { start: shift.start + breakFrom, end: Math.min(shift.end, shift.start + breakUntil) };
  const shortest = Math.max(1, terms.minBreak);
  breaks.forEach((pause, k) => {
    const [it, ready] = [`the break ${during(pause)}`, pause.end + preparation];
    if (pause.end - pause.start < shortest) report('minBreak', `${it} is too short; at least ${shortest}`);
    if (pause.start < window.start || pause.end > window.end)
      report('breakWindows', `${it} is outside the time for breaks, ${during(window)}`);
    if (breaks[k + 1]?.start < ready) report('breakFree', `${it} leaves no room for another before ${ready}`);
    for (const { id } of tasks.filter(({ start, end }) => start < ready && end > pause.start))
      report('breakFree', `${it} leaves no room for task ${id} before ${ready}`, `task ${id}`);
  });
  const [length, taken] = [shift.end - shift.start, breaks.reduce((sum, { start, end }) => sum + end - start, 0)];
  if (length > breakAfter && taken < breakLength)
    report('breakLength', `it lasts ${length} with breaks of ${taken}; over ${breakAfter}, at least ${breakLength}`);
}

/** A worker leaves the depot at the start of the availability, and each task when it ends. */
function checkRoute(
  statement: Statement,
  terms: Terms,
  shift: StatedShift,
  tasks: readonly Task[],
  report: Report,
): Timing {
  const walks: Span[] = [];
  let [place, free] = [statement.depot, terms.start];
  const walkTo = (next: string): number => {
    const arrival = free + statement.walk(place, next);
    walks.push({ start: free, end: arrival });
    return arrival;
  };
  const lateness = tasks.map((task) => {
    const [late, most] = [Math.max(0, walkTo(placeOf(task)) - task.start), statement.maxLateness(task)];
    if (late > most) report('lateness', `they reach task ${task.id} ${late} late; at most ${most}`, `task ${task.id}`);
    [place, free] = [placeOf(task), task.end];
    return late;
  });
  const back = walkTo(statement.depot);
  const overtime = Math.max(0, back - terms.end);
  const hours = { start: terms.start, end: terms.end + overtime };
  if (overtime > terms.maxOvertime)
    report('overtime', `they are back at ${back}, with overtime of ${overtime}; at most ${terms.maxOvertime}`);
  if (back - terms.start > terms.maxShift)
    report('maxShift', `they are back after ${back - terms.start}; at most ${terms.maxShift}`);
  const { start = hours.start, end = hours.end } = shift;
  if (start !== hours.start || end !== hours.end)
    report('availability', `it is stated to run ${during({ start, end })}; with any overtime it runs ${during(hours)}`);
  if (shift.breaks?.length)
    report('breakWindows', 'it has breaks; a shift with walking, lateness or overtime has none');
  return { ...hours, walking: walks.reduce((sum, walk) => sum + walk.end - walk.start, 0), overtime, lateness, walks };
}

function during({ start, end }: Span): string {
  return `from ${start} to ${end}`;
}
