import { heedLimits } from '../../src/index.js';
import type { Site } from './site.js';

/** Who does which job in one period, where people may switch jobs. */
export class Staffing {
  /** For each job, with the people who have no other. */
  readonly working: number[];
  /** For each station of several jobs, from 0, how many of its people do each job. */
  readonly placed: number[][];
  private readonly stations: readonly (readonly number[])[];

  /**
   * Adds the people one at a time, each along a chain of moves that ends at the job which gains most. These are the
   * shortest augmenting paths of a flow with convex costs, so the result is the cheapest.
   */
  constructor(
    private readonly site: Site,
    private readonly moment: number,
    present: Int32Array,
  ) {
    const { jobs } = site.instance;
    this.stations = site.stations.slice(jobs.length);
    this.working = jobs.map((_, job) => present[site.duties.cellAt(job, moment)]);
    heedLimits(this.stations.length * jobs.length);
    this.placed = this.stations.map(() => jobs.map(() => 0));
    for (let station = 0; station < this.stations.length; station++) {
      const people = present[site.duties.cellAt(jobs.length + station, moment)];
      for (let person = 0; person < people; person++) this.add(station);
    }
  }

  /** What one more person who can do these jobs would add to the cost. */
  marginal(jobs: readonly number[]): number {
    return this.marginalAt(this.search(jobs).best);
  }

  private add(station: number): void {
    const { best, moves } = this.search(this.stations[station]);
    this.working[best]++;
    let job = best;
    for (let move = moves.get(job); move; move = moves.get(job)) {
      this.placed[move.station][job]++;
      job = move.from;
      this.placed[move.station][job]--;
    }
    this.placed[station][job]++;
  }

  /** The jobs that a newcomer to these can give one more person, each with the move that ends its chain. */
  private search(jobs: readonly number[]): {
    best: number;
    moves: Map<number, { station: number; from: number } | null>;
  } {
    const moves = new Map<number, { station: number; from: number } | null>(jobs.map((job) => [job, null]));
    let best = jobs[0];
    for (const from of moves.keys()) {
      heedLimits(this.stations.length);
      if (this.marginalAt(from) < this.marginalAt(best)) best = from;
      for (let station = 0; station < this.stations.length; station++) {
        if (this.placed[station][from] === 0) continue;
        for (const job of this.stations[station]) if (!moves.has(job)) moves.set(job, { station, from });
      }
    }
    return { best, moves };
  }

  private marginalAt(job: number): number {
    const { needs, duties } = this.site;
    return needs[duties.cellAt(job, this.moment)].marginal(this.working[job]);
  }
}
