import { commonDivisor } from '../../src/index.js';
import { Person } from './contract.js';
import { Need } from './cover.js';
import { Duties, type Roster } from './duties.js';
import type { Instance } from './instance.js';

/** The unassigned shifts of one job and day. */
export interface Reserve {
  readonly day: number;
  readonly job: number;
  /** Some optimal plan has no more. */
  readonly most: number;
}

/** A plan in the model's own terms. */
export interface Schedule {
  /** One for each employee. */
  readonly rosters: readonly Roster[];
  /** For each reserve, the duties of its shifts. */
  readonly unassigned: readonly (readonly number[])[];
}

/** An instance with its names turned into numbers. */
export class Site {
  readonly duties: Duties;
  /** The jobs of each station. The first stations are the jobs themselves. */
  readonly stations: (readonly number[])[];
  readonly staff: readonly Person[];
  /** For the cells of named shifts and of jobs. Those of the other stations follow, and need nobody. */
  readonly needs: readonly Need[];
  readonly reserves: readonly Reserve[];
  /** For each named shift, 1 at each that may not follow it. Equal lists are one object, and an empty one is none. */
  readonly bans: readonly (Uint8Array | undefined)[];
  /** Every shift's length is a multiple of this many minutes. */
  readonly unit: number;
  readonly granularity: number | undefined;

  constructor(readonly instance: Instance) {
    const { jobs, employees, requests, rules, days } = instance;
    this.duties = new Duties(instance);
    this.stations = jobs.map((_, job) => [job]);
    this.staff = employees.map((employee) => {
      const own = jobs.flatMap(({ name }, job) => (employee.jobs?.includes(name) === false ? [] : [job]));
      const stations = rules.switchJobs && own.length > 1 ? [this.stationFor(own)] : own;
      return new Person(instance, this.duties, employee, stations);
    });
    const byName = new Map(this.staff.map((person) => [person.employee.name, person]));
    for (const request of requests) byName.get(request.employee)?.addRequest(request);
    this.needs = needsOf(instance);
    this.bans = bansOf(instance);
    this.reserves = jobs
      .flatMap((_, job) =>
        Array.from({ length: days }, (_, day) => ({ day, job, most: this.mostUnassigned(job, day) })),
      )
      .filter(({ most }) => most > 0);
    const lengths = [...instance.shifts.map(({ length }) => length), jobs.length > 0 ? instance.periodLength : 0];
    this.unit = commonDivisor(lengths) ?? 1;
    this.granularity = commonDivisor(this.prices());
  }

  get cells(): number {
    return this.duties.cellAt(this.stations.length, 0);
  }

  /** How many periods all days have together. */
  get moments(): number {
    return this.instance.days * this.duties.periods;
  }

  /** The named shifts and the jobs that the employee may work, numbered as by `placeOf`. */
  postsOf(employee: number): Set<number> {
    const { maxByShift, stations } = this.staff[employee];
    const jobs = stations.flatMap((station) => this.stations[station].map((job) => this.duties.named + job));
    return new Set([...maxByShift.flatMap((most, shift) => (most > 0 ? [shift] : [])), ...jobs]);
  }

  /** How many people each cell has. */
  presence({ rosters, unassigned }: Schedule): Int32Array {
    const present = new Int32Array(this.cells);
    for (const roster of rosters)
      for (let day = 0; day < roster.length; day++) this.count(present, day, roster[day], 1);
    for (const [k, duties] of unassigned.entries()) {
      for (const duty of duties) this.count(present, this.reserves[k].day, duty, 1);
    }
    return present;
  }

  count(present: Int32Array, day: number, duty: number, change: number): void {
    const first = this.duties.cellOf(day, duty);
    for (let k = this.duties.sizeOf(duty) - 1; k >= 0; k--) present[first + k] += change;
  }

  /** The cost of every schedule is a sum of whole multiples of these. */
  private prices(): number[] {
    const { rules, requests } = this.instance;
    const deviations = new Set(this.needs.flatMap(({ shortage, surplus }) => [shortage, surplus]));
    const pay = this.staff.flatMap(({ terms }) => {
      const step = commonDivisor([this.unit, ...terms.pay.map(({ from }) => from)]) ?? 1;
      return terms.pay.map(({ perHour }) => (perHour * step) / 60);
    });
    return [
      ...[...deviations].flatMap(({ cost, rising = [] }) => [cost, ...rising]),
      ...requests.map(({ penalty }) => penalty),
      ...pay,
      ((rules.unassigned?.perHour ?? 0) * this.unit) / 60,
    ];
  }

  private stationFor(jobs: readonly number[]): number {
    const known = this.stations.findIndex(
      (other) => other.length === jobs.length && other.every((job, k) => job === jobs[k]),
    );
    return known >= 0 ? known : this.stations.push(jobs) - 1;
  }

  /**
   * A shift with a surplus in all its periods can go. Each of the others has a period without one, so at most the peak
   * demand of those that hold a given period have it to the left, and as many to the right. And every shift holds one of
   * the periods that lie the least length apart.
   */
  private mostUnassigned(job: number, day: number): number {
    const { rules, periodLength, jobs } = this.instance;
    if (!rules.unassigned) return 0;
    const demand = jobs[job].demand[day];
    const shortest = Math.max(1, Math.ceil(rules.unassigned.minShift / periodLength));
    const total = demand.reduce((sum, people) => sum + people, 0);
    return Math.min(total, 2 * Math.max(...demand) * Math.floor(demand.length / shortest));
  }
}

function needsOf({ days, shifts, cover, jobs, rules }: Instance): Need[] {
  const named = new Array<Need>(days * shifts.length).fill(new Need(0, {}, rules));
  const positions = new Map(shifts.map(({ name }, position) => [name, position]));
  for (const entry of cover) {
    named[entry.day * shifts.length + (positions.get(entry.shift) as number)] = new Need(entry.people, entry, rules);
  }
  return named.concat(jobs.flatMap((job) => job.demand.flat().map((people) => new Need(people, job, rules))));
}

function bansOf({ shifts }: Instance): (Uint8Array | undefined)[] {
  const known = new Map<string, Uint8Array>();
  return shifts.map(({ notFollowedBy }) => {
    const ban = Uint8Array.from(shifts, ({ name }) => Number(notFollowedBy.includes(name)));
    if (!known.has(String(ban))) known.set(String(ban), ban);
    return ban.includes(1) ? known.get(String(ban)) : undefined;
  });
}
