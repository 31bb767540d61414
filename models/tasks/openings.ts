/** An opening is one availability of one worker, as the master and the pricers see it: a block with at most one column. */
import { commonDivisor, heedLimits, InputError } from '../../src/index.js';
import type { Task, Worker } from './schema.js';
import { positions, type Span, type Statement, type Terms, valueAt } from './statement.js';

const MOST_REST_ROWS = 200_000;
export const MANY_PAIRS =
  'workers: each availability lists the tasks and moments of rest that it could have; plan fewer days or workers at a time';

/** The payload of a column. Tasks are positions in the instance, in the opening's order. */
export interface Shift extends Span {
  readonly tasks: readonly number[];
}

/** A worker's shifts, each with the rest after it, may cover this moment only once. */
export interface RestRow {
  readonly time: number;
  readonly row: number;
}

export interface Opening {
  readonly worker: number;
  /** Among the worker's availabilities. */
  readonly position: number;
  readonly terms: Terms;
  /** The tasks that could be in its shift, by their ends. */
  readonly tasks: readonly number[];
  /** By time. */
  readonly restRows: readonly RestRow[];
}

export class Openings {
  readonly list: Opening[] = [];
  /**
   * Every time and length in the instance is a multiple of this. All rules on hours and breaks bound differences of
   * times, so rounding a valid plan's times down to multiples keeps it valid.
   */
  readonly step: number;
  /** The rows of the tasks, and then the rest rows. */
  rowCount: number;

  constructor(readonly statement: Statement) {
    const { tasks, workers } = statement.instance;
    this.step = stepOf(statement);
    this.rowCount = tasks.length;
    const byEnd = [...tasks.keys()].sort((a, b) => tasks[a].end - tasks[b].end);
    const taskAt = positions(tasks);
    workers.forEach((staff, worker) => {
      const isListed = new Uint8Array(tasks.length).fill(staff.tasks ? 0 : 1);
      for (const id of staff.tasks ?? []) isListed[taskAt.get(String(id)) as number] = 1;
      const qualified = byEnd.filter((task) => isListed[task] && this.suits(staff, tasks[task]));
      const restRows = this.addRestRows(worker);
      statement.terms[worker].forEach((terms, position) => {
        const { start, end } = this.reachOf(terms);
        heedLimits(tasks.length + restRows.length, MANY_PAIRS);
        this.list.push({
          worker,
          position,
          terms,
          tasks: qualified.filter((task) => this.fits(terms, tasks[task])),
          restRows: restRows.filter(({ time }) => start <= time && time < end),
        });
      });
    });
  }

  private suits(worker: Worker, task: Task): boolean {
    const isSkilled = task.skill === undefined || Object.hasOwn(worker.skills, task.skill);
    return isSkilled && this.statement.bandwidth(worker, task) <= this.statement.maxLoad;
  }

  /** What it costs to give the task to the worker. A priority is a negative cost. */
  costOf(worker: number, task: number): number {
    const { weights, tasks, workers } = this.statement.instance;
    const { skill = '', level = 0, priority = 0 } = tasks[task];
    const shortfall = level && Math.max(0, level - (valueAt(workers[worker].skills, skill) ?? 0));
    return weights.underSkill * shortfall - weights.priority * priority;
  }

  private fits({ start, end, minShift, maxShift, maxOvertime }: Terms, task: Task): boolean {
    if (this.statement.hasRoutes)
      return (
        task.start + this.statement.maxLateness(task) >= start &&
        task.end <= Math.min(end + maxOvertime, start + maxShift)
      );
    return task.start >= start && task.end <= end && task.end - task.start <= maxShift && minShift <= end - start;
  }

  /** The time that a shift and the rest after it could cover. */
  private reachOf({ start, end, maxOvertime, minRest }: Terms): Span {
    return { start, end: end + maxOvertime + minRest };
  }

  /** Two shifts clash if and only if one covers the other's start, so only the times when a shift can start need rows. */
  private addRestRows(worker: number): RestRow[] {
    const all = this.statement.terms[worker];
    const times = new Set<number>();
    for (const later of all) {
      const lastStart = this.statement.hasRoutes ? later.start : later.end - Math.max(later.minShift, this.step);
      for (const { start, end } of all.filter((other) => other !== later).map((other) => this.reachOf(other))) {
        heedLimits(1 + Math.max(0, Math.min(lastStart, end) - Math.max(start, later.start)) / this.step);
        for (let time = Math.max(start, later.start); time <= lastStart && time < end; time += this.step) {
          if (times.add(time).size + this.rowCount <= MOST_REST_ROWS) continue;
          throw new InputError(
            `workers[${worker}]: the rest between shifts would need over ${MOST_REST_ROWS} rows in steps of ` +
              `${this.step}; round all times to a longer step, or plan fewer days at a time`,
          );
        }
      }
    }
    return [...times].sort((a, b) => a - b).map((time) => ({ time, row: this.rowCount++ }));
  }
}

function stepOf({ instance, terms }: Statement): number {
  const times = [
    ...instance.tasks.flatMap(({ start, end }) => [start, end]),
    ...terms.flat().flatMap(({ cost: _, ...lengths }) => Object.values(lengths)),
  ];
  return commonDivisor([...new Set(times)].filter(Number.isFinite)) ?? 1;
}
