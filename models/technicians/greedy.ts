import { heedLimits, Random, unlessStopped } from '../../src/index.js';
import { type Route, teamLimit } from './routes.js';
import type { Teams } from './teams.js';
import type { Week } from './week.js';

/** Attempts go on while tasks are left over, up to this many, and up to about this many insertions in all. */
const MOST_ATTEMPTS = 60;
const MOST_INSERTIONS = 5000;

interface Draft {
  readonly day: number;
  readonly tasks: readonly number[];
  readonly cost: number;
  /** The team types qualified for all the tasks, weakest first, and the one that has the route. */
  readonly able: Int32Array;
  readonly team: number;
}

/**
 * Cheapest insertion, hardest task first. Tasks that fit nowhere go earlier in the next attempt, which also weighs a new
 * route more heavily. If no attempt places them all, the routes of the best one are returned.
 */
export function greedyRoutes(week: Week, teams: Teams, shouldStop: () => boolean): Route[] {
  const { tasks } = week.instance;
  const random = new Random(1);
  const weakestFirst = [...teams.members.keys()].sort((a, b) => teams.strength[a] - teams.strength[b]);
  // Typed arrays lie outside the heap, which so many teams for each task would fill.
  const able = unlessStopped(shouldStop, () =>
    tasks.map((_, task) => {
      heedLimits(weakestFirst.length);
      return new Int32Array(weakestFirst.filter((team) => teams.qualifies(team, task)));
    }),
  );
  if (!able) return [];
  const ease = tasks.map(({ windows }, task) => windows.length * able[task].length);
  let best: { drafts: Draft[]; leftOver: number } = { drafts: [], leftOver: Infinity };
  const attempts = Math.min(MOST_ATTEMPTS, Math.ceil(MOST_INSERTIONS / tasks.length));
  for (let attempt = 0; attempt < attempts && best.leftOver > 0; attempt++) {
    const roster = new Roster(week, teams, attempt % 3 === 2);
    const order = random.shuffled([...tasks.keys()]).sort((a, b) => ease[a] - ease[b]);
    const place = (pending: number[]) => pending.filter((task) => shouldStop() || !roster.insert(task, able[task]));
    // Without the triangle inequality, a task may fit only once others lead to it.
    const leftOver = place(place(order));
    for (const task of leftOver) ease[task] *= 0.2 + 0.5 * random.next();
    if (leftOver.length < best.leftOver) best = { drafts: roster.drafts, leftOver: leftOver.length };
    if (shouldStop()) break;
  }
  return best.drafts.map(({ day, tasks, team }) => ({ day, members: teams.members[team], tasks }));
}

/** Routes under construction. A route changes its team when a new task calls for it. */
class Roster {
  readonly drafts: Draft[] = [];
  /** By day and technician type. */
  private readonly idle: number[][];

  constructor(
    private readonly week: Week,
    private readonly teams: Teams,
    /** Open a route only for a task that fits no other. */
    private readonly isThrifty: boolean,
  ) {
    this.idle = week.instance.days.map(() => teams.types.map(({ length }) => length));
  }

  /** Returns whether the task found a place. */
  insert(task: number, ableForTask: Int32Array): boolean {
    const { week, drafts } = this;
    const blanks = [...week.instance.days.keys()]
      .filter((day) => week.allows(day, task) && drafts.filter((draft) => draft.day === day).length < teamLimit(week))
      .map((day): Draft => ({ day, tasks: [], cost: 0, able: ableForTask, team: -1 }));
    const options = [...drafts.filter(({ day }) => week.allows(day, task)), ...blanks]
      .map((draft) => ({ draft, ...this.bestOrder(draft, task) }))
      .filter(({ cost }) => cost < Infinity)
      .map((option) => ({ ...option, rank: Number(this.isThrifty && option.draft.team < 0) }))
      .sort((a, b) => a.rank - b.rank || a.cost - a.draft.cost - (b.cost - b.draft.cost));
    for (const { draft, tasks, cost } of options) {
      const able = draft.able.filter((team) => this.teams.qualifies(team, task));
      this.book(draft.day, draft.team, -1);
      const team = able.find((candidate) => this.isIdle(draft.day, candidate));
      this.book(draft.day, team ?? draft.team, 1);
      if (team === undefined) continue;
      drafts[draft.team < 0 ? drafts.length : drafts.indexOf(draft)] = { day: draft.day, tasks, cost, able, team };
      return true;
    }
    return false;
  }

  private bestOrder(draft: Draft, task: number): { tasks: readonly number[]; cost: number } {
    let best = { tasks: draft.tasks, cost: Infinity };
    for (let position = 0; position <= draft.tasks.length; position++) {
      const tasks = draft.tasks.toSpliced(position, 0, task);
      const { cost, isOnTime } = this.week.schedule(draft.day, tasks);
      if (isOnTime && cost < best.cost) best = { tasks, cost };
    }
    return best;
  }

  private isIdle(day: number, team: number): boolean {
    return this.teams.members[team].every((type, k, members) => k - members.indexOf(type) < this.idle[day][type]);
  }

  private book(day: number, team: number, times: number): void {
    if (team >= 0) for (const type of this.teams.members[team]) this.idle[day][type] -= times;
  }
}
