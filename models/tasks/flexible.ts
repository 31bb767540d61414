/** Shifts with parallel tasks, hours of their own choice, breaks or rest. */
import { Labeler } from '../../src/labeling/index.js';
import { timetableOf } from './breaks.js';
import { fluidBound, needed, thinned } from './crowding.js';
import type { Opening, Openings, Shift } from './openings.js';
import type { Effort, Found, Planner, Prices } from './planner.js';
import { LAYOUT, ShiftLabels } from './shift-labels.js';
import { groupOf, type Span } from './statement.js';
import type { Item, Limits } from './states.js';
import { Stretches } from './stretches.js';

/** The most sets of parallel tasks to list. Past that, the least rewarding tasks are left out where it is crowded. */
const MOST_STATES = { heuristic: 60_000, exact: 2_000_000 };
/** Many paths differ in their hours alone, so more are asked for than are used. */
const PATHS = 12;
const MOST_SHIFTS = 3;

/** Memory that all openings share. */
export class Workspace {
  readonly stretches = new Stretches();
  readonly labeler = new Labeler(LAYOUT);
}

interface Candidate extends Item {
  /** Among the opening's tasks. */
  readonly position: number;
}

export class FlexiblePlanner implements Planner {
  /** Lists, since an object for each task of each opening would fill the heap. The first has positions in the others. */
  private readonly byStart: readonly number[];
  private readonly bandwidths: readonly number[];
  private readonly groups: readonly number[];
  private readonly limits: Limits;

  constructor(
    private readonly openings: Openings,
    private readonly opening: Opening,
    private readonly workspace: Workspace,
  ) {
    const { statement } = openings;
    const { tasks, workers, rules } = statement.instance;
    const own = opening.tasks.map((task) => tasks[task]);
    const numbers = new Map([...new Set(own.map(groupOf))].map((group, number) => [group, number]));
    this.limits = { maxLoad: statement.maxLoad, maxGroups: rules.maxGroups ?? numbers.size };
    this.byStart = [...own.keys()].sort((a, b) => own[a].start - own[b].start);
    this.bandwidths = own.map((task) => statement.bandwidth(workers[opening.worker], task));
    this.groups = own.map((task) => numbers.get(groupOf(task)) as number);
  }

  search(prices: Prices, { limit, exact, bestOnly, selfCheck, shouldStop }: Effort): Found {
    const { stretches, labeler } = this.workspace;
    // Leaving out a task breaks no rule of a shift, so only those that pay matter.
    const paying = this.byStart
      .filter((position) => prices.tasks[position] < 0)
      .map((position) => this.candidateAt(position, prices.tasks[position]));
    const most = exact ? MOST_STATES.exact : MOST_STATES.heuristic;
    const useful = needed(paying, this.limits.maxLoad);
    const items = thinned(useful, (some) => stretches.list(some, this.limits, most));
    let isCutShort = false;
    const mustStop = () => (isCutShort ||= shouldStop());
    const labels = new ShiftLabels(this.opening.terms, this.openings.step, stretches, prices.rest, mustStop);
    const { paths, bound } = labeler.search(labels, {
      limit,
      paths: bestOnly ? 1 : PATHS,
      shouldStop: mustStop,
      selfCheck,
    });
    if (isCutShort) return { shifts: [], bound: -Infinity };
    const shifts = paths
      .filter(({ cost }, k) => cost !== paths[k - 1]?.cost)
      .slice(0, MOST_SHIFTS)
      .map(({ steps }) => this.shiftOf(labels, steps, items));
    if (items === useful) return { shifts, bound };
    // Tasks were left out, so the search's bound does not hold. The rest rows pay at most their negative prices.
    const rebate = prices.rest.reduce((sum, { price }) => sum + Math.min(0, price), 0);
    return { shifts, bound: fluidBound(useful, this.limits.maxLoad) + rebate };
  }

  costOf(): number {
    return 0;
  }

  timetable(shift: Shift): Span & { breaks: Span[] } {
    const { statement, step } = this.openings;
    const busy = shift.tasks.map((task) => statement.instance.tasks[task]);
    return timetableOf(this.opening.terms, step, shift, busy);
  }

  private candidateAt(position: number, price: number): Candidate {
    const { start, end } = this.openings.statement.instance.tasks[this.opening.tasks[position]];
    return { position, start, end, bandwidth: this.bandwidths[position], group: this.groups[position], price };
  }

  private shiftOf(labels: ShiftLabels, steps: readonly number[], items: readonly Candidate[]): Shift {
    const { stretches } = this.workspace;
    const spans = labels.stretchesOf(steps);
    const chosen = spans.flatMap(({ start, end }) => {
      const first = labels.firstFrom(start);
      return first < stretches.starts.length ? stretches.trace(first, end) : [];
    });
    const positions = chosen.map((item) => items[item].position).sort((a, b) => a - b);
    const tasks = positions.map((position) => this.opening.tasks[position]);
    return { tasks, start: spans[0].start, end: spans[spans.length - 1].end };
  }
}
