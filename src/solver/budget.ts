/** Up to this many rows a proof may take moments, so it runs alone for this much effort. */
const SMALL_ROWS = 200;
const HEAD_START = 1.5;
const MOST_CREDIT = 1;

/** The proof's share of all effort. */
const SHARES = { firstDive: 0.85, usual: 0.5, lnsStalled: 0.85, outOfReach: 0.15 };
/** The share of the time limit that the proof may spend before its first plan. */
const DIVE_PATIENCE = 0.8;
/** A root takes some hundred steps. If this many would use up the time limit, it is out of reach. */
const STEPS_NEEDED = 50;

/** Shares the effort between the proof, which also gives the bound, and LNS. */
export class Budget {
  private proofEffort = 0;
  private repairEffort = 0;
  /** The effort of repairs at the last improvement. */
  private lastImprovement = 0;
  /** What the proof is owed, in effort. */
  private credit = 0;
  private readonly isSmall: boolean;
  private proofJobs = 0;
  private hasDived = false;

  constructor(
    rows: number,
    private readonly timeLimit: number,
  ) {
    this.isSmall = rows <= SMALL_ROWS;
  }

  get proofShare(): number {
    // The root's dive gives a better first plan than LNS, however large the problem, and it keeps to the clock.
    if (!this.hasDived && this.proofEffort < DIVE_PATIENCE * this.timeLimit) return SHARES.firstDive;
    if (this.repairEffort > 1.5 * this.lastImprovement + 1) return SHARES.lnsStalled;
    return STEPS_NEEDED * this.proofEffort > this.proofJobs * this.timeLimit ? SHARES.outOfReach : SHARES.usual;
  }

  /** Whether the proof of a small problem is still so young that repairs would only slow it. */
  get isHeadStart(): boolean {
    return this.isSmall && this.proofEffort < HEAD_START;
  }

  /** The other workers' repairs come in while a proof job runs, so it may start somewhat in debt. */
  isProofDue(workers: number): boolean {
    return this.credit >= 1 - workers;
  }

  recordProof(effort: number, improved: boolean): void {
    if (!this.isHeadStart) this.credit -= (1 - this.proofShare) * effort;
    this.proofEffort += effort;
    this.proofJobs++;
    this.hasDived ||= improved;
    if (improved) this.lastImprovement = this.repairEffort;
  }

  recordRepair(effort: number, improved: boolean): void {
    this.credit = Math.min(MOST_CREDIT, this.credit + this.proofShare * effort);
    this.repairEffort += effort;
    if (improved) this.lastImprovement = this.repairEffort;
  }
}
