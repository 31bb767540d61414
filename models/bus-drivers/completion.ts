import type { Network } from './network.js';
import type { Rules } from './schema.js';

export interface Resolution {
  /** Minutes a cell, for the deadline. */
  readonly time: number;
  /** Minutes a level, for the unpaid rest still to be had. */
  readonly credit: number;
}

/**
 * Lower bounds on what it costs to finish a shift after each leg, by dynamic programming backwards over two resources:
 * the *deadline*, at which work without further unpaid time would reach `maxWork`, and the unpaid rest still to be had.
 *
 * It is a relaxation because it credits every rest break as soon and as fully as the cap allows, drops the rules on
 * driving and on required rests, and takes a cell's most favourable deadline. Costs themselves are never rounded.
 */
export class CompletionTable {
  private readonly cells: number;
  private readonly levels: number;
  private readonly stride: number;
  private values = new Float64Array(0);
  /** Each cell's least value with the next cell's, for a deadline that has moved by part of a cell. */
  private straddling = new Float64Array(0);
  /** For each node, the cell that its own end falls in. The node's rows start there. */
  private firstCell = new Int32Array(0);

  constructor(
    private readonly rules: Rules,
    private readonly resolution: Resolution,
  ) {
    this.cells = Math.ceil(rules.maxWork / resolution.time) + 3;
    this.levels = Math.ceil(rules.maxUnpaidCentred / resolution.credit) + 1;
    this.stride = this.cells * this.levels;
  }

  /** The paid time so far is not included, but any top-up to `minPaid` is. The deadline must not lie before the leg's end. */
  at(node: number, deadline: number, creditLeft: number): number {
    const cell = Math.ceil(deadline / this.resolution.time) - this.firstCell[node] + 1;
    return this.values[node * this.stride + Math.ceil(creditLeft / this.resolution.credit) * this.cells + cell];
  }

  /** `duals` are by node. */
  compute(network: Network, duals: Float64Array, costWeight: number, shouldStop: () => boolean): boolean {
    const nodes = network.legs.length;
    if (this.values.length < nodes * this.stride) {
      this.values = new Float64Array(nodes * this.stride);
      this.straddling = new Float64Array(nodes * this.stride);
    }
    this.firstCell = network.end.map((end) => Math.ceil(end / this.resolution.time));
    for (let node = nodes - 1; node >= 0; node--) {
      if (node % 16 === 0 && shouldStop()) return false;
      this.finishAt(network, node, costWeight);
      this.continueFrom(network, node, duals, costWeight);
      const { values, straddling } = this;
      for (let at = node * this.stride; at < (node + 1) * this.stride - 1; at++) {
        straddling[at] = Math.min(values[at], values[at + 1]);
      }
    }
    return true;
  }

  private finishAt({ end, endWork, mayEnd }: Network, node: number, costWeight: number): void {
    const { maxWork, minPaid, weights } = this.rules;
    const { values, cells } = this;
    const { time } = this.resolution;
    const shiftEnd = end[node] + endWork[node];
    const row = node * this.stride;
    // Cell 0 lies before the leg's end and stays infinite, so that a straddling lookup may start there.
    values[row] = Infinity;
    for (let cell = 1; cell < cells; cell++) {
      const latest = (this.firstCell[node] + cell - 1) * time;
      const mostWork = maxWork - Math.max(0, latest - time + 1 - shiftEnd);
      const cost = (weights.span + weights.paid) * endWork[node] + weights.paid * Math.max(0, minPaid - mostWork);
      values[row + cell] = mayEnd[node] && shiftEnd <= latest ? costWeight * cost : Infinity;
    }
    for (let level = 1; level < this.levels; level++) values.copyWithin(row + level * cells, row, row + cells);
  }

  private continueFrom(network: Network, node: number, duals: Float64Array, costWeight: number): void {
    const { start, end, firstArc, head, rest } = network;
    const { maxWork, maxSpan, minRest, minSplit, maxUnpaidCentred, weights } = this.rules;
    const { values, straddling, cells, levels, stride, firstCell } = this;
    const { time, credit: creditStep } = this.resolution;
    const paid = costWeight * weights.paid;
    const lastCell = Math.ceil((start[node] + maxWork) / time) - firstCell[node] + 1;

    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      const isSplit = rest[arc] >= minSplit;
      const cost = costWeight * network.cost[arc] + paid * (end[next] - end[node]) - duals[next];
      // A shift starts at least maxWork before its deadline, so an early deadline puts the next leg out of its span.
      const spanCell = Math.ceil((end[next] - Math.max(0, maxSpan - maxWork)) / time) - firstCell[node] + 1;
      for (let level = 0; level < levels; level++) {
        const creditLeft = Math.min(level * creditStep, maxUnpaidCentred);
        const credit = isSplit || rest[arc] < minRest ? 0 : Math.min(rest[arc], creditLeft);
        const unpaid = isSplit ? rest[arc] : credit;
        const source = unpaid % time === 0 ? values : straddling;
        const shift = Math.floor(unpaid / time) + firstCell[node] - firstCell[next];
        const to = node * stride + level * cells;
        const from = next * stride + Math.ceil((creditLeft - credit) / creditStep) * cells + shift;
        const added = cost - paid * unpaid;
        const last = Math.min(lastCell, cells - 2 - shift);
        for (let cell = Math.max(1, -shift, spanCell); cell <= last; cell++) {
          const value = added + source[from + cell];
          if (value < values[to + cell]) values[to + cell] = value;
        }
      }
    }
  }
}
