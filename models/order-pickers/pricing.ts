import {
  type Column,
  Labeler,
  type PairDecision,
  type Path,
  type Pricing,
  type PricingRequest,
  type SearchOptions,
  type SearchResult,
} from '../../src/index.js';
import type { ShiftBranching } from './branching.js';
import { Candidates } from './candidates.js';
import { CompletionTables } from './completion.js';
import { ShiftRules, type ShiftSearch } from './labels.js';
import { penaltiesFor } from './penalties.js';
import type { Instance } from './schema.js';
import type { Duty, Shape } from './shapes.js';
import { scheduleColumn } from './timing.js';

/** The beam width a minute and the table's layers at each heuristic level. */
const BEAMS = [
  { beam: 1, layers: 4 },
  { beam: 6, layers: 16 },
];
/** Exact pricing goes over the unsettled shapes with each of these in turn, until it has a column. */
const EFFORTS = [
  { layers: 8, maxLabels: 2000 },
  { layers: Infinity, maxLabels: 30_000 },
  { layers: Infinity, maxLabels: undefined },
];
/** Relative to a shift's cost: reduced costs this near the threshold are ties, of which there can be millions... */
const TIE = 1e-9;
/** ...and a column must be this far under it to end a call early. */
const WORTHWHILE = 1e-4;
/** Enumeration meets a set of batches once for each order that is not dominated. */
const PATHS_PER_SET = 20;

export const HEURISTIC_LEVELS = BEAMS.length;

/** What the decisions and the closed rows leave. */
interface Residual {
  /** The batches that fit the shape, shortest first. */
  batchesFor(shape: Shape): readonly number[];
  readonly pairs: readonly PairDecision[];
  /** The batches that must go with another. */
  readonly tied: ReadonlySet<number>;
}

interface Job {
  readonly shape: Shape;
  readonly baseCost: number;
  /** No column of the shape has a lower reduced cost. */
  bound: number;
}

/** Prices the shifts of any block, one shape at a time. */
export class ShiftPricer {
  private readonly labelers = new Map<number, Labeler>();
  private readonly residuals = new WeakMap<object, Residual>();
  private readonly tables: CompletionTables;
  private readonly shortestFirst: readonly number[];

  constructor(
    private readonly instance: Instance,
    private readonly branching: ShiftBranching,
  ) {
    const { rules, batches } = instance;
    this.tables = new CompletionTables(rules.splitBatches);
    this.shortestFirst = [...batches.keys()].sort((a, b) => batches[a].duration - batches[b].duration);
  }

  price(shapes: readonly Shape[], request: PricingRequest): Pricing<Duty> {
    const { threshold, costWeight, shouldStop } = request;
    const jobs = this.withoutCovered(this.jobsFor(shapes, request), request);
    const paths = Math.max(5, Math.ceil((2 * request.maxColumns) / jobs.length));
    const found: { reducedCost: number; column: Column<Duty> }[] = [];
    let [open, isEnough] = [jobs, false];
    for (const { layers, ...effort } of request.exact ? EFFORTS : [BEAMS[request.level]]) {
      if (isEnough) break;
      open = open.filter((job) => {
        if (shouldStop() || (isEnough && !('beam' in effort) && effort.maxLabels === undefined)) return true;
        const scale = 1 + costWeight * job.shape.cost;
        const search = this.searchFor(job, request, layers, false);
        const options = { ...effort, limit: threshold - TIE * scale, paths, spread: 3, shouldStop };
        const { rules, result } = request.exact ? this.searchExactly(search, options) : this.run(search, options);
        job.bound = Math.max(job.bound, result.bound, rules.rootBound);
        for (const path of distinct(rules, result.paths)) {
          found.push({ reducedCost: path.cost, column: this.columnFor(job, rules, path) });
          isEnough ||= path.cost < threshold - WORTHWHILE * scale;
        }
        return !result.complete;
      });
    }
    return {
      columns: found.sort((a, b) => a.reducedCost - b.reducedCost).map(({ column }) => column),
      bound: jobs.reduce((least, { bound }) => Math.min(least, bound), Infinity),
    };
  }

  enumerate(shapes: readonly Shape[], request: PricingRequest): Column<Duty>[] | undefined {
    const { threshold: limit, maxColumns, shouldStop } = request;
    const columns: Column<Duty>[] = [];
    for (const job of this.jobsFor(shapes, request)) {
      if (shouldStop()) return undefined;
      const search = this.searchFor(job, request, Infinity, true);
      const paths = PATHS_PER_SET * (maxColumns + 1);
      const rules = new ShiftRules(search, new Uint8Array(search.candidates.count).fill(1), true);
      const result = this.labelerFor(rules).search(rules, { limit, paths, maxLabels: 10 * paths + 1e4, shouldStop });
      if (!result.complete || result.paths.length === paths) return undefined;
      const sets = distinct(rules, result.paths);
      if (columns.length + sets.length > maxColumns) return undefined;
      for (const path of sets) columns.push(this.columnFor(job, rules, path));
    }
    return columns;
  }

