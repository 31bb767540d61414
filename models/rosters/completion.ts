import { heedLimits } from '../../src/index.js';
import { type Axis, amountOf, NONE, settle, widthOf } from './axes.js';
import { Charges } from './charges.js';
import { type Day, type Network, NO_CAP, weekendsOf } from './network.js';
import type { Offer } from './offers.js';
import { NO_NODE, type Node } from './runs.js';
import { MINUTES, WEEKENDS, WORKDAYS } from './totals.js';

/** Tables are filled anew for each search, so all share this memory, and the days' charges. */
let shared = new Float64Array(0);
const charges: Charges[] = [];

/**
 * The cheapest way to finish a roster from each node, by dynamic programming backwards. Up to two totals are axes of the
 * table, and keep their limits and their premium. The others are charged at a price a unit instead. Whatever the prices,
 * no roster costs less than its value here plus the `conjugate` of each of those totals.
 */
export class Completion {
  /** The totals that bind and are no axis. */
  readonly priced: readonly number[];
  private readonly inner: Axis;
  private readonly outer: Axis;
  private readonly offsets: Int32Array;
  private table: Float64Array = shared;

  constructor(
    private readonly network: Network,
    private readonly innerTotal = NONE,
    private readonly outerTotal = NONE,
  ) {
    const { days, totals } = network;
    const zeros = new Int32Array(days.length);
    this.inner = totals[innerTotal] ?? { lows: zeros, highs: zeros, isRaised: false };
    this.outer = totals[outerTotal] ?? { lows: zeros, highs: zeros, isRaised: false };
    this.priced = [...totals.keys()].filter((total) => totals[total].binds && !this.follows(total));
    this.offsets = new Int32Array(days.length + 1);
    for (const [k, { nodes }] of days.entries()) {
      this.offsets[k + 1] = this.offsets[k] + nodes.length * widthOf(this.inner, k) * widthOf(this.outer, k);
    }
  }

  follows(total: number): boolean {
    return total === this.innerTotal || total === this.outerTotal;
  }

  /** `prices` has a 0 for each total that is not `priced`. Returns the value of a whole roster. */
  fill(offers: readonly Offer[], prices: Float64Array, costWeight: number): number {
    const { days, totals } = this.network;
    const last = days.length - 1;
    const size = this.offsets[last + 1];
    if (shared.length < size) shared = new Float64Array(2 * size);
    this.table = shared.fill(Infinity, 0, size);
    const width = widthOf(this.inner, last);
    for (let cell = this.offsets[last]; cell < size; cell++) {
      const amount = this.inner.lows[last] + ((cell - this.offsets[last]) % width);
      this.table[cell] = this.innerTotal === MINUTES ? costWeight * totals[MINUTES].premium.at(amount) : 0;
    }
    for (let k = last - 1; k >= 0; k--) {
      charges[k] ??= new Charges();
      charges[k].fill(days[k], offers[k], prices, this.innerTotal === MINUTES);
      this.fillDay(k, offers[k].rest, prices);
      heedLimits((this.offsets[k + 1] - this.offsets[k]) * charges[k].kinds + offers[k].shifts.length);
    }
    return this.table[0];
  }

  /** Gives the table memory of its own. */
  keep(): void {
    this.table = this.table.slice(0, this.offsets[this.offsets.length - 1]);
  }

  /** On the morning of the kth day. The amounts, from `amounts[from]` on, must be within their totals' ranges. */
  at(k: number, node: number, amounts: Float64Array, from: number): number {
    const { innerTotal, outerTotal } = this;
    const inner = innerTotal === NONE ? 0 : amounts[from + innerTotal];
    return this.table[this.cellOf(k, node, inner, outerTotal === NONE ? 0 : amounts[from + outerTotal])];
  }

