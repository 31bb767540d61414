/**
 * Completion bounds: the most penalised profit that the rest of a shift can earn if batches may be picked again. Each
 * table is a dynamic program backwards over the minutes, in layers that say when the next break is due.
 *
 * Where breaks split batches, moving a break ahead of the batch that it splits keeps every completion time. So the
 * tables stay valid if breaks may come earlier, and stretches last longer, by the `lead`: the longest first piece.
 */
import type { Candidates } from './candidates.js';
import { BUSY, LATEST_START, OWED, ScheduledDay, TIME, type Workday } from './workday.js';

export interface CompletionTable {
  gain(state: Float64Array): number;
  /** While a batch is in hand that cannot be completed before `time`, be it split or not. */
  gainFrom(state: Float64Array, time: number): number;
}

/** Keeps the tables' memory. Each table is good until the next is built. */
export class CompletionTables {
  private memory = new Float64Array(0);

  constructor(private readonly splitBatches: boolean) {}

  /** A stretch's deadline is rounded up to one of about `resolution` steps, so more give a tighter bound. */
  build(day: Workday, candidates: Candidates, penalties: Float64Array, resolution: number): CompletionTable {
    const offers = new Offers(candidates, penalties);
    const lead = this.splitBatches ? (candidates.durations.at(-1) ?? 1) - 1 : 0;
    const allocate = (size: number): Float64Array => {
      if (this.memory.length < size) this.memory = new Float64Array(size);
      return this.memory;
    };
    return day instanceof ScheduledDay
      ? new ScheduledTable(day, offers, lead, allocate)
      : new StretchTable(day, offers, lead, resolution, allocate);
  }
}

/** The batches worth starting at one time: each earns more than all the shorter ones. */
class Offers {
  readonly durations: Int32Array;
  readonly gains: Float64Array;
  private count = 0;
  private readonly netProfits: Float64Array;
  /** The list holds from this time up to the one last asked for. */
  private validFrom = Infinity;

  constructor(
    private readonly candidates: Candidates,
    penalties: Float64Array,
  ) {
    this.durations = new Int32Array(candidates.count);
    this.gains = new Float64Array(candidates.count);
    this.netProfits = candidates.profits.map((profit, item) => profit - penalties[item]);
  }

  /** Lists them and returns their number. Times must be asked for in descending order. */
  listAt(time: number): number {
    if (time >= this.validFrom) return this.count;
    const { durations, releases, lastStarts } = this.candidates;
    let [count, best, validFrom] = [0, 0, 0];
    for (let item = 0; item < durations.length; item++) {
      if (this.netProfits[item] <= best || releases[item] > time) continue;
      if (lastStarts[item] < time) {
        validFrom = Math.max(validFrom, lastStarts[item] + 1);
        continue;
      }
      validFrom = Math.max(validFrom, releases[item]);
      if (count > 0 && this.durations[count - 1] === durations[item]) count--;
      best = this.netProfits[item];
      this.durations[count] = durations[item];
      this.gains[count++] = best;
    }
    [this.count, this.validFrom] = [count, validFrom];
    return count;
  }
}

/**
 * A layer is a time by which the stretch must end, rounded up to a grid. Only the first break type's clock is kept,
 * and a break of any type resets it. Times count from the shift's start.
 */
class StretchTable implements CompletionTable {
  private readonly start: number;
  private readonly span: number;
  private readonly limit: number;
  private readonly grid: number;
  private readonly layers: number;
  /** The layer of each deadline. */
  private readonly layerOf: Int32Array;
  /** By minute and layer. From `delayed` on come the best values over all delays of both by whole grid steps. */
  private readonly gains: Float64Array;
  private readonly delayed: number;
  /** By minute, for a picker who is rested. */
  private readonly fresh: Float64Array;

