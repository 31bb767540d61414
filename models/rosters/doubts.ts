import type { Doubts } from '../../src/tables/contract.js';
import { MINUTES_A_DAY } from './calendar.js';
import type { Instance } from './instance.js';

const terms = (...names: string[]) => names.flatMap((name) => [`rules.${name}`, `employees.*.${name}`]);

export const doubts: Doubts<Instance> = {
  times: ({ days }) => [
    { like: 'time', at: ['opens', 'shifts.*.start', 'employees.*.availabilities.*.end'] },
    { like: 'shift', at: ['shifts.*.length', ...terms('minShift', 'maxShift')] },
    { like: 'shift', at: ['rules.unassigned.minShift', 'rules.unassigned.maxShift'] },
    { like: 'rest', at: terms('minRest') },
    // As hours, a total may reach nine a day; as minutes, so little is no contract.
    {
      like: 'rest',
      at: terms('minMinutes', 'maxMinutes', 'pay.*.from'),
      least: Math.max(61, 9 * days),
      most: Math.max(7, days) * MINUTES_A_DAY,
    },
  ],
  *others({ jobs, employees, rules }) {
    if (rules.unassigned || employees.some((employee) => employee.jobs === undefined)) return;
    const held = new Set(employees.flatMap((employee) => employee.jobs));
    for (const [k, { name, demand }] of jobs.entries()) {
      if (!held.has(name) && demand.flat().some(Boolean))
        yield `jobs[${k}]: nobody has the job ${JSON.stringify(name)}`;
    }
  },
};
