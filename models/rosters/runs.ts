import { heedLimits } from '../../src/index.js';
import type { Contract } from './instance.js';
import { LARGE_GRAPHS } from './size.js';

export const NO_NODE = -1;

/** Where someone stands on a morning. */
interface State {
  /** Its position among the morning's aftermaths. */
  readonly aftermath: number;
  /** The days worked in a row, or minus the days off, counted as far as a rule needs. */
  readonly run: number;
}

export interface Node extends State {
  /** The next morning's node after a day off, and after a shift with each exit. The list is empty if no shift may come. */
  readonly afterOff: number;
  readonly afterShift: readonly number[];
}

interface Step {
  readonly nodes: readonly Node[];
  readonly after: readonly State[];
}

/** The limits on days in a row. Most days of a long horizon are alike, and share their nodes. */
export class Runs {
  readonly firstMorning: readonly State[];
  private readonly leastOff: number;
  private readonly leastWork: number;
  private readonly mostWork: number;
  /** For each day, how many of the next days in a row have a shift, up to `mostWork`; 0 without that limit. */
  private readonly ahead: Int32Array;
  private readonly mornings = new Map<string, readonly State[]>();
  private readonly steps = new Map<readonly State[], Map<string, Step>>();

  /** `mayWork` says whether each day has a shift. */
  constructor(terms: Required<Contract>, mayWork: readonly boolean[]) {
    const days = mayWork.length;
    this.leastOff = Math.max(1, terms.minConsecutiveDaysOff);
    this.leastWork = Math.max(1, terms.minConsecutiveDays);
    this.mostWork = terms.maxConsecutiveDays < days ? terms.maxConsecutiveDays : Infinity;
    this.ahead = new Int32Array(days);
    for (let day = days - 2; day >= 0 && this.mostWork < Infinity; day--)
      this.ahead[day] = mayWork[day + 1] ? Math.min(this.ahead[day + 1] + 1, this.mostWork) : 0;
    // As if a long rest came before the first day.
    this.firstMorning = [{ aftermath: 0, run: -this.leastOff }];
  }

  /** `rested` is what becomes of each aftermath in a day off. */
  step(morning: readonly State[], day: number, exits: number, rested: readonly number[]): Step {
    const known = this.steps.get(morning) ?? new Map<string, Step>();
    const key = `${Math.min(day, this.leastWork)} ${this.ahead[day]} ${exits} ${rested}`;
    const step = known.get(key) ?? this.makeStep(morning, day, exits, rested);
    this.steps.set(morning, known.set(key, step));
    return step;
  }

  private makeStep(morning: readonly State[], day: number, exits: number, rested: readonly number[]): Step {
    const after: State[] = [];
    const numbers = new Map<number, number[]>();
    const nodeOf = (aftermath: number, run: number): number => {
      const byAftermath = numbers.get(run) ?? [];
      numbers.set(run, byAftermath);
      byAftermath[aftermath] ??= after.push({ aftermath, run }) - 1;
      return byAftermath[aftermath];
    };
    const byRun: number[][] = [[]];
    const nodes = morning.map(({ aftermath, run }) => {
      const [off, worked] = [this.afterOff(run, day), this.afterShift(run, day)];
      const afterOff = off ? nodeOf(rested[aftermath], off) : NO_NODE;
      heedLimits(byRun[worked] ? 2 : 2 + exits, LARGE_GRAPHS);
      byRun[worked] ??= Array.from({ length: exits }, (_, exit) => nodeOf(exit, worked));
      return { aftermath, run, afterOff, afterShift: byRun[worked] };
    });
    const key = String(after.flatMap(({ aftermath, run }) => [aftermath, run]));
    if (!this.mornings.has(key)) this.mornings.set(key, after);
    return { nodes, after: this.mornings.get(key) as readonly State[] };
  }

  /** The next run, or 0 if a shift is not allowed. One that can no longer pass the most is counted only to the least. */
  private afterShift(run: number, day: number): number {
    const worked = Math.max(0, run) + 1;
    if ((run < 0 && -run < this.leastOff) || worked > this.mostWork) return 0;
    return worked + this.ahead[day] > this.mostWork ? worked : Math.min(worked, this.leastWork);
  }

  /** A run of all the days so far touches the first, so it may be short. */
  private afterOff(run: number, elapsed: number): number {
    if (run < 0) return Math.max(run - 1, -this.leastOff);
    return run >= this.leastWork || run === elapsed ? -1 : 0;
  }
}
