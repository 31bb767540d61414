/**
 * Your own search, with column generation as its repair step: this one sweeps through the day, and frees the shifts that
 * start one after another.
 *
 *     npx tsx examples/own-lns.ts instances/bus-drivers.json
 */
import { readFileSync } from 'node:fs';
import { Random, Repairer } from 'branch-and-price';
import { model } from 'branch-and-price/models/bus-drivers';

const SHIFTS_FREED = 6;
const SWEEPS = 2;

const instance = model.readInstance(JSON.parse(readFileSync(process.argv[2], 'utf8')));
const { problem, toSolution } = model.formulate(instance);
const repairer = new Repairer(problem);

let plan = problem.start?.({ random: new Random(1), shouldStop: () => false }) ?? { columns: [] };
for (let sweep = 0; sweep < SWEEPS; sweep++) {
  for (let first = 0; first < plan.columns.length; first += SHIFTS_FREED / 2) {
    const starts = plan.columns.map(({ column }) => instance.legs[column.payload[0]].start);
    const byStart = [...starts.keys()].sort((a, b) => starts[a] - starts[b]);
    const result = await repairer.repair(plan, byStart.slice(first, first + SHIFTS_FREED), { timeLimit: 5 });
    plan = result.solution ?? plan;
    console.log(`cost ${result.objective}; no completion of this part is under ${result.lowerBound}`);
  }
}
console.log(JSON.stringify(model.check(instance, toSolution(plan))));
