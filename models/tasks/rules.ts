/** The checker. It works from the rules as stated, on ids and stated times. */
import type { Verdict } from '../../src/index.js';
import type { Instance, Solution, StatedShift, Task } from './schema.js';
import { type Account, auditShift, type Report } from './shift-rules.js';
import { maximises, positions, Statement } from './statement.js';
import type { Violation } from './violation.js';

export interface Part {
  readonly name: string;
  /** Signed as it counts towards the objective. */
  readonly amount: number;
  readonly quantity: number;
  /** None for the shifts, which each have their own cost. */
  readonly weight?: number;
}

export interface Audit {
  /** The shifts that have a known worker and some known task. */
  readonly accounts: readonly Account[];
  /** By task: how many workers it is short of its demand. */
  readonly missing: ReadonlyMap<Task, number>;
  readonly parts: readonly Part[];
  readonly violations: readonly Violation[];
}

export function check(instance: Instance, solution: Solution): Verdict {
  const { parts, violations } = audit(new Statement(instance), solution);
  const unknown = violations.filter(({ rule }) => rule === 'unknownId');
  if (unknown.length > 0) return { objective: null, violations: unknown };
  const objective = parts.reduce((sum, { amount }) => sum + amount, 0);
  return { objective: Number(objective.toPrecision(14)), violations };
}

export function audit(statement: Statement, { shifts, outsourced }: Solution): Audit {
  const { instance } = statement;
  const violations: Violation[] = [];
  const report: Report = (rule, message, ...marks) => violations.push({ rule, message, marks });
  const accounts = auditShifts(statement, shifts, report);
  const missing = checkCover(instance, accounts, report);
  if (outsourced) checkOutsourced(instance, outsourced, missing, report);
  for (const worker of new Set(accounts.map(({ worker }) => worker))) {
    checkRest(
      accounts.filter((account) => account.worker === worker),
      report,
    );
  }
  return { accounts, missing, parts: partsOf(instance, accounts, missing), violations };
}

function auditShifts(statement: Statement, shifts: readonly StatedShift[], report: Report): Account[] {
  const { tasks, workers } = statement.instance;
  const [taskAt, workerAt] = [positions(tasks), positions(workers)];
  return shifts.flatMap((shift, index) => {
    const reportHere: Report = (rule, message, ...marks) =>
      report(rule, `shifts[${index}], worker ${shift.worker}: ${message}`, `shift ${index}`, ...marks);
    const unknown = (what: string): [] => {
      reportHere('unknownId', `there is no ${what}`);
      return [];
    };
    const known = shift.tasks.flatMap((id) => tasks[taskAt.get(String(id)) ?? -1] ?? unknown(`task "${id}"`));
    const worker = workerAt.get(String(shift.worker));
    if (worker === undefined) return unknown('such worker');
    const count = statement.terms[worker].length;
    if ((shift.availability ?? 0) >= count)
      return unknown(`availability ${shift.availability}; they run from 0 to ${count - 1}`);
    return known.length === 0 ? [] : [auditShift(statement, { index, shift, worker, tasks: known }, reportHere)];
  });
}

function checkCover({ tasks }: Instance, accounts: readonly Account[], report: Report): Map<Task, number> {
  const holders = new Map(tasks.map((task): [Task, string[]] => [task, []]));
  for (const { index, tasks: held } of accounts) for (const task of held) holders.get(task)?.push(`shifts[${index}]`);
  const missing = new Map<Task, number>();
  for (const [task, places] of holders) {
    const { id, demand, optional, maxOutsourced } = task;
    const least = optional ? 0 : demand - maxOutsourced;
    missing.set(task, Math.max(0, demand - places.length));
    if (places.length >= least && places.length <= demand) continue;
    const needed = least === demand ? `exactly ${demand}` : `${least} to ${demand}`;
    report('cover', `task ${id} is in ${places.join(' and ') || 'no shift'}; it must be in ${needed}`, `task ${id}`);
  }
  return missing;
}

/** The list is optional, as the shifts imply it. */
function checkOutsourced(
  { tasks }: Instance,
  outsourced: NonNullable<Solution['outsourced']>,
  missing: ReadonlyMap<Task, number>,
  report: Report,
): void {
  const stated = new Map(tasks.map(({ id }) => [String(id), 0]));
  outsourced.forEach(({ task, count }, k) => {
    const before = stated.get(String(task));
    if (before === undefined) report('unknownId', `outsourced[${k}]: there is no task "${task}"`, `outsourced ${k}`);
    else stated.set(String(task), before + count);
  });
  for (const task of tasks) {
    const [count, due] = [stated.get(String(task.id)), outsourcedOf(task, missing)];
    if (count === due) continue;
    report('outsourced', `task ${task.id} has ${count} outsourced; its shifts leave ${due}`, `task ${task.id}`);
  }
}

export function outsourcedOf(task: Task, missing: ReadonlyMap<Task, number>): number {
  return Math.min(task.maxOutsourced, missing.get(task) ?? 0);
}

/** Takes one worker's shifts. */
function checkRest(accounts: readonly Account[], report: Report): void {
  const sorted = accounts.toSorted((a, b) => a.start - b.start);
  sorted.forEach((later, k) => {
    for (const earlier of sorted.slice(0, k)) {
      const both = `worker ${later.worker.id} has shifts[${earlier.index}] and shifts[${later.index}]`;
      const marks = [`shift ${earlier.index}`, `shift ${later.index}`];
      const [rest, { minRest }] = [later.start - earlier.end, later.terms];
      if (earlier.terms === later.terms) report('oneShift', `${both} in one availability; at most one`, ...marks);
      else if (rest < minRest) report('minRest', `${both}, ${rest} apart; at least ${minRest}`, ...marks);
      else continue;
      return;
    }
  });
}

function partsOf(instance: Instance, accounts: readonly Account[], missing: ReadonlyMap<Task, number>): Part[] {
  const { weights, tasks } = instance;
  const sign = maximises(instance) ? -1 : 1;
  const total = (amount: (account: Account) => number) => accounts.reduce((sum, account) => sum + amount(account), 0);
  const cost = (name: string, quantity: number, weight: number, direction = sign): Part => ({
    name,
    quantity,
    weight,
    amount: direction * quantity * weight + 0,
  });
  const outsourcedTime = tasks.reduce((sum, task) => sum + outsourcedOf(task, missing) * (task.end - task.start), 0);
  const [priority, underSkill, walking, overtime] = (['priority', 'underSkill', 'walking', 'overtime'] as const).map(
    (name) => total((account) => account[name]),
  );
  const lateness = total((account) => account.lateness.reduce((sum, late) => sum + late, 0));
  return [
    cost('Priority', priority, weights.priority, 1),
    { name: 'Shifts', quantity: accounts.length, amount: sign * total(({ terms }) => terms.cost) + 0 },
    cost('Under-skill', underSkill, weights.underSkill),
    cost('Walking', walking, weights.walking),
    cost('Lateness', lateness, weights.lateness),
    cost('Overtime', overtime, weights.overtime),
    cost('Outsourcing', outsourcedTime, weights.outsourcing),
  ];
}
