import { heedLimits, type Row, type Variable } from '../../src/index.js';
import type { Site } from './site.js';
import { Staffing } from './staffing.js';

const ITEMS_A_VARIABLE = 5;
const MANY_VARIABLES =
  'jobs: each period has a variable for each of its prices, and with switchJobs for each job of each set of jobs that ' +
  'someone has; take fewer days, longer periods or fewer different sets';

/** The master's rows, one for each cell, and its static variables. */
export class CoverRows {
  readonly rows: Row[] = [];
  readonly variables: Variable[] = [];
  /** For each row, its first variable. */
  private readonly firstVariable: number[] = [0];

  constructor(private readonly site: Site) {
    const staff = site.staff.length + site.reserves.reduce((most, reserve) => Math.max(most, reserve.most), 0);
    for (const [row, need] of site.needs.entries()) {
      const spare = need.isSurplusFree ? (need.surplus.max ?? Infinity) : 0;
      this.add({ lower: need.people, upper: need.people + spare }, need.variables(row, staff));
    }
    for (let station = site.instance.jobs.length; station < site.stations.length; station++) {
      const upper = site.staff.filter(({ stations }) => stations[0] === station).length;
      for (let moment = 0; moment < site.moments; moment++) {
        // How many of the station's people do each job. With whole numbers present, whole values are as cheap as any.
        const placements = site.stations[station].map((job) => ({
          cost: 0,
          upper,
          rows: [site.duties.cellAt(job, moment), site.duties.cellAt(station, moment)],
          coefficients: [1, -1],
        }));
        this.add({ lower: 0, upper: 0 }, placements);
      }
    }
  }

  /** The cheapest values of the variables, with so many people in each cell. */
  valuesFor(present: Int32Array): number[] {
    const { site, variables, firstVariable } = this;
    const { duties, stations } = site;
    const jobs = site.instance.jobs.length;
    const values = new Array<number>(variables.length).fill(0);
    const working = present.slice();
    for (let moment = 0; stations.length > jobs && moment < site.moments; moment++) {
      const staffing = new Staffing(site, moment, present);
      for (const [job, people] of staffing.working.entries()) working[duties.cellAt(job, moment)] = people;
      for (const [k, placed] of staffing.placed.entries()) {
        const first = firstVariable[duties.cellAt(jobs + k, moment)];
        for (const [position, job] of stations[jobs + k].entries()) values[first + position] = placed[job];
      }
    }
    for (const [row, { people }] of site.needs.entries()) {
      let missing = people - working[row];
      for (let k = firstVariable[row]; k < firstVariable[row + 1]; k++) {
        const { upper = Infinity, coefficients: [sign] = [1] } = variables[k];
        values[k] = Math.max(0, Math.min(upper, sign * missing));
        missing -= sign * values[k];
      }
    }
    return values;
  }

  /** No row is ever closed, since a prohibitive dual would swamp the pricers' running sums. */
  private add(range: Row, variables: readonly Variable[]): void {
    heedLimits(1 + ITEMS_A_VARIABLE * variables.length, MANY_VARIABLES);
    this.rows.push({ ...range, signed: true });
    this.firstVariable.push(this.variables.push(...variables));
  }
}
