import { Heap } from 'heap-js';
import { dive } from '../heuristics/diving.js';
import { generateColumns } from '../master/column-generation.js';
import type { Master, MasterSolution } from '../master/master.js';
import type { Decision, Restrictions } from '../master/scope.js';
import type { BranchingRule, Plan } from '../problem/problem.js';
import { branchOnVariables } from './rules/variables.js';

/** The share of the LP solves that dives below the root may take. */
const DIVING_SHARE = 0.15;

interface Node<Payload> {
  readonly restrictions: Restrictions<Payload>;
  /** Holds for every plan under the node. */
  bound: number;
}

/** Best-first branch and price, which follows a child down while its bound is among the best. */
export class Tree<Payload> {
  private readonly open: Heap<Node<Payload>>;
  private readonly rules: readonly BranchingRule<Payload>[];
  private next: Node<Payload> | undefined;
  /** The least bound of the nodes that were left without children. */
  private leafBound = Infinity;
  private lpSolves = 0;
  private divingSolves = 0;

  constructor(
    private readonly master: Master<Payload>,
    root: Restrictions<Payload>,
  ) {
    const { problem, incumbent } = master.run;
    const rank = (node: Node<Payload>) => incumbent.round(node.bound);
    const depth = (node: Node<Payload>) => node.restrictions.decisions.length;
    this.open = new Heap((a, b) => (rank(a) === rank(b) ? depth(b) - depth(a) : rank(a) - rank(b)));
    this.rules = [...(problem.branching ?? []), branchOnVariables(problem.variables ?? [])];
    this.next = { restrictions: root, bound: incumbent.bound };
  }

  get isExhausted(): boolean {
    return !this.next && this.open.isEmpty();
  }

  /** Solves one node, then prunes it or branches. */
  async step(): Promise<void> {
    const { master } = this;
    const { problem, incumbent, control } = master.run;
    const node = this.next ?? (this.open.pop() as Node<Payload>);
    this.next = node;
    if (incumbent.prunes(node.bound)) return this.close(node);

    control.stats.nodes++;
    const solvesBefore = control.stats.lpSolves;
    master.restrict(node.restrictions);
    const { bound, solution } = await generateColumns(master, { onBound: (bound) => this.raise(node, bound) });
    this.lpSolves += control.stats.lpSolves - solvesBefore;
    this.raise(node, bound);
    if (!solution || incumbent.prunes(node.bound)) return this.close(node);

    const rounded = problem.round?.(solution.point);
    if (rounded) incumbent.offer(rounded, 'rounding');
    await this.diveIfDue(solution);
    // Only a pricer that states no bound leaves the LP's value above the node's bound. It can offer no better plan here.
    if (incumbent.prunes(Math.max(node.bound, solution.value))) return this.close(node);

    const children = this.branch(solution.point).map((decision) => ({
      restrictions: { ...node.restrictions, decisions: [...node.restrictions.decisions, decision] },
      bound: node.bound,
    }));
    if (children.length === 0) return this.close(node);
    this.next = this.isWorthFollowing(node) ? children.shift() : undefined;
    for (const child of children) this.open.push(child);
  }

  private branch(point: Plan<Payload>): Decision<Payload>[] {
    for (const rule of this.rules) {
      const [best] = rule.propose(point).sort((a, b) => b.score - a.score);
      if (best) return best.children.map((choice) => ({ rule, choice }));
    }
    return [];
  }

  private isWorthFollowing(node: Node<Payload>): boolean {
    const { cost, bound } = this.master.run.incumbent;
    return !Number.isFinite(cost - bound) || node.bound <= bound + 0.3 * (cost - bound);
  }

  private async diveIfDue(solution: MasterSolution<Payload>): Promise<void> {
    const { stats } = this.master.run.control;
    if (this.divingSolves > DIVING_SHARE * this.lpSolves || this.master.scope.restrictions.decisions.length === 0)
      return;
    const before = stats.lpSolves;
    await dive(this.master, solution, { backtracks: 0, goal: { maxLevel: 0, isEnough: (rounds) => rounds >= 10 } });
    this.divingSolves += stats.lpSolves - before;
  }

  private raise(node: Node<Payload>, bound: number): void {
    node.bound = Math.max(node.bound, bound);
    this.publishBound();
  }

  /** A leaf keeps its bound in the count, so one that was given up on can never pass for a proof. */
  private close(node: Node<Payload>): void {
    this.leafBound = Math.min(this.leafBound, node.bound);
    this.next = undefined;
    this.publishBound();
  }

  private publishBound(): void {
    const { incumbent } = this.master.run;
    const unsolved = Math.min(this.next?.bound ?? Infinity, this.open.peek()?.bound ?? Infinity);
    incumbent.raiseBound(Math.min(this.leafBound, unsolved));
  }
}
