/** Up to this many rows a proof may take moments, so it starts with this much credit. */
const SMALL_ROWS = 200;
const HEAD_START = 0.75;

/** The proof's share of all effort. */
const SHARES = { usual: 0.5, lnsStalled: 0.85, outOfReach: 0.15 };
/** A root takes some hundred steps. If this many would use up the time limit, it is out of reach. */
const STEPS_NEEDED = 50;

/** Shares the effort between the proof, which also gives the bound, and LNS. */
export class Budget {
  private proofEffort = 0;
  private repairEffort = 0;
  /** The effort of repairs at the last improvement. */
  private lastImprovement = 0;
  /** What the proof is owed, in effort. */
  private credit: number;
  private proofJobs = 0;

  constructor(
    rows: number,
    private readonly timeLimit: number,
  ) {
    this.credit = rows <= SMALL_ROWS ? HEAD_START : 0;
  }

  get proofShare(): number {
    if (this.repairEffort > 1.5 * this.lastImprovement + 1) return SHARES.lnsStalled;
    return STEPS_NEEDED * this.proofEffort > this.proofJobs * this.timeLimit ? SHARES.outOfReach : SHARES.usual;
  }

  /** The other workers' repairs come in while a proof job runs, so it may start somewhat in debt. */
  isProofDue(workers: number): boolean {
    return this.credit >= 1 - workers;
  }

  recordProof(effort: number, improved: boolean): void {
    this.credit -= (1 - this.proofShare) * effort;
    this.proofEffort += effort;
    this.proofJobs++;
    if (improved) this.lastImprovement = this.repairEffort;
  }

  recordRepair(effort: number, improved: boolean): void {
    this.credit = Math.min(HEAD_START, this.credit + this.proofShare * effort);
    this.repairEffort += effort;
    if (improved) this.lastImprovement = this.repairEffort;
  }
}