  constructor(
    day: Workday,
    offers: Offers,
    lead: number,
    resolution: number,
    allocate: (size: number) => Float64Array,
  ) {
    this.start = day.start;
    const span = day.end - day.start;
    const limit = Math.min(day.limits[0], span);
    const grid = Math.max(1, Math.ceil(limit / resolution));
    const layers = Math.ceil((span - limit) / grid) + 1;
    const layerOf = new Int32Array(span + 2);
    for (let time = limit; time <= span; time++) layerOf[time] = Math.ceil((time - limit) / grid);
    layerOf[span + 1] = layers;
    const delayed = (span + 1) * layers;
    const gains = allocate(2 * delayed);
    const fresh = new Float64Array(span + 2);
    const { durations, gains: offered } = offers;

    for (let time = span; time >= 0; time--) {
      const [at, lowest, highest] = [time * layers, layerOf[time], layerOf[Math.min(span, time + limit + lead)]];
      const rested = fresh[Math.min(span + 1, earliestReturn(day, day.start + time, lead) - day.start)];
      for (let layer = lowest; layer <= highest; layer++) {
        gains[at + layer] = layer < layerOf[time + 1] ? rested : Math.max(rested, gains[at + layers + layer]);
      }
      for (let k = 0, count = offers.listAt(day.start + time); k < count; k++) {
        const [done, gain] = [time + durations[k], offered[k]];
        for (let layer = layerOf[done]; layer <= highest; layer++) {
          const total = gain + gains[done * layers + layer];
          if (total > gains[at + layer]) gains[at + layer] = total;
        }
      }
      fresh[time] = Math.max(fresh[time + 1], gains[at + highest]);
      for (let layer = lowest; layer <= highest; layer++) {
        const later = layer + 1 < layers && time + grid <= span ? gains[delayed + at + grid * layers + layer + 1] : 0;
        gains[delayed + at + layer] = Math.max(gains[at + layer], later);
      }
    }
    [this.span, this.limit, this.grid, this.layers, this.delayed] = [span, limit, grid, layers, delayed];
    [this.layerOf, this.gains, this.fresh] = [layerOf, gains, fresh];
  }

  /** The stretch so far either ends at its earliest time, or is put off, which moves its deadline by as much. */
  gain(state: Float64Array): number {
    const { start, span, limit, layers, layerOf, gains } = this;
    const time = (state[TIME] - start) | 0;
    if (layers === 1) return gains[time];
    const deadline = Math.min(span, time - state[BUSY] + limit) | 0;
    const layer = layerOf[deadline];
    const lastLayer = layerOf[(limit - state[LATEST_START] - start) | 0];
    if (lastLayer <= layer) return gains[time * layers + lastLayer];
    const later = time + limit + layer * this.grid + 1 - deadline;
    return Math.max(gains[time * layers + layer], gains[this.delayed + later * layers + layer + 1]);
  }

  gainFrom(_: Float64Array, time: number): number {
    return this.fresh[time - this.start];
  }
}

/** The earliest end of a break that starts at this time or later. */
function earliestReturn({ options }: Workday, time: number, lead: number): number {
  let back = Infinity;
  for (const { earliest, latest, length } of options) {
    if (time <= latest) back = Math.min(back, Math.max(time, earliest - lead) + length);
  }
  return back;
}

/** A layer is the number of breaks still owed. */
class ScheduledTable implements CompletionTable {
  private readonly gains: Float64Array;

  constructor(
    private readonly day: ScheduledDay,
    offers: Offers,
    lead: number,
    allocate: (size: number) => Float64Array,
  ) {
    const { start, end, options } = day;
    this.gains = allocate((end - start + 1) * (options.length + 1));
    for (let time = end; time >= start; time--) {
      const count = offers.listAt(time);
      for (let owed = 0; owed <= options.length && time <= day.deadline(owed); owed++) {
        const room = day.deadline(owed) - time;
        let best = room > 0 ? this.gains[this.cell(time + 1, owed)] : 0;
        if (owed > 0) {
          const { earliest, length } = options[options.length - owed];
          if (time >= earliest - lead) best = Math.max(best, this.gains[this.cell(time + length, owed - 1)]);
        }
        for (let k = 0; k < count && offers.durations[k] <= room; k++) {
          best = Math.max(best, offers.gains[k] + this.gains[this.cell(time + offers.durations[k], owed)]);
        }
        this.gains[this.cell(time, owed)] = best;
      }
    }
  }

  gain(state: Float64Array): number {
    return this.gains[this.cell(state[TIME], state[OWED])];
  }

  /** No other batch starts before the minutes left are picked; picking them ahead of the next break loses nothing. */
  gainFrom(state: Float64Array, time: number): number {
    return this.gains[this.cell(Math.min(time, this.day.deadline(state[OWED])), state[OWED])];
  }

  private cell(time: number, owed: number): number {
    return (time - this.day.start) * (this.day.options.length + 1) + owed;
  }
}
