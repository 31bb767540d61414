import type { Random } from '../../src/index.js';
import { type Arc, dayGraph } from './graph.js';
import type { Instance } from './schema.js';

/** The staff on each shift and day of a random roster under the instance's rules; nothing if the draw finds none. */
export function demandOfHiddenRoster(random: Random, instance: Instance): number[][] | undefined {
  const { days, shifts, employees = 1, rules } = instance;
  const { arcs, firstArc, states } = dayGraph({ ...instance, rules: { ...rules, cover: 'atLeast' } });
  if (arcs.length === 0) return undefined;
  const start = random.pick(arcs).from;
  // For each number of days, the states that lead back to the start in just so many.
  const leadsBack = [Uint8Array.from({ length: states }, (_, state) => Number(state === start))];
  for (let length = 1; length <= employees * days.length; length++) {
    leadsBack.push(new Uint8Array(states));
    for (const { from, to } of arcs) leadsBack[length][from] |= leadsBack[length - 1][to];
  }
  if (!leadsBack.pop()?.[start]) return undefined;

  /** Long runs, and more days off at weekends. */
  const weightOf = ({ duty, day, startsRun }: Arc) => (duty < 0 ? (day < days.length - 2 ? 1 : 4) : startsRun ? 1 : 3);
  const demand = shifts.map(() => days.map(() => 0));
  let state = start;
  for (const open of leadsBack.reverse()) {
    const choices = arcs.slice(firstArc[state], firstArc[state + 1]).filter(({ to }) => open[to]);
    const { duty, day, to } = random.pick(choices.flatMap((arc) => Array<Arc>(weightOf(arc)).fill(arc)));
    if (duty >= 0) demand[duty][day]++;
    state = to;
  }
  return demand;
}
