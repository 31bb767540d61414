/** The break rules as steps between states, in periods from the shift's start. */
import type { Range, Rules } from './schema.js';

/** The moment at which a stretch of work or a break begins, with all that the rules need to know of the past. */
export interface State {
  readonly time: number;
  readonly onBreak: boolean;
  /** Breaks that are over, and their periods. Each stops growing where no rule could tell the difference. */
  readonly breaks: number;
  readonly used: number;
  readonly owesMeal: boolean;
  /** The break that begins follows a long stretch of work. */
  readonly isTired: boolean;
  /** Where the patterns are listed: the part of their tree that is left. */
  readonly listed?: Branch;
}

interface Branch {
  readonly id: number;
  /** By the time at which work or a break ends. */
  readonly next: Map<number, Branch>;
  isLast: boolean;
}

type Limits = Required<Range>;

export class Steps {
  readonly first: State;
  readonly familiarisation: number;
  private readonly count: Limits;
  private readonly total: Limits;
  private readonly mostCounted: { breaks: number; used: number };

  /** `length` is the shift's, in periods. */
  constructor(
    private readonly rules: Rules,
    private readonly periodLength: number,
    readonly length: number,
  ) {
    const { count, total, windows = [], meal, familiarisation = 0 } = rules;
    this.familiarisation = familiarisation / periodLength;
    this.count = { min: count?.min ?? 0, max: count?.max ?? Infinity };
    this.total = this.inPeriods(total);
    const mostCounted = ({ min, max }: Limits) => (max < length ? Infinity : min);
    this.mostCounted = { breaks: Math.max(mostCounted(this.count), windows.length), used: mostCounted(this.total) };
    const owesMeal = meal !== undefined && length * periodLength > (meal.forShiftsOver ?? 0);
    this.first = {
      time: 0,
      onBreak: false,
      breaks: 0,
      used: 0,
      owesMeal,
      isTired: false,
      listed: this.treeOfPatterns(),
    };
  }

  /** The same for two states of one time and kind only if they are equal. */
  keyOf({ breaks, used, owesMeal, isTired, listed }: State): number {
    return listed?.id ?? 4 * (breaks * (this.length + 1) + used) + 2 * Number(owesMeal) + Number(isTired);
  }

  next(state: State): State[] {
    return state.onBreak ? this.afterBreak(state) : this.afterWork(state);
  }

  /** Whether the shift may be worked to its end from here. */
  canFinish({ time, onBreak, breaks, used, owesMeal, listed }: State): boolean {
    if (onBreak || owesMeal || breaks < this.count.min || used < this.total.min || listed?.isLast === false)
      return false;
    const { min, max } = this.inPeriods(this.rules.lastWork);
    const work = this.length - time;
    if (time === 0) return work <= Math.min(max, this.inPeriods(this.rules.firstWork).max);
    return work >= Math.max(min, this.familiarisation) && work <= max;
  }

  private afterWork(state: State): State[] {
    const { work, firstWork, windows, longWork } = this.rules;
    const { time, breaks, used, owesMeal } = state;
    if (breaks >= this.count.max) return [];
    const stretch = this.inPeriods(time === 0 ? firstWork : work);
    const window = this.inPeriods({ min: windows?.[breaks]?.earliest, max: windows?.[breaks]?.latest });
    const earliest = Math.max(window.min, time + Math.max(stretch.min, time === 0 ? 0 : this.familiarisation || 1));
    const latest = Math.min(window.max, time + stretch.max, this.length - 1);
    const states: State[] = [];
    for (let start = earliest; start <= latest; start++) {
      const listed = state.listed?.next.get(start);
      const isTired = (start - time) * this.periodLength >= (longWork?.from ?? Infinity);
      if (listed || !state.listed) states.push({ time: start, onBreak: true, breaks, used, owesMeal, isTired, listed });
    }
    return states;
  }

  private afterBreak(state: State): State[] {
    const { rules, periodLength, mostCounted } = this;
    const { time } = state;
    const size = this.inPeriods({ ...rules.length, ...rules.windows?.[state.breaks]?.length });
    const rest = this.inPeriods({ min: state.isTired ? rules.longWork?.minBreak : 0 });
    const meal = this.inPeriods({ min: rules.meal?.earliestStart, max: rules.meal?.latestEnd });
    const longest = Math.min(size.max, this.total.max - state.used, this.length - time);
    const breaks = Math.min(state.breaks + 1, mostCounted.breaks);
    const states: State[] = [];
    for (let periods = Math.max(1, size.min, rest.min); periods <= longest; periods++) {
      const end = time + periods;
      const isMeal = time >= meal.min && end <= meal.max && periods * periodLength >= (rules.meal?.minLength ?? 0);
      const owesMeal = state.owesMeal && !isMeal;
      const listed = state.listed?.next.get(end);
      if ((owesMeal && end >= meal.max) || (state.listed && !listed)) continue;
      const used = Math.min(state.used + periods, mostCounted.used);
      states.push({ time: end, onBreak: false, breaks, used, owesMeal, isTired: false, listed });
    }
    return states;
  }

  /** Rounded inwards, since only whole periods can be worked. */
  private inPeriods({ min = 0, max = Infinity }: Range = {}): Limits {
    return { min: Math.ceil(min / this.periodLength), max: Math.floor(max / this.periodLength) };
  }

  private treeOfPatterns(): Branch | undefined {
    if (!this.rules.patterns) return undefined;
    let branches = 0;
    const sprout = (): Branch => ({ id: branches++, next: new Map(), isLast: false });
    const root = sprout();
    for (const { starts, lengths } of this.rules.patterns) {
      let branch = root;
      for (const minute of starts.flatMap((start, k) => [start, start + lengths[k]])) {
        const next = branch.next.get(minute / this.periodLength) ?? sprout();
        branch.next.set(minute / this.periodLength, next);
        branch = next;
      }
      branch.isLast = true;
    }
    return root;
  }
}
