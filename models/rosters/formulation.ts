/**
 * A column is one employee's roster, or one unassigned shift. For each cell c, a named shift of a day or a job's period:
 *
 *     minimise    Σ cost(r)·λ(r) + Σ the prices of shortage(c) and surplus(c)
 *     subject to  Σ present(r,c)·λ(r) + shortage(c) − surplus(c) = demand(c)
 *                 Σ λ(r) over an employee's rosters = 1
 *
 * Those who may switch jobs are counted by their set of jobs, and variables share them out in each period. A roster's
 * reduced cost is its pay and its refused requests, less the duals of its cells.
 */
import { branchOnFeatures, type Formulation, type Plan, unlessStopped } from '../../src/index.js';
import { branchOnDays } from './branching.js';
import type { Roster } from './duties.js';
import type { Instance, Solution } from './instance.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacles.js';
import { RosterBlock } from './pricing.js';
import { CoverRows } from './rows.js';
import { type Schedule, Site } from './site.js';
import { checkSize } from './size.js';
import { scheduleOf, solutionOf } from './solutions.js';
import { greedySchedule } from './start.js';
import { featureOf, ReserveBlock } from './unassigned.js';

export function formulate(instance: Instance): Formulation<Solution, Roster> {
  const site = new Site(instance);
  checkSize(site);
  const cover = new CoverRows(site);
  const staff = site.staff.length;
  const days = branchOnDays(site.duties, staff);
  const copies = branchOnFeatures<Roster, string>(([duty], block) =>
    block < staff ? [] : [featureOf(site.reserves[block - staff], duty)],
  );
  const employees = site.staff.map((_, employee) => new RosterBlock(site, employee, days));
  const reserves = site.reserves.map((reserve) => new ReserveBlock(site, reserve, copies));
  const blocks = [...employees, ...reserves];

  const planOf = (schedule: Schedule): Plan<Roster> => ({
    columns: [
      ...schedule.rosters.map((roster, block) => ({ block, column: employees[block].column(roster), count: 1 })),
      ...schedule.unassigned.flatMap((duties, k) =>
        duties.map((duty) => ({ block: staff + k, column: reserves[k].column(duty), count: 1 })),
      ),
    ],
    variables: cover.valuesFor(site.presence(schedule)),
  });
  const scheduleIn = ({ columns }: Plan<Roster>): Schedule => {
    const schedule = { rosters: [] as Roster[], unassigned: reserves.map((): number[] => []) };
    for (const { block, column, count } of columns) {
      if (block < staff) schedule.rosters[block] = column.payload;
      else schedule.unassigned[block - staff].push(...new Array<number>(count).fill(column.payload[0]));
    }
    return schedule;
  };

  return {
    problem: {
      rows: cover.rows,
      variables: cover.variables,
      blocks,
      branching: [days, copies],
      granularity: site.granularity,
      anneal: true,
      neighbourhoods: neighbourhoodsOf(site),
      start: ({ shouldStop }) =>
        unlessStopped(shouldStop, () => {
          const schedule = greedySchedule(site, blocks, shouldStop);
          return schedule && planOf(schedule);
        }),
    },
    obstacle: findObstacle(site),
    toSolution: (plan) => solutionOf(site, scheduleIn(plan)),
    toPlan: (solution) => planOf(scheduleOf(site, solution)),
  };
}
