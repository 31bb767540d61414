import { certificateOf } from '../certificate/certificate.js';
import type { Workshop } from '../lns/repair.js';
import { guessDuals } from '../master/dual-guess.js';
import { Master } from '../master/master.js';
import type { Guide } from '../master/rough-generation.js';
import type { Plan, Use } from '../problem/problem.js';
import {
  type BoundResult,
  emptyStats,
  type PlanSource,
  type Stats,
  type StopReason,
  statsSince,
} from '../problem/result.js';
import { Control, type Limits, stopReasonOf } from '../run/control.js';
import { Incumbent } from '../run/incumbent.js';
import { type Subtree, Tree } from '../tree/tree.js';
import { Root } from './root.js';

/** How much effort one job gives the proof, unless a single step takes longer. */
const SLICE = 0.15;
/** How much effort passes between two guides for LNS. */
const GUIDE_INTERVAL = 2;

/** `bound` is the root LP alone, `root` adds its heuristics, and `tree` goes on to a proof. */
export type Depth = 'bound' | 'root' | 'tree';

export interface Assignment<Payload = unknown> {
  readonly depth: Depth;
  /** The whole problem by default. */
  readonly subtree?: Subtree<Payload>;
  readonly seeds: readonly Use<Payload>[];
  readonly cutoff?: number;
  readonly nodeLimit: number;
  readonly keepColumns?: boolean;
  readonly limits: Limits;
}

/** A slice of work on a worker's part of the proof. The first job of a part has the assignment. */
export interface ProofJob<Payload = unknown> {
  readonly type: 'proof';
  readonly assignment?: Assignment<Payload>;
  /** The best plan, if the worker has not seen it. */
  readonly plan?: Plan<Payload>;
  /** Asks for a subtree that another worker could take. */
  readonly share: boolean;
}

export type Evidence<Payload> = Pick<BoundResult<unknown, Payload>, 'relaxation' | 'certificate'>;

export interface ProofReport<Payload = unknown> {
  /** Holds for the part, apart from the subtrees that it has given away. */
  readonly bound: number;
  readonly found?: { readonly plan: Plan<Payload>; readonly source: PlanSource };
  readonly shared?: Subtree<Payload>;
  readonly guide?: Guide<Payload>;
  /** Only at depth `bound`. */
  readonly evidence?: Evidence<Payload>;
  /** Set once the part has ended. */
  readonly stopReason?: StopReason;
  readonly effort: number;
  /** Since the last report. */
  readonly stats: Stats;
}

/** Works on one part of the proof, and pauses between jobs so that its thread can do repairs too. */
export class Prover<Payload> {
  private readonly control: Control;
  private readonly incumbent: Incumbent<Payload>;
  private readonly master: Master<Payload>;
  private readonly root: Root<Payload>;
  private tree: Tree<Payload> | undefined;
  private found: ProofReport<Payload>['found'];
  private slice = { start: 0, share: false, end: (_: ProofReport<Payload>) => {}, fail: (_: unknown) => {} };
  private resume: (() => void) | undefined;
  private reported = emptyStats();
  private lastGuide = 0;

  constructor(
    workshop: Workshop<Payload>,
    private readonly assignment: Assignment<Payload>,
  ) {
    this.control = new Control(assignment.limits, workshop.signal);
    this.incumbent = new Incumbent(workshop.problem, assignment.cutoff);
    this.master = new Master({ ...workshop, control: this.control, incumbent: this.incumbent });
    this.root = new Root(this.master);
    this.incumbent.onPlan = (plan, source) => {
      this.found = { plan, source };
    };
    this.control.onCheckpoint = () =>
      this.found || this.control.effort - this.slice.start > SLICE ? this.pause() : undefined;
  }

  work({ plan, share }: ProofJob<Payload>): Promise<ProofReport<Payload>> {
    if (plan) this.incumbent.offer(plan, 'start');
    this.found = undefined;
    return new Promise((end, fail) => {
      this.slice = { start: this.control.effort, share, end, fail };
      if (this.resume) return this.resume();
      this.prove()
        .catch(stopReasonOf)
        .then(
          (stopReason) => this.slice.end(this.report(stopReason)),
          (error) => this.slice.fail(error),
        )
        .finally(() => this.master.dispose());
    });
  }

  /** Unwinds paused work, which frees its LP. */
  dispose(): void {
    this.control.stop('aborted');
    this.resume?.();
  }

  private async prove(): Promise<StopReason> {
    const { master, root, incumbent } = this;
    const { depth, subtree, seeds, nodeLimit } = this.assignment;
    master.seed(seeds);
    master.dualGuess = guessDuals(master.scope, incumbent.plan?.columns ?? []);
    if (depth === 'bound') await root.relax();
    else if (!subtree) await root.search();
    if (depth === 'root') await root.finish();
    if (depth !== 'tree') return 'rootDone';
    this.tree = subtree ? Tree.adopt(master, subtree) : new Tree(master);
    return this.tree.search(nodeLimit);
  }

  private pause(): Promise<void> {
    return new Promise((resume) => {
      this.resume = resume;
      this.slice.end(this.report());
    });
  }

  private report(stopReason?: StopReason): ProofReport<Payload> {
    const { control, found, slice } = this;
    const stats = statsSince(this.reported, control.stats);
    this.reported = { ...control.stats };
    return {
      bound: this.incumbent.bound,
      found,
      shared: slice.share && !stopReason ? this.tree?.share() : undefined,
      guide: this.freshGuide(),
      evidence: this.assignment.depth === 'bound' ? this.evidence(stopReason !== undefined) : undefined,
      stopReason,
      effort: control.effort - slice.start,
      stats,
    };
  }

  private evidence(isLast: boolean): Evidence<Payload> {
    const { root } = this;
    const { priced } = root.best;
    return {
      relaxation: (isLast && this.assignment.keepColumns ? root.wholeRelaxation : root.relaxation) ?? null,
      certificate: priced ? certificateOf(this.master.run.problem, priced) : null,
    };
  }

  private freshGuide(): Guide<Payload> | undefined {
    const { guide } = this.root;
    const { effort } = this.control;
    if (!guide || effort < this.lastGuide + GUIDE_INTERVAL) return undefined;
    this.lastGuide = effort;
    this.root.guide = undefined;
    return guide;
  }
}
