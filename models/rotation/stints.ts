/** The master's rows, and what a stint adds to them. */
import { type Column, heedLimits, type Row, type Variable } from '../../src/index.js';
import { type Arc, type DayGraph, dayGraph } from './graph.js';
import { mostFreeWeekends, type Stint, StintKind } from './kinds.js';
import { LARGE_GRAPH } from './memory.js';
import { type Instance, MOST_EMPLOYEES, SHARE_TOLERANCE } from './schema.js';

export interface Terms {
  readonly cost: number;
  readonly entries: readonly (readonly [row: number, coefficient: number])[];
}

const ITEMS_AN_ARC = 5;
const NO_TERMS: Terms = { cost: 0, entries: [] };

export class Stints {
  readonly instance: Instance;
  readonly graph: DayGraph;
  readonly rows: Row[] = [];
  /** Only the longest gap between free weekends, if that is the objective. */
  readonly variables: Variable[] = [];
  readonly kinds: readonly StintKind[];
  readonly arcTerms: readonly Terms[];
  readonly mostWeeks: number;
  private readonly mostFree: number;
  private readonly gapRow: number | undefined;
  private readonly weekendlessRow: number | undefined;

  constructor(given: Instance) {
    this.graph = dayGraph(given);
    const { instance } = this.graph;
    const { employees, objective, demand, rules } = instance;
    this.instance = instance;
    this.mostWeeks = employees ?? MOST_EMPLOYEES;
    this.mostFree = mostFreeWeekends(instance);
    for (const need of demand.flat()) this.addRow({ lower: need, upper: rules.cover === 'exact' ? need : undefined });
    const sums = this.addSums();
    this.arcTerms = this.graph.arcs.map((arc) => {
      heedLimits(ITEMS_AN_ARC, LARGE_GRAPH);
      return {
        cost: this.costOf(arc),
        entries: [
          ...(arc.duty < 0 ? [] : [[arc.duty * instance.days.length + arc.day, 1] as const]),
          ...sums.map(({ row, weigh }) => [row, weigh(arc)] as const).filter(([, value]) => value !== 0),
        ],
      };
    });

    const kind = (type: StintKind['type']) =>
      new StintKind(instance, this.graph, type, () => this.addRow({ lower: 0, upper: 0 }));
    const isGapObjective = objective === 'maxWeekendGap' || objective === 'weekendSpread';
    if (rules.maxWeekendsInARow !== undefined) this.kinds = [kind('layered')];
    else this.kinds = isGapObjective ? [kind('layered'), kind('weekendless')] : [kind('plain')];

    if (objective === 'maxWeekendGap') {
      this.gapRow = this.addRow({ upper: 0 });
      const upper = this.mostWeeks + 1;
      this.variables.push({ cost: 1, rows: [this.gapRow], coefficients: [-this.mostWeeks], upper, integer: true });
    }
    if (objective === 'weekendSpread') this.weekendlessRow = this.addRow({ upper: this.mostWeeks * this.mostFree });
  }

  isSunday(arc: Arc): boolean {
    return arc.day === this.instance.days.length - 1;
  }

  /** The gap between free weekends that a roster with this stint has at least. */
  gapOf(stint: Stint, block: number): number {
    const kind = this.kinds[block];
    if (kind.type === 'weekendless') return this.mostWeeks + 1;
    return (
      1 + stint.reduce((most, step) => Math.max(most, kind.layerOf(step)), kind.layerAfter(stint[stint.length - 1]))
    );
  }

  /**
   * What a Sunday adds beyond its arc's terms. Over a gap of g weeks these come to (g − 1)² + (g − 1)·n² of spread, or
   * to g² in the row Σ g² ≤ n·(longest gap), which holds as Σ g = n.
   */
  sundayTerms({ type }: StintKind, layer: number, isFree: boolean): Terms {
    const { mostWeeks: n, gapRow, weekendlessRow } = this;
    if (gapRow !== undefined) return { cost: 0, entries: [[gapRow, type === 'layered' ? 2 * layer + 1 : n + 1]] };
    if (weekendlessRow === undefined) return NO_TERMS;
    // A roster has no free weekend or no weekendless stint. This row keeps the LP from having both.
    if (type === 'weekendless') return { cost: n * n, entries: [[weekendlessRow, this.mostFree]] };
    return isFree ? { cost: 0, entries: [[weekendlessRow, n]] } : { cost: n * n + 2 * layer + 1, entries: [] };
  }

  columnOf(stint: Stint, block: number): Column<Stint> {
    const kind = this.kinds[block];
    const [first, last] = kind.endsOf(stint);
    heedLimits(stint.length);
    const sums = new Map<number, number>();
    const add = (row: number, value: number) => sums.set(row, (sums.get(row) ?? 0) + value);
    add(first, 1);
    add(last, -1);
    let cost = 0;
    const addTerms = (terms: Terms): void => {
      cost += terms.cost;
      for (const entry of terms.entries) add(entry[0], entry[1]);
    };
    for (const step of stint) {
      const arc = this.graph.arcs[kind.arcOf(step)];
      addTerms(this.arcTerms[kind.arcOf(step)]);
      if (this.isSunday(arc)) addTerms(this.sundayTerms(kind, kind.layerOf(step), arc.endsFreeWeekend));
    }
    const rows = [...sums.keys()].filter((row) => sums.get(row) !== 0);
    return { cost, rows, coefficients: rows.map((row) => sums.get(row) as number), payload: stint };
  }

  private addRow(row: Row): number {
    return this.rows.push(row) - 1;
  }

  private costOf(arc: Arc): number {
    const { objective, days, weekendPremium = 0 } = this.instance;
    if (objective === 'freeWeekends') return arc.endsFreeWeekend ? -1 : 0;
    if (objective === 'employees') return Number(this.isSunday(arc));
    if (objective !== 'cost' || arc.duty < 0) return 0;
    return arc.day < days.length - 2 ? 1 : 1 + weekendPremium;
  }

  /** The rows on the number of weeks, and on the shares of weekends. */
  private addSums(): { row: number; weigh(arc: Arc): number }[] {
    const { employees, days, rules } = this.instance;
    const sum = (row: Row, weigh: (arc: Arc) => number) => ({ row: this.addRow(row), weigh });
    const atLeast = (share: number, perWeek: number, counts: (arc: Arc) => boolean) => {
      if (share <= SHARE_TOLERANCE) return [];
      const least = (weeks: number) => Math.ceil((share - SHARE_TOLERANCE) * (perWeek * weeks));
      if (employees !== undefined) return [sum({ lower: least(employees) }, (arc) => Number(counts(arc)))];
      // No roster's share lies between the given one and this fraction, which keeps the row whole.
      let weeks = 1;
      for (let more = 2; more <= MOST_EMPLOYEES; more++) if (least(more) * weeks < least(weeks) * more) weeks = more;
      return [sum({ lower: 0 }, (arc) => (counts(arc) ? weeks : 0) - (this.isSunday(arc) ? least(weeks) : 0))];
    };
    return [
      sum({ lower: employees ?? 1, upper: this.mostWeeks }, (arc) => Number(this.isSunday(arc))),
      ...atLeast(rules.minFreeWeekendShare, 1, (arc) => arc.endsFreeWeekend),
      ...atLeast(rules.minWeekendDaysOffShare, 2, (arc) => arc.duty < 0 && arc.day >= days.length - 2),
    ];
  }
}
