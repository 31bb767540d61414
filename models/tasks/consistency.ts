/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import type { Availability, Instance, Task } from './schema.js';
import { groupOf, placeOf, positions, Statement, type Terms } from './statement.js';

/** The pricers hold a few numbers for each task and availability. */
const MOST_PAIRS = 2e7;
/** With routes, they hold a number for each two tasks. */
const MOST_ROUTED_TASKS = 4000;
const ROUTES = 'walking, lateness or overtime';

export function checkConsistency(instance: Instance): void {
  const { tasks, workers } = instance;
  const statement = new Statement(instance);
  checkEach([
    () => requireDistinct(tasks, 'tasks', 'id'),
    () => requireDistinct(workers, 'workers', 'id'),
    () => checkEach(tasks, (task, k) => checkTask(task, `tasks[${k}]`)),
    () => checkNames(instance),
    () => checkAvailabilities(statement),
  ]);
  const availabilities = statement.terms.flat().length;
  if (availabilities * tasks.length > MOST_PAIRS) {
    refuse(
      'workers',
      `${availabilities} availabilities times ${tasks.length} tasks is over the limit of ${MOST_PAIRS}`,
    );
  }
  if (statement.hasRoutes) checkRoutes(statement);
}

function checkAvailabilities(statement: Statement): void {
  const { workers, rules } = statement.instance;
  const areSomeStated = workers.some(({ availabilities }) => availabilities !== undefined);
  checkEach(statement.terms, (list, k) => {
    const isStated = Boolean(workers[k].availabilities?.length);
    if (!isStated) requireNoHours(statement, k, areSomeStated);
    checkEach(list, (terms, position) => {
      const place = isStated ? `workers[${k}].availabilities[${position}]` : `workers[${k}]`;
      if (isStated) requireOrder(terms, place);
      const levels: Partial<Availability>[] = [workers[k].availabilities?.[position] ?? {}, workers[k], rules];
      if (
        !levels.some(({ breakLength }) => breakLength !== undefined) &&
        levels.some(({ breakAfter }) => breakAfter !== undefined)
      )
        refuse(place, 'its breakAfter needs a breakLength, which may be 0');
      checkTerms(terms, statement.hasRoutes, place);
    });
  });
}

/** A worker without availabilities is always there. That must not come of a forgotten row, or decide a shift's length. */
function requireNoHours({ hasRoutes, terms }: Statement, worker: number, areSomeStated: boolean): void {
  const place = `workers[${worker}]`;
  const [{ minShift, breakLength }] = terms[worker];
  if (hasRoutes) refuse(place, `with ${ROUTES}, each worker needs an availability`);
  if (areSomeStated) refuse(place, 'it has no availability; give every worker one, or leave them out for all');
  if (minShift > 0 || breakLength > 0) refuse(place, 'with a minShift or breaks, each worker needs an availability');
}

function checkTask(task: Task, place: string): void {
  const { start, end, skill, level, demand, maxOutsourced, optional, maxLateness = 0 } = task;
  requireOrder(task, place);
  if (level !== undefined && skill === undefined) refuse(`${place}.level`, 'a level needs a skill');
  if (maxOutsourced > demand) refuse(`${place}.maxOutsourced`, `${maxOutsourced} is more than the demand of ${demand}`);
  if (maxOutsourced > 0 && optional) refuse(`${place}.maxOutsourced`, 'an optional task is left open, not outsourced');
  if (maxLateness >= end - start) {
    refuse(`${place}.maxLateness`, `expected less than the task's length of ${end - start}, found ${maxLateness}`);
  }
}

function checkNames({ tasks, workers }: Instance): void {
  const ids = positions(tasks);
  const groups = new Set([...tasks.map(groupOf), ...workers.flatMap(({ skills }) => Object.keys(skills))]);
  const unknown = (place: string, name: string, known: Iterable<string>) =>
    refuse(place, unknownName(name, [...known].filter(Boolean)));
  checkEach(workers, (worker, k) => {
    const stray = worker.tasks?.find((id) => !ids.has(String(id)));
    if (stray !== undefined) unknown(`workers[${k}].tasks`, String(stray), ids.keys());
    for (const id of Object.keys(worker.taskBandwidths))
      if (!ids.has(id)) unknown(`workers[${k}].taskBandwidths`, id, ids.keys());
    for (const group of Object.keys(worker.bandwidths))
      if (!groups.has(group)) unknown(`workers[${k}].bandwidths`, group, groups);
  });
}

function checkTerms(terms: Terms, hasRoutes: boolean, place: string): void {
  const { minShift, maxShift, breakLength, breakFrom, breakUntil } = terms;
  if (minShift > maxShift) refuse(place, `its minShift of ${minShift} is over its maxShift of ${maxShift}`);
  if (breakFrom > breakUntil) refuse(place, `its breakFrom of ${breakFrom} is after its breakUntil of ${breakUntil}`);
  if (hasRoutes && (minShift > 0 || breakLength > 0)) {
    refuse(
      place,
      `a ${minShift > 0 ? 'minShift' : 'breakLength'} applies, but shifts with ${ROUTES} have fixed hours and no breaks`,
    );
  }
}

function checkRoutes(statement: Statement): void {
  const { rules, walking, tasks, workers } = statement.instance;
  if (tasks.length > MOST_ROUTED_TASKS)
    refuse('tasks', `found ${tasks.length}; with ${ROUTES}, at most ${MOST_ROUTED_TASKS}`);
  const oneAtATime = `with ${ROUTES}, tasks are done one at a time; leave out the bandwidth`;
  const isPartial = (bandwidth = rules.capacity) => bandwidth !== rules.capacity;
  const task = tasks.findIndex(({ bandwidth }) => isPartial(bandwidth));
  if (task >= 0) refuse(`tasks[${task}].bandwidth`, oneAtATime);
  for (const field of ['bandwidths', 'taskBandwidths'] as const) {
    const worker = workers.findIndex((worker) => Object.values(worker[field]).some(isPartial));
    if (worker >= 0) refuse(`workers[${worker}].${field}`, oneAtATime);
  }
  const namesake = tasks.findIndex(({ id, location }) => location === undefined && String(id) === statement.depot);
  if (namesake >= 0)
    refuse(`tasks[${namesake}]`, `its id is the depot's name, "${statement.depot}"; give it a location`);
  if (walking?.time !== undefined || !walking?.times) return;
  const places = new Set([statement.depot, ...tasks.map(placeOf)]);
  for (const from of places) {
    for (const to of places) {
      if (statement.statedWalk(from, to) !== undefined) continue;
      refuse('walking.times', `there is no time from "${from}" to "${to}"; give it, or walking.time for all others`);
    }
  }
}

function requireOrder({ start, end }: { start: number; end: number }, place: string): void {
  if (end <= start) refuse(place, `end ${end} is not after start ${start}`);
}

function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}
