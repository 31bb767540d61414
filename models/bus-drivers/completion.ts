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
  /** By node, cell and level, in that order: an arc that earns no credit then relaxes one unbroken run. */
  private values = new Float64Array(0);
  /** Each cell's least value with the next cell's, for a deadline that has moved by part of a cell. */
  private straddling = new Float64Array(0);
  /** For the node at hand, by level and cell: the best way on after a rest that uses up the level's credit. */
  private readonly spent: Float64Array;
  private readonly spentCells: number;
  /** For each node, the cell that its own end falls in. The node's cells start there. */
  private firstCell = new Int32Array(0);
  /** No shift has an earlier deadline than the day's first, and deadlines only move later. */
  private firstDeadline = 0;

  constructor(
    private readonly rules: Rules,
    private readonly resolution: Resolution,
  ) {
    this.cells = Math.ceil(rules.maxWork / resolution.time) + 3;
    this.levels = Math.ceil(rules.maxUnpaidCentred / resolution.credit) + 1;
    this.stride = this.cells * this.levels;
    this.spentCells = this.cells + Math.ceil(rules.maxUnpaidCentred / resolution.time);
    this.spent = new Float64Array(this.spentCells * this.levels);
  }

  /**
   * The paid time so far is not included, but any top-up to `minPaid` is. The deadline must not lie before the leg's
   * end. With credit left, it must also be one that a shift can have: `maxWork` or more after the start of some shift.
   */
  at(node: number, deadline: number, creditLeft: number): number {
    const level = Math.ceil(creditLeft / this.resolution.credit);
    return this.values[node * this.stride + this.cellOf(node, deadline) * this.levels + level];
  }

  /** `duals` are by node. */
  compute(network: Network, duals: Float64Array, costWeight: number, shouldStop: () => boolean): boolean {
    const { start, startWork } = network;
    const { stride, levels } = this;
    const nodes = network.legs.length;
    if (this.values.length < nodes * stride) {
      this.values = new Float64Array(nodes * stride);
      this.straddling = new Float64Array(nodes * stride);
    }
    const { values, straddling } = this;
    this.firstCell = network.end.map((end) => Math.ceil(end / this.resolution.time));
    const firstStart = start.reduce((first, time, node) => Math.min(first, time - startWork[node]), Infinity);
    this.firstDeadline = firstStart + this.rules.maxWork;
    for (let node = nodes - 1; node >= 0; node--) {
      if (node % 16 === 0 && shouldStop()) return false;
      this.finishAt(network, node, costWeight);
      this.continueFrom(network, node, duals, costWeight);
      for (let at = node * stride; at < (node + 1) * stride - levels; at++) {
        straddling[at] = Math.min(values[at], values[at + levels]);
      }
    }
    return true;
  }

  private cellOf(node: number, deadline: number): number {
    return Math.ceil(deadline / this.resolution.time) - this.firstCell[node] + 1;
  }

  private finishAt({ end, endWork, mayEnd }: Network, node: number, costWeight: number): void {
    const { maxWork, minPaid, weights } = this.rules;
    const { values, cells, levels, stride } = this;
    const { time } = this.resolution;
    const shiftEnd = end[node] + endWork[node];
    for (let cell = 0; cell < cells; cell++) {
      const latest = (this.firstCell[node] + cell - 1) * time;
      const mostWork = maxWork - Math.max(0, latest - time + 1 - shiftEnd);
      const cost = (weights.span + weights.paid) * endWork[node] + weights.paid * Math.max(0, minPaid - mostWork);
      // Cell 0 lies before the leg's end and stays infinite, so that a straddling lookup may start there.
      const value = mayEnd[node] && shiftEnd <= latest ? costWeight * cost : Infinity;
      for (let level = 0; level < levels; level++) values[node * stride + cell * levels + level] = value;
    }
  }

  private continueFrom(network: Network, node: number, duals: Float64Array, costWeight: number): void {
    const { start, end, firstArc, head, rest } = network;
    const { maxWork, maxSpan, minRest, minSplit, maxUnpaidCentred, weights } = this.rules;
    const { values, straddling, cells, levels, stride, firstCell } = this;
    const { time, credit: creditStep } = this.resolution;
    const paid = costWeight * weights.paid;
    const lastCell = this.cellOf(node, start[node] + maxWork);
    // Only level 0 is looked up before this cell.
    const creditCell = Math.max(1, this.cellOf(node, this.firstDeadline));
    this.spent.fill(Infinity);

    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const next = head[arc];
      const cost = costWeight * network.cost[arc] + paid * (end[next] - end[node]) - duals[next];
      const isSplit = rest[arc] >= minSplit;
      const unpaid = isSplit || rest[arc] >= minRest ? rest[arc] : 0;
      const ahead = firstCell[next] - firstCell[node];
      const shift = Math.floor(unpaid / time) - ahead;
      const source = unpaid % time === 0 ? values : straddling;
      const added = cost - paid * unpaid;
      // A shift starts at least maxWork before its deadline, so an early deadline puts the next leg out of its span.
      const first = Math.max(1, -shift, this.cellOf(node, end[next] - Math.max(0, maxSpan - maxWork)));
      const from = node * stride + first * levels;
      const fromWithCredit = node * stride + Math.max(first, creditCell) * levels;
      const to = node * stride + Math.min(lastCell + 1, cells - 1 - shift) * levels;
      const offset = (next - node) * stride + shift * levels;

      if (isSplit || unpaid === 0) {
        relax(values, from, Math.min(fromWithCredit, to), levels, source, offset, added);
        relax(values, fromWithCredit, to, 1, source, offset, added);
        continue;
      }
      // The rest uses up the credit of this level and all below, and takes its whole length off each level above.
      const usedUp = unpaid >= maxUnpaidCentred ? levels - 1 : Math.floor(unpaid / creditStep);
      this.noteRest(usedUp, next, ahead, cost);
      for (let level = usedUp + 1; level < levels; level++) {
        const drop = level - Math.ceil((this.creditOf(level) - unpaid) / creditStep);
        relax(values, fromWithCredit + level, to, levels, source, offset - drop, added);
      }
    }
    this.spendCredit(node, lastCell, paid);
  }

  /** Notes an arc to a node `ahead` cells on, after which no credit is left. Its span goes unchecked, which only relaxes. */
  private noteRest(level: number, next: number, ahead: number, cost: number): void {
    const { values, spent, spentCells, levels, stride } = this;
    const count = Math.min(this.cells, spentCells - ahead);
    for (let cell = 1, at = level * spentCells + ahead + 1; cell < count; cell++, at++) {
      const value = cost + values[next * stride + cell * levels];
      if (value < spent[at]) spent[at] = value;
    }
  }

  /** Relaxes each level by all the rests that use up its credit. They move the deadline alike, however long they are. */
  private spendCredit(node: number, lastCell: number, paid: number): void {
    const { values, spent, spentCells, levels, stride } = this;
    const { time } = this.resolution;
    for (let level = levels - 1; level >= 0; level--) {
      const row = level * spentCells;
      if (level < levels - 1) relax(spent, row, row + spentCells, 1, spent, spentCells, 0);
      const credit = this.creditOf(level);
      const low = row + Math.floor(credit / time);
      const high = row + Math.ceil(credit / time);
      for (let cell = 1, at = node * stride + levels + level; cell <= lastCell; cell++, at += levels) {
        const value = Math.min(spent[low + cell], spent[high + cell]) - paid * credit;
        if (value < values[at]) values[at] = value;
      }
    }
  }

  private creditOf(level: number): number {
    return Math.min(level * this.resolution.credit, this.rules.maxUnpaidCentred);
  }
}

/** Lowers every `step`th target from `start` up to `end` to `added` plus the source `offset` places on, if that is less. */
function relax(
  target: Float64Array,
  start: number,
  end: number,
  step: number,
  source: Float64Array,
  offset: number,
  added: number,
): void {
  for (let at = start; at < end; at += step) {
    const value = added + source[at + offset];
    if (value < target[at]) target[at] = value;
  }
}
