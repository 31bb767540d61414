/**
 * What a label holds. One label dominates another at the same node and with the same key if it is no greater in any
 * criterion and its bits are a subset. The rules must make that mean: every way to finish the other label is open to
 * this one, at no greater cost.
 */
export interface LabelLayout {
  /** How many fields are compared. They come first, and field 0 should be the cost. */
  readonly criteria: number;
  /** How many further fields are carried along. */
  readonly extras?: number;
  /** How many 32-bit words the bit set has. */
  readonly words?: number;
}

export interface Label {
  readonly fields: Float64Array;
  readonly bits: Int32Array;
  /** Labels are compared within a node. To compare them across a whole graph, give them all node 0. */
  node: number;
  /** A whole number from 0. Labels with different keys are never compared. */
  key: number;
  /** What the path lists for this label. */
  step: number;
  /**
   * Lower stages are extended first, and a beam keeps so many labels a stage. Any order is correct; one in which a
   * label comes after those that dominate it is fast. On an acyclic graph, use the node's topological rank.
   */
  stage: number;
  /** Ranks the label in a beam. If the rules are `bounded`, no way to finish it costs less. */
  estimate: number;
}

/** Takes the labels that the rules make. */
export interface Frontier {
  /** Fill in all of this, then call `offer`. */
  readonly next: Label;
  /** A label of this stage is of no use unless its estimate is lower, so it need not be made. */
  limitAt(stage: number): number;
  offer(): void;
  /** Ends the path at the label being extended, or with one more step. In `start`, the path is empty so far. */
  finish(cost: number, step?: number): void;
}

export interface LabelRules {
  /** Whether estimates are completion bounds, which may prune. */
  readonly bounded: boolean;
  /** Offers the first labels. */
  start(frontier: Frontier): void;
  /** Offers the label's successors, and finishes it if it may end here. */
  extend(label: Readonly<Label>, frontier: Frontier): void;
  /** For soft rules: by how much, at least 0, a label must undercut another in field 0 to dominate it. */
  allowance?(dominant: Float64Array, other: Float64Array): number;
}

export interface SearchOptions {
  /** Only paths that cost less are sought; infinite by default. */
  readonly limit?: number;
  /** How many of the cheapest paths to return; 1 by default. */
  readonly paths?: number;
  /**
   * Asks for all the paths found under the limit, unless there are more than this many: then the search gives up at
   * once, and returns none. `paths` is then unlimited by default.
   */
  readonly maxPaths?: number;
  /** Extend only this many labels a stage, the best by estimate. Exact by default. */
  readonly beam?: number;
  /** With `false`, no path is lost to dominance, so the result is the true k best, or all under the limit. */
  readonly dominance?: boolean;
  /** Passes over paths whose steps are on average already in this many cheaper ones, for variety. */
  readonly spread?: number;
  /** The search gives up when it holds more labels. By default, as many as fit in 512 MiB. */
  readonly maxLabels?: number;
  readonly shouldStop?: () => boolean;
  /** Walks the first few thousand labels again with no pruning, and throws if dominance or an estimate loses a path. */
  readonly selfCheck?: boolean;
}

export interface Path {
  readonly cost: number;
  readonly steps: number[];
}

export interface SearchResult {
  /** Cheapest first. */
  readonly paths: Path[];
  /** No path costs less, even if the search was a beam or was cut short. Minus infinity if nothing is known. */
  readonly bound: number;
  /** Whether the paths are those of an exact search. */
  readonly complete: boolean;
  /** How many labels were extended. */
  readonly labels: number;
}
