import { type Plan, Random } from '../../src/index.js';
import type { Centre } from './centre.js';
import { type Analyst, isAnalyst, type Payload } from './columns.js';
import { P, Roster } from './roster.js';

const INTEGRALITY = 1e-6;

/** Turns fractional points into rosters. */
export class Rounding {
  private readonly random = new Random(1);
  private credit = 0;

  constructor(private readonly centre: Centre) {}

  round(point: Plan<Payload>): Analyst[] | undefined {
    const flows = this.centre.levels.map(({ graph }) => new Float64Array(graph.heads.length));
    const hired = flows.map(() => 0);
    for (const { column: { payload }, count } of point.columns) {
      if (!isAnalyst(payload)) continue;
      hired[payload.level] += count;
      for (const arc of payload.arcs) flows[payload.level][arc] += count;
    }
    if (!hired.every(isWhole)) return undefined;
    const isExact = flows.every((flow) => flow.every(isWhole));
    if (!isExact && this.credit-- > 0) return undefined;
    const roster = new Roster(this.centre, this.random);
    for (const analyst of this.decompose(flows, hired)) roster.hire(analyst);
    if (!isExact) this.credit = P.every;
    const r = roster.anneal(isExact ? 0 : P.sweeps);
    if (P.log) console.log(hired.map(Math.round), point.columns.reduce((s, u) => s + u.count * u.column.cost, 0), r?.cost);
    return r?.analysts;
  }

  /** Follows the largest flow that is left, once for each analyst. Whole flows are used up exactly. */
  private decompose(flows: Float64Array[], hired: readonly number[]): Analyst[] {
    return this.centre.levels.flatMap(({ graph }, level) =>
      Array.from({ length: Math.round(hired[level]) }, () => {
        const flow = flows[level];
        const arcs = graph.walk((choices) => choices.reduce((best, arc) => (flow[arc] > flow[best] ? arc : best)));
        for (const arc of arcs) flow[arc]--;
        return { level, arcs };
      }),
    );
  }
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= INTEGRALITY;
}
