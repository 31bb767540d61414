import { type Instance, NOISE } from './schema.js';

/** Stands for the shift, or the slot, of a day off. */
export const OFF = -1;

/** All that the work rules need to know of the days so far. Hours count from the coming midnight. */
export interface WorkState {
  readonly earliestStart: number;
  readonly run: number;
  readonly shiftsThisWeek: number;
  /** One for each shift limit. */
  readonly usedThisWeek: readonly number[];
  readonly usedInPeriod: readonly number[];
  readonly weekendsWorked: number;
  /** The weekends that are worked and have days to come. */
  readonly openWeekends: readonly number[];
  /** With wrap: the hour of the period's first start, or `null` before it, and the run that opens the period. */
  readonly firstStart: number | null;
  readonly openingRun: number;
}

/** The work rules without the limits that no pattern can pass, such as 1000 for "none". */
function bindingRules({ days, workRules }: Instance): Instance['workRules'] {
  const { wrap, daysPerWeek, shiftsPerWeek, weekends } = workRules;
  const under = (most: number, limit?: number) => (limit !== undefined && limit < most ? limit : undefined);
  const workload = (days.length / daysPerWeek) * shiftsPerWeek;
  // If each week has a day off, a run lies within two weeks.
  const longestRun = shiftsPerWeek < daysPerWeek ? 2 * shiftsPerWeek : wrap ? Infinity : days.length;
  return {
    ...workRules,
    maxConsecutiveDays: under(longestRun, workRules.maxConsecutiveDays),
    maxWeekendsWorked: under(weekends.length, workRules.maxWeekendsWorked),
    shiftLimits: workRules.shiftLimits.map(({ shift, perWeek, perPeriod }) => ({
      shift,
      perWeek: under(shiftsPerWeek, perWeek),
      perPeriod: under(workload, perPeriod),
    })),
  };
}

/** The work rules as a machine that reads a pattern day by day. */
export class WorkStates {
  readonly initial: WorkState;
  private readonly weekends: number[][];
  private readonly rules: Instance['workRules'];

  constructor(private readonly instance: Instance) {
    this.rules = bindingRules(instance);
    const { weekends, shiftLimits } = this.rules;
    this.weekends = weekends.map((days) => days.map((day) => instance.days.indexOf(day)));
    const unused = shiftLimits.map(() => 0);
    this.initial = {
      earliestStart: 0,
      run: 0,
      shiftsThisWeek: 0,
      usedThisWeek: unused,
      usedInPeriod: unused,
      weekendsWorked: 0,
      openWeekends: [],
      firstStart: null,
      openingRun: 0,
    };
  }

  /** The weekends that count as worked from this shift on. */
  weekendsBegun({ openWeekends }: WorkState, day: number, shift: number): number[] {
    if (shift === OFF) return [];
    return [...this.weekends.keys()].filter((k) => this.weekends[k].includes(day) && !openWeekends.includes(k));
  }

  /** The state on the next morning, unless a rule forbids the shift or the day off. */
  next(state: WorkState, day: number, shift: number): WorkState | undefined {
    const { daysPerWeek, shiftsPerWeek } = this.rules;
    const evening = shift === OFF ? { ...state, run: 0 } : this.work(state, day, shift);
    const daysLeft = daysPerWeek - 1 - (day % daysPerWeek);
    if (!evening || evening.shiftsThisWeek + daysLeft < shiftsPerWeek) return undefined;
    return {
      ...evening,
      earliestStart: Math.max(0, evening.earliestStart - 24),
      shiftsThisWeek: daysLeft === 0 ? 0 : evening.shiftsThisWeek,
      usedThisWeek: daysLeft === 0 ? this.initial.usedThisWeek : evening.usedThisWeek,
      openWeekends: evening.openWeekends.filter((k) => this.weekends[k].some((other) => other > day)),
    };
  }

  /** Whether the period may end in this state. */
  accepts({ earliestStart, firstStart, run, openingRun }: WorkState): boolean {
    const { days } = this.instance;
    const { wrap, maxConsecutiveDays = Infinity } = this.rules;
    const wrappedRun = run === days.length ? Infinity : run + openingRun;
    return !wrap || (earliestStart <= (firstStart ?? Infinity) + NOISE && wrappedRun <= maxConsecutiveDays);
  }

  /** What no rule limits is not counted, which keeps the states few. */
  private work(state: WorkState, day: number, shift: number): WorkState | undefined {
    const { wrap, shiftsPerWeek, minHoursBetweenStarts, maxConsecutiveDays, maxWeekendsWorked, shiftLimits } =
      this.rules;
    const { name, startHour } = this.instance.shifts[shift];
    if (startHour < state.earliestStart - NOISE || state.shiftsThisWeek === shiftsPerWeek) return undefined;
    const begun = this.weekendsBegun(state, day, shift);
    const counted = (used: readonly number[], span: 'perWeek' | 'perPeriod') =>
      shiftLimits.map((limit, k) => used[k] + Number(limit.shift === name && limit[span] !== undefined));
    const run = maxConsecutiveDays === undefined ? 0 : state.run + 1;
    const usedThisWeek = counted(state.usedThisWeek, 'perWeek');
    const usedInPeriod = counted(state.usedInPeriod, 'perPeriod');
    const weekendsWorked = maxWeekendsWorked === undefined ? 0 : state.weekendsWorked + begun.length;
    const isOverLimit = shiftLimits.some(
      ({ perWeek = 0, perPeriod = 0 }, k) => usedThisWeek[k] > perWeek || usedInPeriod[k] > perPeriod,
    );
    if (isOverLimit || run > (maxConsecutiveDays ?? 0) || weekendsWorked > (maxWeekendsWorked ?? 0)) return undefined;
    return {
      earliestStart: startHour + minHoursBetweenStarts,
      run,
      shiftsThisWeek: state.shiftsThisWeek + 1,
      usedThisWeek,
      usedInPeriod,
      weekendsWorked,
      openWeekends: [...state.openWeekends, ...begun].sort((a, b) => a - b),
      firstStart: wrap ? (state.firstStart ?? Math.min(24 * day + startHour, minHoursBetweenStarts)) : null,
      openingRun: wrap && run === day + 1 ? run : state.openingRun,
    };
  }
}
