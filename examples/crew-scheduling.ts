/**
 * Crew scheduling (Beasley and Cao): cover each task once with exactly so many duties, each within a time limit. Reads
 * OR-Library's files.
 *
 *     minimise Σ cost(d)·λ(d)   subject to   Σ λ(d) over the duties with the task = 1,   Σ λ(d) = crews
 */
import { counter, DEPOT, defineModel, InputError, pathProblem } from 'branch-and-price';

export const model = defineModel({
  name: 'crew-scheduling',
  options: { crews: { description: 'how many duties a plan has', value: 'n' } },
  readText(text, { crews }) {
    if (!/^\d+$/.test(String(crews))) throw new InputError('the file has no number of crews; give it with --crews');
    const [[count, limit], ...lines] = text
      .trim()
      .split(/[\r\n]+/)
      .map((line) => line.trim().split(/\s+/).map(Number));
    return { limit, crews: Number(crews), tasks: lines.slice(0, count), transitions: lines.slice(count) };
  },
  problem({ limit, crews, tasks, transitions }) {
    // Node k is task k, as the file numbers them.
    const start = (node: number) => tasks[node - 1][0];
    const end = (node: number) => tasks[node - 1][1];
    const costs = new Map(transitions.map(([from, to, cost]) => [`${from} ${to}`, cost]));
    const elapsed = (from: number, to: number) =>
      to === DEPOT ? 0 : end(to) - (from === DEPOT ? start(to) : end(from));
    return pathProblem({
      rows: tasks.map(() => ({ lower: 1, upper: 1 })),
      graphs: [
        {
          nodes: 1 + tasks.length,
          hasArc: (from, to) => from === DEPOT || to === DEPOT || costs.has(`${from} ${to}`),
          cost: (from, to) => costs.get(`${from} ${to}`) ?? 0,
          resources: [counter({ count: elapsed, max: limit })],
          min: crews,
          max: crews,
        },
      ],
    });
  },
});
