/**
 * The best choice of parallel tasks within any stretch of time: a temporal knapsack, by dynamic programming.
 *
 * A state is a set of tasks that may run together. It is made once, from its `parent`, when its last task starts. It
 * is merged once, into the `rest` of it, when its first task ends. So a sweep along the day takes two steps a state,
 * and the states, once listed, serve the sweeps from all starts.
 */
import { heedLimits } from '../../src/index.js';
import { IDLE, type Item, type Limits, States } from './states.js';

/** An item starts, and makes the states `from` up to `to`; or time passes, and those places in `merged` are merged. */
interface Event {
  readonly item: number;
  readonly time: number;
  readonly from: number;
  readonly to: number;
}

const NO_ITEM = -1;
const FIRST_SIZE = 256;
const GROWTH = 4;

/** It keeps its memory from one list of items to the next. */
export class Stretches {
  /** The distinct starts of the items, and their distinct ends, rising. */
  starts: number[] = [];
  ends: number[] = [];
  private items: readonly Item[] = [];
  private events: Event[] = [];
  /** For each start, its first event. */
  private firstEvents: number[] = [];
  private states = new States(FIRST_SIZE);

  /** Takes items in the order of their starts. Returns false if they make more than `most` states. */
  list(items: readonly Item[], limits: Limits, most: number): boolean {
    while (!this.tryToList(items, limits, Math.min(most, this.states.size))) {
      if (this.states.size >= most) return false;
      this.states = new States(Math.min(most, GROWTH * this.states.size));
    }
    return true;
  }

  private tryToList(items: readonly Item[], limits: Limits, most: number): boolean {
    const { states } = this;
    this.items = items;
    this.starts = [];
    this.ends = [...new Set(items.map(({ end }) => end))].sort((a, b) => a - b);
    this.events = [];
    this.firstEvents = [];
    states.clear();
    let next = 0;
    for (const time of this.ends) {
      for (; next < items.length && items[next].start < time; next++) {
        const { start } = items[next];
        if (start !== this.starts.at(-1)) {
          this.starts.push(start);
          this.firstEvents.push(this.events.length);
        }
        const from = states.count;
        heedLimits(from);
        if (!states.add(items[next], next, limits, most)) return false;
        this.events.push({ item: next, time: start, from, to: states.count });
      }
      const from = states.mergedCount;
      states.expire(time);
      this.events.push({ item: NO_ITEM, time, from, to: states.mergedCount });
    }
    return true;
  }

  /** At k, the lowest price of items from `starts[first]` on that are over by the k-th end, for ends up to `until`. */
  sweep(first: number, until: number): Float64Array {
    heedLimits(this.states.count);
    const least = new Float64Array(this.ends.length + 1);
    const { price, parent, rest, merged } = this.states;
    let passed = this.ends.findIndex((end) => end > this.starts[first]);
    for (const { item, from, to } of this.begin(first, until)) {
      if (item !== NO_ITEM) {
        const own = this.items[item].price;
        for (let state = from; state < to; state++) price[state] = price[parent[state]] + own;
        continue;
      }
      // A state's rest was made before it, and may be due now too.
      for (let k = to - 1; k >= from; k--) {
        const state = merged[k];
        if (price[state] < price[rest[state]]) price[rest[state]] = price[state];
      }
      least[++passed] = price[IDLE];
    }
    return least;
  }

  /** The items behind the last price of the same sweep. */
  trace(first: number, until: number): number[] {
    const { price, parent, rest, merged, item: itemOf, latest, earlier } = this.states;
    latest[IDLE] = IDLE;
    for (const { item, from, to } of this.begin(first, until)) {
      for (let state = from; item !== NO_ITEM && state < to; state++) {
        price[state] = price[parent[state]] + this.items[item].price;
        earlier[state] = latest[parent[state]];
        latest[state] = state;
      }
      for (let k = to - 1; item === NO_ITEM && k >= from; k--) {
        const state = merged[k];
        if (price[state] >= price[rest[state]]) continue;
        price[rest[state]] = price[state];
        latest[rest[state]] = latest[state];
      }
    }
    const chosen: number[] = [];
    for (let state = latest[IDLE]; state !== IDLE; state = earlier[state]) chosen.push(itemOf[state]);
    return chosen;
  }

  /** Rules out the states with an earlier item, and gives the events of the sweep. */
  private begin(first: number, until: number): Event[] {
    const events = this.events.slice(this.firstEvents[first]);
    this.states.price.fill(Infinity, 0, events[0].from)[IDLE] = 0;
    return events.filter(({ time }) => time <= until);
  }
}
