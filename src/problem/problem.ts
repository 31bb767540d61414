import type { Random } from './random.js';

/**
 * The contract that a model fills in. The master problem is
 *
 *     minimise    Σ cost(c)·λ(c) + Σ cost(v)·y(v)
 *     subject to  lower(r) ≤ Σ a(r,c)·λ(c) + Σ a(r,v)·y(v) ≤ upper(r)     for each row r
 *                 min(b) ≤ Σ λ(c) over the columns of b ≤ max(b)          for each block b
 *
 * with λ whole and not negative. Columns c come from the blocks' pricers; static variables v are listed.
 */
export interface Problem<Payload = unknown> {
  readonly rows: readonly Row[];
  readonly blocks: readonly Block<Payload>[];
  readonly variables?: readonly Variable[];
  /** Tried in order; the first that finds something fractional splits the node. `branchOnRows` suits most pricers. */
  readonly branching?: readonly BranchingRule<Payload>[];
  /** Rows that are added once a point breaks them. A plan that breaks one is not accepted, so they may be lazy rows. */
  readonly cuts?: readonly CutRule<Payload>[];
  /** Narrows the pricers' graphs by reduced cost, at nodes whose gap is too wide to enumerate. */
  readonly fixing?: FixingRule<Payload>;
  /** Declares that every plan's cost is a multiple of this, so that bounds may be rounded up. */
  readonly granularity?: number;
  /** A guess at the rows' duals. Pricing starts from it, which can give an early bound and save many rounds. */
  readonly dualGuess?: readonly number[];
  /**
   * Set this where many columns share each row, all with coefficient 1, as with a demand for people by period. The simplex
   * method crawls on such a master, so a large one is first solved by a first-order method and annealed into a plan.
   */
  readonly anneal?: boolean;
  /** A quick first plan. If it breaks a row, its columns still seed the master. */
  start?(context: HeuristicContext): Plan<Payload> | undefined;
  /**
   * A longer search of the model's own, which follows `start` and gets the best plan so far. It yields its plans, and
   * yields nothing often in between: that is where it is ended, early enough to leave most of the time to the solver.
   */
  search?(best: Plan<Payload> | undefined, context: HeuristicContext): Iterable<Plan<Payload> | undefined>;
  /**
   * Makes a plan out of a fractional point, when it can; a plan that breaks a row is ignored. If the branching rules
   * can run out while columns are still fractional, this must then give a plan that costs no more than the point.
   */
  round?(point: Plan<Payload>, context: HeuristicContext): Plan<Payload> | undefined;
  /** Ways for LNS to choose the part of a plan to solve again, by name. The kernel adds general ones. */
  readonly neighbourhoods?: Readonly<Record<string, Neighbourhood<Payload>>>;
}

export interface HeuristicContext {
  readonly random: Random;
  /** Poll this in long loops, and return what you have once it is true. */
  shouldStop(): boolean;
}

export interface Neighbourhood<Payload = unknown> {
  /**
   * Returns the positions of about `size` columns that could be improved together. `columns` are the plan's, each with
   * count 1, without those of `dependent` blocks; `size` is from 1 to their number.
   */
  choose(columns: readonly Use<Payload>[], size: number, random: Random): number[];
}

/** A missing bound is infinite. */
export interface Row {
  readonly lower?: number;
  readonly upper?: number;
  /**
   * Columns may have negative coefficients here. Needed only if `upper` is positive and finite: such a row is
   * otherwise closed to further columns once the fixed ones fill it.
   */
  readonly signed?: boolean;
}

export interface Entries {
  /** Row indices. One that is listed twice counts twice. */
  readonly rows: readonly number[];
  /** One for each of `rows`; all 1 by default. */
  readonly coefficients?: readonly number[];
}

export interface Variable extends Entries {
  readonly cost: number;
  /** 0 by default. */
  readonly lower?: number;
  /** Infinite by default. */
  readonly upper?: number;
  readonly integer?: boolean;
}

export interface Column<Payload = unknown> extends Entries {
  readonly cost: number;
  /** What the column stands for, as plain JSON data. */
  readonly payload: Payload;
}

export interface Use<Payload = unknown> {
  readonly block: number;
  readonly column: Column<Payload>;
  readonly count: number;
}

/** A solution of the master. In a fractional point, the counts and values need not be whole. */
export interface Plan<Payload = unknown> {
  readonly columns: readonly Use<Payload>[];
  /** The static variables' values; all 0 by default. */
  readonly variables?: readonly number[];
}