  /** The totals of the table's best roster. */
  trace(offers: readonly Offer[], prices: Float64Array): Int32Array {
    const { days, totals } = this.network;
    const amounts = new Int32Array(totals.length);
    let [position, inner, outer] = [0, 0, 0];
    for (let k = 0; k < days.length - 1; k++) {
      const day = days[k];
      const node = day.nodes[position];
      const { kinds, least, cheapest } = charges[k];
      const fixed = this.fixedCharge(day, node, prices);
      let best = offers[k].rest + this.valueAt(k + 1, node.afterOff, inner, outer);
      let chosen = -1;
      for (let kind = node.aftermath * kinds; kind < (node.aftermath + 1) * kinds; kind++) {
        const shift = cheapest[kind];
        if (least[kind] === Infinity || node.afterShift.length === 0) continue;
        const further = inner + amountOf(this.innerTotal, day, node, shift);
        const wider = outer + amountOf(this.outerTotal, day, node, shift);
        const rest = this.valueAt(k + 1, node.afterShift[day.exits[shift]], further, wider);
        if (least[kind] + fixed + rest >= best) continue;
        best = least[kind] + fixed + rest;
        chosen = shift;
      }
      position = chosen < 0 ? node.afterOff : node.afterShift[day.exits[chosen]];
      if (chosen >= 0) {
        inner += amountOf(this.innerTotal, day, node, chosen);
        outer += amountOf(this.outerTotal, day, node, chosen);
        for (let total = MINUTES; total <= WEEKENDS; total++) amounts[total] += amountOf(total, day, node, chosen);
        if (day.caps[chosen] !== NO_CAP) amounts[day.caps[chosen]]++;
      }
      inner = Math.max(inner, this.inner.lows[k + 1]);
      outer = Math.max(outer, this.outer.lows[k + 1]);
    }
    return amounts;
  }

  private fixedCharge(day: Day, node: Node, prices: Float64Array): number {
    return prices[WORKDAYS] * day.workdays + prices[WEEKENDS] * weekendsOf(day, node);
  }

  private fillDay(k: number, rest: number, prices: Float64Array): void {
    const day = this.network.days[k];
    const { nodes, exits, minutes } = day;
    const { kinds, least, cheapest } = charges[k];
    const followsMinutes = this.innerTotal === MINUTES;
    for (let tail = 0; tail < nodes.length; tail++) {
      const node = nodes[tail];
      if (node.afterOff !== NO_NODE) this.relax(k, tail, node.afterOff, rest, 0, 0);
      if (node.afterShift.length === 0) continue;
      const fixed = this.fixedCharge(day, node, prices);
      const inner = followsMinutes ? 0 : amountOf(this.innerTotal, day, node, 0);
      const outer = amountOf(this.outerTotal, day, node, 0);
      for (let kind = node.aftermath * kinds, end = kind + kinds; kind < end; kind++) {
        if (least[kind] === Infinity) continue;
        const shift = cheapest[kind];
        const head = node.afterShift[exits[shift]];
        this.relax(k, tail, head, least[kind] + fixed, followsMinutes ? minutes[shift] : inner, outer);
      }
    }
  }

  /** Takes an arc, which adds these amounts to the axes, from every cell of its tail. */
  private relax(k: number, tail: number, head: number, cost: number, innerStep: number, outerStep: number): void {
    const { table, offsets } = this;
    if (this.innerTotal === NONE) {
      const value = cost + table[offsets[k + 1] + head];
      if (value < table[offsets[k] + tail]) table[offsets[k] + tail] = value;
    } else this.relaxAlongAxes(k, tail, head, cost, innerStep, outerStep);
  }

  private relaxAlongAxes(
    k: number,
    tail: number,
    head: number,
    cost: number,
    innerStep: number,
    outerStep: number,
  ): void {
    const { table, inner, outer } = this;
    const low = inner.lows[k + 1] - innerStep;
    const first = inner.isRaised ? inner.lows[k] : Math.max(inner.lows[k], low);
    const last = Math.min(inner.highs[k], inner.highs[k + 1] - innerStep);
    const width = widthOf(inner, k);
    const nextWidth = widthOf(inner, k + 1);
    const tailCell = this.cellOf(k, tail, 0, 0);
    const headCell = this.cellOf(k + 1, head, innerStep, 0);
    const outerLow = outer.lows[k + 1];
    const lastLevel = Math.min(outer.highs[k], outer.highs[k + 1] - outerStep);
    for (let level = outer.lows[k]; level <= lastLevel; level++) {
      if (level + outerStep < outerLow && !outer.isRaised) continue;
      const from = tailCell + level * width;
      const to = headCell + Math.max(level + outerStep, outerLow) * nextWidth;
      for (let amount = first; amount <= last; amount++) {
        const value = cost + table[to + Math.max(amount, low)];
        if (value < table[from + amount]) table[from + amount] = value;
      }
    }
  }

  private valueAt(k: number, node: number, innerAmount: number, outerAmount: number): number {
    const [inner, outer] = [settle(this.inner, k, innerAmount), settle(this.outer, k, outerAmount)];
    return node === NO_NODE || inner < 0 || outer < 0 ? Infinity : this.table[this.cellOf(k, node, inner, outer)];
  }

  private cellOf(k: number, node: number, innerAmount: number, outerAmount: number): number {
    const { inner, outer } = this;
    const row = node * widthOf(outer, k) + outerAmount - outer.lows[k];
    return this.offsets[k] + row * widthOf(inner, k) + innerAmount - inner.lows[k];
  }
}
