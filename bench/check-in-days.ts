/** The check-in days A1 to A4, from the tables in appendix A of Zamorano's thesis, with five minutes for every walk. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** From an arc-flow MIP. */
const OPTIMA = [157, 208, 178, 139.5];

/** None unless the thesis lies as text in `papers`, beside the folder of the public data. */
export function checkInDays(data: string | undefined): { name: string; optimum: number; instance: object }[] {
  const path = data && join(data, '..', 'papers', 'zamorano-thesis.txt');
  if (!path || !existsSync(path)) return [];
  const tables = readFileSync(path, 'utf8').split(/^Table A\.\d+\./m);
  const rowsOf = (table: number) =>
    (tables[table].match(/^[ik]\d+\t.*/gm) ?? []).map((line) => {
      const [id, ...cells] = line.split('\t');
      return { id, cells: cells.map(Number) };
    });
  return OPTIMA.map((optimum, day) => ({
    name: `A${day + 1}`,
    optimum,
    instance: {
      rules: { maxLateShare: 0.5, maxShift: 600, maxOvertime: 600 },
      weights: { walking: 0.1, overtime: 0.2, lateness: 0.3, outsourcing: 0.4 },
      walking: { time: 5 },
      tasks: rowsOf(day + 1).map(({ id, cells: [start, length, demand, ...skills] }) => ({
        ...{ id, start, end: start + length, demand, maxOutsourced: demand - 1 },
        skill: `q${skills.indexOf(1) + 1}`,
      })),
      workers: rowsOf(day + 5).map(({ id, cells }) => ({
        id,
        skills: Object.fromEntries(cells.slice(0, -2).flatMap((has, k) => (has ? [[`q${k + 1}`, 1]] : []))),
        availabilities: [{ start: cells.at(-2), end: cells.at(-1) }],
      })),
    },
  }));
}