export interface Block<Payload = unknown> {
  /** The least number of columns in a plan; 0 by default. */
  readonly min?: number;
  /** The most; unlimited by default. Bounds before convergence need either this or `minCost`. */
  readonly max?: number;
  /** No column of this block costs less. */
  readonly minCost?: number;
  /** How many heuristic levels of effort come before exact pricing; 0 by default. */
  readonly heuristicLevels?: number;
  /** These columns only follow from the other blocks', so LNS frees them all in every repair. */
  readonly dependent?: boolean;
  price(request: PricingRequest): Pricing<Payload>;
  /**
   * Lists every column that obeys the decisions and is under the threshold, or gives up, as it should past `maxColumns`.
   * It may leave out a column that fits no plan, and one that a listed column matches in every row, those of the
   * decisions and of any cut to come included, at no greater cost.
   */
  enumerate?(request: PricingRequest): readonly Column<Payload>[] | undefined;
  /**
   * The column that a payload stands for, worked out from the problem's statement. Throws, with the reason, if there is
   * no such column. The self-check holds the pricer's columns against it, and `defineModel` those in a file.
   */
  columnOf?(payload: Payload): Column<Payload>;
}

/**
 * Asks for columns that obey the decisions and whose reduced cost is under the threshold, where
 *
 *     reduced cost = costWeight·cost − Σ duals[row]·coefficient − Σ decision's dual·coefficient in its row.
 */
export interface PricingRequest {
  readonly duals: Float64Array;
  /** 1, or 0 in the first phase, which seeks feasibility alone. */
  readonly costWeight: 0 | 1;
  /** Stands for the duals of the rows that count columns, which are the same for a whole block. */
  readonly threshold: number;
  /** 1 for each row that fixed columns have filled. Its dual is prohibitive, so heeding this only saves time. */
  readonly closed: Uint8Array;
  /** The same object for as long as the decisions and `closed` stay the same: a key for what you derive from them. */
  readonly scope: object;
  /** From 0 to the block's `heuristicLevels`, which means exact. */
  readonly level: number;
  readonly exact: boolean;
  /** More columns than this are of little use. */
  readonly maxColumns: number;
  /** Set during a self-check. Pass it on to a labeling search, which then checks its dominance and bounds. */
  readonly selfCheck?: boolean;
  /** The rule's decisions that hold at this node. `dual` is that of the decision's row, or 0 if it has none. */
  decisions<Decision>(rule: Rule<never, Decision>): readonly { decision: Decision; dual: number }[];
  /** Poll this in long loops, and return what you have once it is true. */
  shouldStop(): boolean;
}

export interface Pricing<Payload = unknown> {
  readonly columns: readonly Column<Payload>[];
  /**
   * No column that obeys the decisions has a lower reduced cost, unless it overfills a row by itself. A complete search
   * that finds nothing under the threshold may state the threshold. Without a bound the call proves nothing.
   */
  readonly bound?: number;
}

/** A kind of decision. Decisions are plain data. */
export interface Rule<Payload = unknown, Decision = unknown> {
  enforce(decision: Decision): Enforcement<Payload>;
}

export interface CutRule<Payload = unknown, Decision = unknown> extends Rule<Payload, Decision> {
  /** Decisions that every true solution obeys and this point does not. It must find one for any whole point that is none. */
  separate(point: Plan<Payload>): Decision[];
}

export interface FixingRule<Payload = unknown, Decision = unknown> extends Rule<Payload, Decision> {
  /**
   * A decision that every column of the block under the request's threshold obeys, such as "keep to these arcs"; or
   * nothing. It must allow all columns of the other blocks.
   */
  fix(request: PricingRequest, block: number): Decision | undefined;
}

/** The children of a branching must together keep every plan of their parent. */
export interface BranchingRule<Payload = unknown, Decision = unknown> extends Rule<Payload, Decision> {
  /**
   * The rule holds a constraint that no row does, such as connectivity. No plan is accepted while it proposes something,
   * so it must do that for every whole point that is no true solution, and for no other whole point.
   */
  readonly lazy?: boolean;
  /** Ways to cut off the point; none if the rule sees nothing fractional. */
  propose(point: Plan<Payload>, problem: Problem): Branching<Decision>[];
}

export interface Branching<Decision = unknown> {
  /** One decision a child, the most promising first. */
  readonly children: readonly Decision[];
  /** The highest are tried first. */
  readonly score: number;
}

export interface Range {
  readonly lower?: number;
  readonly upper?: number;
}

/** The columns that have a positive coefficient in each row of `present`, and in no row of `absent`. */
export interface RowPattern {
  readonly present: readonly number[];
  readonly absent: readonly number[];
  /** All blocks by default. */
  readonly blocks?: readonly number[];
}

/** What a decision means to the master. The pricer must heed `allows` and the dual of `row`; the rest is free. */
export interface Enforcement<Payload = unknown> {
  allows?(column: Column<Payload>, block: number): boolean;
  readonly row?: Range & { coefficient(column: Column<Payload>, block: number): number };
  /** Limits the number of columns from these blocks together, or from all. */
  readonly count?: Range & { readonly blocks?: readonly number[] };
  readonly variable?: Range & { readonly index: number };
  /** No column may match any of these. No column may have a coefficient between 0 and 1 in a pattern's rows. */
  readonly barred?: readonly RowPattern[];
  /** Limits the number of columns that match. The same holds for its rows. */
  readonly matching?: Range & RowPattern;
}