  /**
   * Remembers only some batches, which relaxes the problem and lets far more labels be dominated. While the best path
   * picks a batch twice, the batches that were repeated are remembered too.
   */
  private searchExactly(search: ShiftSearch, options: SearchOptions): { rules: ShiftRules; result: SearchResult } {
    const { candidates, penalties, pairs } = search;
    const remembered = Uint8Array.from(penalties, (penalty) => Number(penalty > 0));
    for (const { first, second } of pairs) remembered[first] = remembered[second] = 1;
    for (let bound = -Infinity; ; ) {
      const { rules, result } = this.run(search, options, remembered);
      bound = Math.max(bound, result.bound);
      const paths = result.paths.filter(({ steps }) => {
        const picked = new Uint8Array(candidates.count);
        const repeats = rules.itemsOf(steps).filter((item) => picked[item]++ > 0);
        for (const item of repeats) remembered[item] = 1;
        return repeats.length === 0;
      });
      if (!result.complete || paths[0] === result.paths[0]) return { rules, result: { ...result, paths, bound } };
    }
  }

  private run(
    search: ShiftSearch,
    options: SearchOptions,
    remembered = new Uint8Array(search.candidates.count).fill(1),
  ): { rules: ShiftRules; result: SearchResult } {
    const rules = new ShiftRules(search, remembered);
    return { rules, result: this.labelerFor(rules).search(rules, options) };
  }

  private jobsFor(shapes: readonly Shape[], request: PricingRequest): Job[] {
    const { duals, closed, costWeight } = request;
    const earned = this.branching.dualsOf(request);
    return shapes
      .filter(({ rows }) => !rows.some((row) => closed[row]))
      .map((shape) => {
        const cost = shape.rows.reduce((rest, row) => rest - duals[row], costWeight * shape.cost);
        return { shape, baseCost: cost - earned(shape.index), bound: -Infinity };
      });
  }

  /** A shape need not be searched if a longer one can hold all its shifts at no greater reduced cost. */
  private withoutCovered(jobs: readonly Job[], request: PricingRequest): Job[] {
    const covers = this.branching.coversOf(request);
    const kept: Job[] = [];
    for (const job of jobs.toReversed()) {
      const longer = kept.at(-1);
      if (!longer || longer.baseCost > job.baseCost || !covers(longer.shape, job.shape)) kept.push(job);
    }
    return kept;
  }

  /** A shift stays legal without any of its batches, so the best one has none that earns nothing, unless it is tied. */
  private searchFor({ shape, baseCost }: Job, request: PricingRequest, layers: number, all: boolean): ShiftSearch {
    const { batches, rules } = this.instance;
    const { day } = shape;
    const residual = this.residualFor(request);
    const useful = residual
      .batchesFor(shape)
      .filter((batch) => all || request.duals[batch] > 0 || residual.tied.has(batch));
    const candidates = new Candidates(batches, day, useful, request.duals);
    const pairs = residual.pairs
      .map(({ first, second, together }) => ({
        first: useful.indexOf(first),
        second: useful.indexOf(second),
        together,
      }))
      .filter(({ first, second }) => first >= 0 && second >= 0);
    const penalties = penaltiesFor(day, candidates);
    const table = this.tables.build(day, candidates, penalties, layers);
    return { day, candidates, penalties, table, baseCost, pairs, splitBatches: rules.splitBatches };
  }

  private residualFor(request: PricingRequest): Residual {
    const known = this.residuals.get(request.scope);
    if (known) return known;
    const { batches } = this.instance;
    const open = this.shortestFirst.filter((batch) => !request.closed[batch]);
    const allows = this.branching.filterOf(request);
    const pairs = this.branching.pairsOf(request);
    const ties = pairs.filter(({ together }) => together);
    const lists = new Map<Shape, number[]>();
    const batchesFor = (shape: Shape): number[] => {
      let list = lists.get(shape);
      if (!list) {
        const { day, index } = shape;
        const fits = (batch: number) => day.release(batches[batch]) <= day.lastStart(batches[batch]);
        list = withWholePairs(
          open.filter((batch) => fits(batch) && allows(batch, index)),
          ties,
        );
        lists.set(shape, list);
      }
      return list;
    };
    const residual = { batchesFor, pairs, tied: new Set(ties.flatMap(({ first, second }) => [first, second])) };
    this.residuals.set(request.scope, residual);
    return residual;
  }

  private labelerFor({ layout }: ShiftRules): Labeler {
    const words = layout.words ?? 0;
    const labeler = this.labelers.get(words) ?? new Labeler(layout);
    this.labelers.set(words, labeler);
    return labeler;
  }

  private columnFor({ shape }: Job, rules: ShiftRules, { steps }: Path): Column<Duty> {
    return scheduleColumn(this.instance.batches, shape, rules.activitiesOf(steps));
  }
}

/** Leaves out each batch that must go with one that is missing. */
function withWholePairs(batches: number[], ties: readonly PairDecision[]): number[] {
  const broken = ties.find(({ first, second }) => batches.includes(first) !== batches.includes(second));
  if (!broken) return batches;
  const rest = batches.filter((batch) => batch !== broken.first && batch !== broken.second);
  return withWholePairs(rest, ties);
}

/** One path for each set of batches. */
function distinct(rules: ShiftRules, paths: readonly Path[]): Path[] {
  const seen = new Set<string>();
  return paths.filter(({ steps }) => {
    const key = String(rules.itemsOf(steps).sort((a, b) => a - b));
    return !seen.has(key) && seen.add(key);
  });
}
