/**
 * Plans for tasks with priorities, by an augmented Lagrangian method on whole shifts. The openings take turns at
 * choosing their best shift. Each pays a toll on its rows, and a fine where the others' shifts fill a row already. Tolls
 * rise on overfull rows and fall on those with room. The fine grows until hardly a row is contested.
 */
import { type Column, heedLimits, type Random, type Use, unlessStopped } from '../../src/index.js';
import type { Openings, Shift } from './openings.js';
import { leastDemand } from './peak.js';
import type { Pricer } from './pricing.js';

/** The rounds of each attempt. An instance gets those with no more rounds than this share of its tasks. */
const ATTEMPTS = [12, 50, 200];
const MOST_ROUNDS_PER_TASK = 0.4;
const ROUNDS_PER_PLAN = 10;
/** In the first and last round of an attempt, as a share of the mean priority. */
const FINE = { first: 0.08, last: 0.5 };
/** How far a toll moves for each unit of excess, as a share of the fine. */
const TOLL_STEP = 0.3;
/** The first toll on a task, as a share of its priority. */
const FIRST_TOLL = 0.3;

/** By opening. */
type Held = (Column<Shift> | undefined)[];

export class Bidding {
  /** By row: the least and most shifts that may have it, and what each that is missing between the two costs. */
  private readonly rows: { least: number; most: number; shortage: number }[];
  private readonly priorities: number[];

  constructor(
    { statement, rowCount }: Openings,
    private readonly pricers: readonly Pricer[],
  ) {
    const { tasks, weights } = statement.instance;
    this.priorities = tasks.map(({ priority = 0 }) => weights.priority * priority);
    this.rows = tasks.map((task) => ({
      least: leastDemand(task),
      most: task.demand,
      shortage: task.optional ? 0 : weights.outsourcing * (task.end - task.start),
    }));
    while (this.rows.length < rowCount) this.rows.push({ least: 0, most: 1, shortage: 0 });
  }

  /** Yields after each turn, and now and then a plan. */
  *search(random: Random): Generator<Use<Shift>[] | undefined> {
    const { rows, priorities, pricers } = this;
    const mean = priorities.reduce((sum, priority) => sum + priority, 0) / priorities.length;
    const tolls = rows.map((_, row) => FIRST_TOLL * (priorities[row] ?? 0));
    const held: Held = [];
    const usage = new Int32Array(rows.length);
    // A row that nobody wants pays out what leaving it open would cost, and one that must be filled has no such limit.
    const floored = (toll: number, row: number) =>
      usage[row] < rows[row].least ? toll : Math.max(-rows[row].shortage, toll);
    for (const rounds of ATTEMPTS.filter((rounds) => mean > 0 && rounds <= MOST_ROUNDS_PER_TASK * priorities.length)) {
      for (let round = 1; round <= rounds; round++) {
        const fine = mean * FINE.first * (FINE.last / FINE.first) ** (round / rounds);
        const surcharge = (row: number) => floored(tolls[row] + fine * (usage[row] + 0.5 - rows[row].most), row);
        for (const block of random.shuffled([...pricers.keys()])) {
          this.choose(block, held, usage, surcharge);
          yield;
        }
        rows.forEach(({ least, most, shortage }, row) => {
          const toll = tolls[row] + TOLL_STEP * fine * (usage[row] - most);
          tolls[row] = usage[row] < least ? toll : Math.max(toll, Math.min(tolls[row], -shortage));
        });
        if (round % ROUNDS_PER_PLAN === 0 || round === rounds) yield this.settled(() => false, [...held]);
      }
    }
  }

  /** Each opening in turn takes its best shift from what the others leave. With no shifts held, it is a greedy plan. */
  settled(shouldStop: () => boolean, held: Held = []): Use<Shift>[] {
    const { rows, pricers } = this;
    const usage = new Int32Array(rows.length);
    for (const column of held) for (const row of column?.rows ?? []) usage[row]++;
    const amounts = [...this.priorities, ...pricers.map(({ opening }) => opening.terms.cost)];
    const bonus = 1000 * amounts.reduce((most, amount) => Math.max(most, amount), 1);
    const surcharge = (row: number): number => {
      const { least, most, shortage } = rows[row];
      return usage[row] >= most ? Infinity : -shortage - (usage[row] < least ? bonus : 0);
    };
    // Those with few tasks to choose from go first.
    const order = [...pricers.keys()].sort((a, b) => pricers[a].opening.tasks.length - pricers[b].opening.tasks.length);
    for (const block of order)
      if (!shouldStop()) unlessStopped(shouldStop, () => this.choose(block, held, usage, surcharge));
    return held.flatMap((column, block) => (column ? [{ block, column, count: 1 }] : []));
  }

  private choose(block: number, held: Held, usage: Int32Array, surcharge: (row: number) => number): void {
    const pricer = this.pricers[block];
    for (const row of held[block]?.rows ?? []) usage[row]--;
    held[block] = undefined;
    heedLimits(pricer.opening.tasks.length);
    const effort = { limit: -pricer.opening.terms.cost, exact: false, bestOnly: true, shouldStop: () => false };
    const [shift] = pricer.planner.search(pricer.pricesOf(surcharge), effort).shifts;
    held[block] = shift && pricer.column(shift);
    for (const row of held[block]?.rows ?? []) usage[row]++;
  }
}
