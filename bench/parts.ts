import { Bench } from 'tinybench';
import { built } from './built.js';
import type { Table } from './suite.js';

const { bound, Random, Repairer } = (await built('src')) as typeof import('../src/index.js');
const { model } = (await built('models/bus-drivers')) as typeof import('../models/bus-drivers/index.js');

/** The parts of the bus-driver model on a generated day, with pricing at the root's final duals. */
export async function run(): Promise<Table[]> {
  const instance = model.readInstance(model.generator?.generate(new Random(1), { tours: 15, positions: 10 }));
  const { problem, toSolution } = model.formulate(instance);
  const { relaxation, solution } = await bound(problem);
  if (!relaxation || !solution) throw new Error('the generated day has no root');
  const [pricer, shifts] = [new Repairer(problem), toSolution(solution)];

  const bench = new Bench({ time: 400, iterations: 3, warmupIterations: 1, throws: true });
  bench.add('Check a plan', () => model.check(instance, shifts));
  bench.add('Greedy start', () => problem.start?.({ random: new Random(1), shouldStop: () => false }));
  for (const [level, name] of [
    'narrow beam, sparse network',
    'wide beam, sparse network',
    'beam, full network',
    'exact',
  ].entries()) {
    bench.add(`Pricing: ${name}`, () => pricer.price(relaxation.duals, { level }));
  }
  await bench.run();
  const rows = bench.tasks.map(({ name, result }) => [
    name,
    result.state === 'completed' ? result.latency.p50.toFixed(2) : '-',
  ]);
  return [
    { title: `Bus drivers: parts, on ${instance.legs.length} generated legs`, header: ['Part', 'Median, ms'], rows },
  ];
}
