/** How a roster is cut into columns, and what each adds to the master's rows. */
import { type Column, InputError, type Row, type Variable } from '../../src/index.js';
import { type Arc, type DayGraph, dayGraph } from './graph.js';
import { hasBlocks, LAST_OFF } from './memory.js';
import { type Instance, MOST_EMPLOYEES, SHARE_TOLERANCE } from './schema.js';

/** The pricer may hold a label for each state and each week of a stint. */
const MOST_LABELS = 2e7;

/** A piece of a roster, as arcs of the day graph. Its last arc closes it, and no other does. */
export type Stint = readonly number[];

/** One block of the master. A roster has stints of one kind only. */
export interface StintKind {
  /** These run from one free weekend to the next. */
  readonly spansGap: boolean;
  /** These make up a roster without any free weekend, where the other kind spans gaps. */
  readonly isWeekendless: boolean;
  readonly mostDays: number;
  /** The states between stints, each with its row of flow. */
  readonly hubs: ReadonlyMap<number, number>;
  closes(arc: Arc): boolean;
}

/** A cost, and coefficients as pairs of row and value. */
export interface Terms {
  readonly cost: number;
  readonly entries: readonly (readonly [row: number, value: number])[];
}

export class Stints {
  readonly graph: DayGraph;
  readonly rows: Row[] = [];
  /** Only the longest gap between free weekends, if that is the objective. */
  readonly variables: Variable[] = [];
  readonly kinds: StintKind[] = [];
  readonly arcTerms: readonly Terms[];
  readonly mostWeeks: number;
  private readonly gapRow: number = -1;
  private readonly weekendlessRow: number = -1;

  constructor(readonly instance: Instance) {
    const { employees, objective, demand, rules } = instance;
    this.graph = dayGraph(instance);
    this.mostWeeks = employees ?? MOST_EMPLOYEES;
    for (const need of demand.flat()) this.rows.push({ lower: need, upper: rules.cover === 'exact' ? need : undefined });
    const sums = this.addSums();
    this.arcTerms = this.graph.arcs.map((arc) => ({
      cost: this.costOf(arc),
      entries: [
        ...(arc.duty < 0 ? [] : [[arc.duty * instance.days.length + arc.day, 1] as const]),
        ...sums.map(({ row, weigh }) => [row, weigh(arc)] as const).filter(([, value]) => value !== 0),
      ],
    }));

    const isGapObjective = objective === 'maxWeekendGap' || objective === 'weekendSpread';
    const isLimited = rules.maxWeekendsInARow !== undefined;
    if (isGapObjective || isLimited) this.addKind(true, false);
    if (!isLimited) this.addKind(false, isGapObjective);
    if (objective === 'maxWeekendGap') {
      this.gapRow = this.rows.push({ upper: 0 }) - 1;
      const upper = this.mostWeeks + 1;
      this.variables.push({ cost: 1, rows: [this.gapRow], coefficients: [-this.mostWeeks], upper, integer: true });
    }
    if (objective === 'weekendSpread' && !isLimited) {
      this.weekendlessRow = this.rows.push({ upper: this.mostWeeks * this.mostFreeWeekends }) - 1;
    }
  }

  isSunday(arc: Arc): boolean {
    return arc.day === this.instance.days.length - 1;
  }

  /** The gap between free weekends that a roster with this stint has at least. */
  gapOf(stint: Stint, block: number): number {
    return this.kinds[block].spansGap ? stint.length / this.instance.days.length : this.mostWeeks + 1;
  }

  startOf(stint: Stint): number {
    return this.graph.arcs[stint[0]].from;
  }

  endOf(stint: Stint): number {
    return this.graph.arcs[stint[stint.length - 1]].to;
  }

  /**
   * What a stint adds beyond its arcs' terms, for the week of it with this number, from 0. In a gap of g weeks these add
   * up to (g − 1)² + (g − 1)·n² of spread, and to g² in the row Σ g² ≤ n·(longest gap), which holds as Σ g = n.
   */
  weekTerms({ spansGap, isWeekendless }: StintKind, week: number): Terms {
    const n = this.mostWeeks;
    if (this.gapRow >= 0) return { cost: 0, entries: [[this.gapRow, spansGap ? 2 * week + 1 : n + 1]] };
    if (this.instance.objective !== 'weekendSpread') return { cost: 0, entries: [] };
    // A roster has either no free weekend or no weekendless stint; the row keeps the LP from mixing the two.
    const weight = isWeekendless ? this.mostFreeWeekends : week === 0 ? n : 0;
    const entries = this.weekendlessRow >= 0 && weight > 0 ? [[this.weekendlessRow, weight] as const] : [];
    return { cost: isWeekendless ? n * n : week === 0 ? 0 : n * n + 2 * week - 1, entries };
  }

  columnOf(stint: Stint, block: number): Column<Stint> {
    const kind = this.kinds[block];
    const sums = new Map<number, number>();
    let [cost, week] = [0, 0];
    const add = (terms: Terms): void => {
      cost += terms.cost;
      for (const [row, value] of terms.entries) sums.set(row, (sums.get(row) ?? 0) + value);
    };
    for (const arc of stint) {
      add(this.arcTerms[arc]);
      if (this.isSunday(this.graph.arcs[arc])) add(this.weekTerms(kind, week++));
    }
    const rowOf = (hub: number) => kind.hubs.get(hub) as number;
    add({ cost: 0, entries: [[rowOf(this.startOf(stint)), 1]] });
    add({ cost: 0, entries: [[rowOf(this.endOf(stint)), -1]] });
    const rows = [...sums.keys()].filter((row) => sums.get(row) !== 0).sort((a, b) => a - b);
    return { cost, rows, coefficients: rows.map((row) => sums.get(row) as number), payload: stint };
  }

  private get mostFreeWeekends(): number {
    const { days, demand } = this.instance;
    const working = (day: number) => demand.reduce((sum, row) => sum + row[day], 0);
    return Math.max(0, this.mostWeeks - Math.max(working(days.length - 2), working(days.length - 1)));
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
    const sum = (row: Row, weigh: (arc: Arc) => number) => ({ row: this.rows.push(row) - 1, weigh });
    const atLeast = (share: number, perWeek: number, counts: (arc: Arc) => boolean) => {
      if (share <= SHARE_TOLERANCE) return [];
      const least = (weeks: number) => Math.ceil((share - SHARE_TOLERANCE) * perWeek * weeks);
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

  private addKind(spansGap: boolean, isWeekendless: boolean): void {
    const { instance, graph } = this;
    const byBlocks = hasBlocks(instance);
    const closes = (arc: Arc) => (spansGap ? arc.endsFreeWeekend : byBlocks ? arc.duty === LAST_OFF : this.isSunday(arc));
    const hubs = new Map<number, number>();
    for (const arc of graph.arcs) {
      if (closes(arc) && !hubs.has(arc.to)) hubs.set(arc.to, this.rows.push({ lower: 0, upper: 0 }) - 1);
    }
    const weeks = Math.min(this.mostWeeks, (instance.rules.maxWeekendsInARow ?? Infinity) + 1);
    if (spansGap && weeks * graph.states > MOST_LABELS) {
      const most = Math.floor(MOST_LABELS / graph.states) - 1;
      throw new InputError(`rules.maxWeekendsInARow: under these rules, set it to ${most} or less`);
    }
    this.kinds.push({ spansGap, isWeekendless, mostDays: weeks * instance.days.length, hubs, closes });
  }
}
