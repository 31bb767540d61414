import { Heap } from 'heap-js';
import { dive } from '../heuristics/diving.js';
import { solveIntegerMaster } from '../heuristics/integer-master.js';
import { probePricers } from '../heuristics/probing.js';
import { tryRounding } from '../heuristics/rounding.js';
import type { Master } from '../master/master.js';
import { Entry } from '../master/pool.js';
import { type Placed, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { raiseRootBound, type StopReason } from '../problem/result.js';
import { overfillTest } from '../problem/validate.js';
import { Brancher } from './branching.js';
import { solveAndCut } from './cutting.js';
import { Enumerator, splitByCost } from './enumeration.js';
import { fixByReducedCost } from './fixing.js';
import type { Node } from './node.js';
import { Rulebook } from './rulebook.js';

/** The share of the LP solves that dives below the root may take. */
const DIVING_SHARE = 0.15;
const PLUNGE_PER_ROW = 4;

/** What the MIP engine takes on, after how many nodes, and how many LP solves one call counts as. */
const SHORT_LIST = { maxColumns: 300, nodes: 50, seconds: 2, after: 10, countsAs: 100 };
const POOL_SEARCH = { maxColumns: 1000, nodes: 50, seconds: 2 };
/** A node with a longer list stays on its thread. */
const MOST_SHARED = 60_000;

/** A node as plain data. Rules are named by their position in the rulebook. */
export interface Subtree<Payload = unknown> extends Omit<Node<Payload>, 'restrictions'> {
  readonly decisions: readonly { rule: number; choice: unknown }[];
  readonly listed?: readonly Placed<Payload>[];
  /** The widest gap that enumeration is expected to manage. */
  readonly reach: number;
}

export interface TreeOptions<Payload> {
  /** Whether the tree covers all that the incumbent's bound speaks of, and so may raise it. True by default. */
  readonly isProof?: boolean;
  /** All of the master's problem by default. */
  readonly root?: Node<Payload>;
  readonly rulebook?: Rulebook<Payload>;
}

/** Best-first branch, cut and price, which follows a child down while its bound is among the best. */
export class Tree<Payload> {
  private readonly open: Heap<Node<Payload>>;
  private readonly isProof: boolean;
  private readonly rulebook: Rulebook<Payload>;
  private readonly brancher: Brancher<Payload>;
  private readonly enumerator: Enumerator<Payload>;
  private next: Node<Payload> | undefined;
  /** The least bound of the nodes that were left without children. */
  private leafBound = Infinity;
  private readonly solvesAtStart: number;
  private nodes = 0;
  private divingSolves = 0;
  private deadEnds = 0;

  constructor(
    private readonly master: Master<Payload>,
    { isProof = true, root, rulebook = new Rulebook(master.run.problem) }: TreeOptions<Payload> = {},
  ) {
    const { incumbent, control } = master.run;
    this.isProof = isProof;
    this.rulebook = rulebook;
    const rank = (node: Node<Payload>) => incumbent.round(node.bound);
    this.open = new Heap((a, b) => (rank(a) === rank(b) ? b.depth - a.depth : rank(a) - rank(b)));
    this.brancher = new Brancher(master, rulebook);
    this.enumerator = new Enumerator(master, isProof);
    this.solvesAtStart = control.stats.lpSolves;
    this.next = root ?? { restrictions: master.root, bound: incumbent.bound, depth: 0, ceiling: Infinity };
  }

  /** The tree under a node that another tree has shared. */
  static adopt<Payload>(
    master: Master<Payload>,
    { decisions, listed, reach, ...node }: Subtree<Payload>,
  ): Tree<Payload> {
    const rulebook = new Rulebook(master.run.problem);
    const restrictions = {
      fixed: [],
      decisions: decisions.map(({ rule, choice }) => ({ rule: rulebook.all[rule], choice })),
      listed: listed?.map(({ block, column }) => master.pool.find(block, column) ?? new Entry(block, column)),
    };
    const tree = new Tree(master, { root: { ...node, restrictions }, rulebook });
    tree.enumerator.reach = reach;
    return tree;
  }

  /** Ends with `solved` if nothing of interest is left, or `incomplete` if some leaf could not be settled. */
  async search(nodeLimit: number, effortLimit = Infinity): Promise<StopReason> {
    const { incumbent, control } = this.master.run;
    const until = control.effort + effortLimit;
    while (!incumbent.prunes(incumbent.bound) && (this.next || !this.open.isEmpty())) {
      if (this.nodes >= nodeLimit) return 'nodeLimit';
      if (control.effort > until) return 'timeLimit';
      await this.step();
    }
    return incumbent.prunes(incumbent.bound) ? 'solved' : 'incomplete';
  }

  /** Gives up the best open node, if it is worth sending. The tree's bound no longer speaks for it. */
  share(): Subtree<Payload> | undefined {
    const node = this.open.peek();
    if (!node || node.depth === 0 || this.isHopeless(node) || (node.restrictions.listed?.length ?? 0) > MOST_SHARED)
      return undefined;
    const { restrictions, ...rest } = this.open.pop() as Node<Payload>;
    return {
      ...rest,
      decisions: restrictions.decisions.map(({ rule, choice }) => ({ rule: this.rulebook.all.indexOf(rule), choice })),
      listed: restrictions.listed?.map(({ block, column }) => ({ block, column })),
      reach: this.enumerator.reach,
    };
  }

  /** Solves one node, and replaces it by its children. */
  private async step(): Promise<void> {
    const node = this.next ?? (this.open.pop() as Node<Payload>);
    this.next = node;
    const children = this.isHopeless(node) ? [] : await this.expand(node);
    if (children.length === 0 && this.isProof && !this.isHopeless(node)) await this.searchPoolIfDue();
    // A leaf keeps its bound in the count, so one that was given up on can never pass for a proof.
    if (children.length === 0 && node.bound < node.ceiling) this.leafBound = Math.min(this.leafBound, node.bound);
    this.next = this.isWorthFollowing(node) ? children.shift() : undefined;
    for (const child of children) this.open.push(child);
    this.publishBound();
  }

  private async expand(node: Node<Payload>): Promise<Node<Payload>[]> {
    const { master } = this;
    const { incumbent, control } = master.run;
    this.nodes++;
    if (this.isProof) control.stats.nodes++;
    const isRoot = this.isProof && node.restrictions === master.root;
    const { solution, priced } = await solveAndCut(master, node, {
      isProof: this.isProof,
      onBound: (bound) => {
        node.bound = Math.max(node.bound, bound);
        if (isRoot) raiseRootBound(control.stats, bound);
        this.publishBound();
      },
    });
    if (!solution || this.isHopeless(node)) return [];
    tryRounding(master, solution.point);
    if (this.isHopeless(node)) return [];

    const isUnlisted = priced && !node.restrictions.listed;
    const listing = isUnlisted && (await this.enumerator.tryAt(node, priced));
    if (listing) return splitByCost(node, listing);

    if (isUnlisted && this.isProof) fixByReducedCost(master, node, priced);
    await this.seekPlanIfDue(node, solution);
    // Only a pricer that states no bound leaves the LP's value above the node's bound. It has no better plan here.
    if (this.isHopeless(node) || incumbent.prunes(solution.value)) return [];
    const decisions = await this.brancher.choose(node, solution);
    const lastResort = decisions.length === 0 && isUnlisted && this.enumerator.lastResort(node, priced);
    if (lastResort) return splitByCost(node, lastResort);
    return decisions.map((decision) => ({
      ...node,
      restrictions: withDecisions(node.restrictions, [decision]),
      depth: node.depth + 1,
    }));
  }

  private isHopeless(node: Node<Payload>): boolean {
    return node.bound >= node.ceiling || this.master.run.incumbent.prunes(node.bound);
  }

  private isWorthFollowing(node: Node<Payload>): boolean {
    const { cost, bound } = this.master.run.incumbent;
    // With no plan to measure it against, a child that asks for one more column could be followed for ever.
    if (cost === Infinity && node.depth > PLUNGE_PER_ROW * this.master.rowCount) return false;
    return !Number.isFinite(cost - bound) || node.bound <= bound + 0.3 * (cost - bound);
  }

  /** A short list goes to the MIP engine, and any other node gets a dive. Proofs are left to the tree. */
  private async seekPlanIfDue(node: Node<Payload>, solution: MasterSolution<Payload>): Promise<void> {
    const { stats } = this.master.run.control;
    const before = stats.lpSolves;
    if (this.divingSolves > DIVING_SHARE * (before - this.solvesAtStart)) return;
    // The root of a proof has had its dive.
    if (node.depth === 0 && !node.restrictions.listed && this.isProof) return;
    const { listed } = node.restrictions;
    if (
      listed &&
      listed.length <= SHORT_LIST.maxColumns &&
      this.nodes > SHORT_LIST.after &&
      this.isProof &&
      !this.master.run.without.includes('integerMaster')
    ) {
      await solveIntegerMaster(this.master, solution, SHORT_LIST);
      this.divingSolves += SHORT_LIST.countsAs;
      return;
    }
    await dive(this.master, solution, { goal: { maxLevel: 0, isEnough: (rounds) => rounds >= 10 } });
    this.divingSolves += stats.lpSolves - before;
  }

  /**
   * For a node that is given up. Its plans would be lost, so they are sought among all the columns that the pricers can be
   * made to show, where any column can be branched on. It is due at the first such node, and then ever more rarely.
   */
  private async searchPoolIfDue(): Promise<void> {
    const { master } = this;
    const { problem, incumbent, without } = master.run;
    if (!Number.isInteger(Math.log2(++this.deadEnds))) return;
    master.restrict(master.root);
    await probePricers(master);
    const unpriced = { value: -Infinity, duals: new Float64Array(master.scope.lower.length) };
    if (!without.includes('integerMaster')) await solveIntegerMaster(master, unpriced, POOL_SEARCH);
    const overfills = overfillTest(problem);
    const restrictions = { ...master.root, listed: master.pool.entries.filter(({ column }) => !overfills(column)) };
    const root = { restrictions, bound: incumbent.bound, depth: 0, ceiling: Infinity };
    await new Tree(master, { isProof: false, root, rulebook: this.rulebook }).search(POOL_SEARCH.nodes);
  }

  /** Shrinking a list loses only plans at or above the incumbent's ceiling, so the bound never passes that. */
  private publishBound(): void {
    const { incumbent } = this.master.run;
    const unsolved = Math.min(this.next?.bound ?? Infinity, this.open.peek()?.bound ?? Infinity);
    if (this.isProof) incumbent.raiseBound(Math.min(this.leafBound, unsolved, incumbent.ceiling));
  }
}
