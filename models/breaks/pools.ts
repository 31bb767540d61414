import { type Column, heedLimits } from '../../src/index.js';
import { PatternGraph } from './graph.js';
import type { Instance, Rules, Shift } from './schema.js';
import { headcountOf, lengthOf, rulesOf, startsOf } from './statement.js';
import { Steps } from './steps.js';

const STARTS_A_POOL = 8;

/** One person's shift, in periods. */
export interface Placement {
  readonly start: number;
  /** The breaks' starts and ends by turns, counted from the shift's start. */
  readonly pattern: readonly number[];
}

/** Shifts that differ in nothing but their ids and head counts. They make one block. */
export class Pool {
  readonly shifts: Shift[] = [];
  min = 0;
  max = 0;

  constructor(
    readonly instance: Instance,
    readonly graph: PatternGraph,
    /** In periods, rising. */
    readonly starts: readonly number[],
    readonly cost: number,
  ) {}

  rowAt(period: number): number {
    const { length } = this.instance.demand;
    return period < length ? period : period - length;
  }

  columnOf(payload: Placement): Column<Placement> {
    const { start, pattern } = payload;
    const { length, familiarisation } = this.graph;
    const rows: number[] = [];
    let worked = 0;
    for (let k = 0; k <= pattern.length; k += 2) {
      const from = k === 0 ? 0 : pattern[k - 1];
      const to = k < pattern.length ? pattern[k] : length;
      for (let time = k === 0 ? 0 : from + familiarisation; time < to; time++) rows.push(this.rowAt(start + time));
      worked += to - from;
    }
    return { cost: this.cost + this.instance.workCost * worked, rows, payload };
  }
}

export function poolsOf(instance: Instance): Pool[] {
  const { periodLength } = instance;
  const graphOf = graphCache(periodLength);
  const pools = new Map<PatternGraph, Map<string, Pool>>();
  const listed: Pool[] = [];
  for (const shift of instance.shifts) {
    const graph = graphOf(rulesOf(instance, shift), lengthOf(shift));
    const alike = pools.get(graph) ?? new Map<string, Pool>();
    for (const times of startGroupsOf(shift)) {
      const starts = times.map((start) => (start - instance.start) / periodLength);
      const key = `${shift.cost ?? 0} ${starts}`;
      const pool = alike.get(key) ?? new Pool(instance, graph, starts, shift.cost ?? 0);
      pools.set(graph, alike.set(key, pool));
      if (pool.shifts.push(shift) === 1) listed.push(pool);
      pool.min += headcountOf(shift).min;
      pool.max += headcountOf(shift).max;
    }
  }
  return listed;
}

/** Where no head count ties a shift's starts together, a few make a pool, so that placing one person prices only those. */
function startGroupsOf(shift: Shift): number[][] {
  const starts = startsOf(shift).toSorted((a, b) => a - b);
  const { min, max } = headcountOf(shift);
  const size = min === 0 && max === Infinity ? STARTS_A_POOL : starts.length;
  return Array.from({ length: Math.ceil(starts.length / size) }, (_, k) => starts.slice(k * size, (k + 1) * size));
}

/** Builds one graph for all the shifts that have the same rules and length, in minutes. */
export function graphCache(periodLength: number): (rules: Rules, length: number) => PatternGraph {
  const graphs = new Map<string, PatternGraph>();
  const spent = { steps: 0 };
  return (rules, length) => {
    const key = JSON.stringify([length, rules]);
    heedLimits(key.length);
    const graph = graphs.get(key) ?? new PatternGraph(new Steps(rules, periodLength, length / periodLength), spent);
    graphs.set(key, graph);
    return graph;
  };
}
