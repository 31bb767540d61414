/** Threads load JavaScript, so these tests use the built package. */
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { model } from '../../dist/models/bus-drivers/index.js';
import { Random, SolveError, solve, solveInstance } from '../../dist/src/index.js';
import { cheapestPartition } from '../models/bus-drivers/cases.js';
import { bnp, node, scratchFolder } from '../support/cli.js';
import { expectOptimum } from '../support/expect.js';
import { mortal } from '../support/mortal-model.js';

const file = scratchFolder();
const generate = (tours) => model.generator.generate(new Random(3), { tours, positions: 6 });
const tiny = { ...generate(3), legs: generate(3).legs.slice(0, 13) };
const fated = (fate, data = tiny) =>
  model.readInstance({ ...data, name: JSON.stringify({ fate, marker: file(`${fate}${data.legs.length}`) }) });
const optimum = cheapestPartition(model.readInstance(tiny));

test.each(['auto', 'exact', 'lns'])("a user's model is solved by %s on two threads", (method) =>
  expectOptimum(optimum, (options) => solveInstance(mortal, fated('lives'), { ...options, method, threads: 2 })),
);

test('a worker that dies in the proof costs one job', async () => {
  await expectOptimum(optimum, (options) =>
    solveInstance(mortal, fated('dies once'), { ...options, method: 'exact', threads: 2 }),
  );
  expect(existsSync(file('dies once13'))).toBe(true);
});

test('a worker that dies in a repair costs one job', async () => {
  const instance = fated('dies once', generate(15));
  const result = await solveInstance(mortal, instance, { method: 'lns', threads: 2, repairLimit: 6 });
  expect(result).toMatchObject({ status: 'feasible', stopReason: 'repairLimit' });
  expect(existsSync(JSON.parse(instance.name).marker)).toBe(true);
});

test.each([
  ['throws', /planted/],
  ['always dies', /worker.*died/],
])('a pricer that %s on a worker is an error, with the best plan kept', async (fate, message) => {
  const error = await solveInstance(mortal, fated(fate), { method: 'exact', threads: 2 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SolveError);
  expect(error.message).toMatch(message);
  expect(model.check(fated(fate), error.best.solution).violations).toEqual([]);
});

test('a worker that hangs does not hold up the time limit', async () => {
  const result = await solveInstance(mortal, fated('hangs'), { threads: 2, timeLimit: 1.5 });
  expect(result).toMatchObject({ status: 'feasible', stopReason: 'timeLimit' });
});

test('a problem made of closures cannot have threads, and the message says what can', async () => {
  await expect(solve({ rows: [], blocks: [] }, { threads: 2 })).rejects.toThrow('needs a model with a url');
});

/** Starts a long solve, and signals it once `--out` has been replaced by a better plan. */
async function interrupted(signal, ...flags) {
  const [instance, out] = [file('large.json', JSON.stringify(generate(80))), file(`${signal}.json`)];
  const running = bnp('solve', 'bus-drivers', instance, '--json', '--time-limit', '100', '--out', out, ...flags);
  const objectives = new Set();
  while (objectives.size < 2) {
    await sleep(20);
    if (existsSync(out)) objectives.add(JSON.parse(readFileSync(out, 'utf8')).objective);
  }
  running.child.kill(signal);
  return { instance, out, ...(await running) };
}

test('a killed run leaves a valid file, and --start goes on from it', async () => {
  const { instance, out } = await interrupted('SIGKILL');
  const { objective } = JSON.parse(readFileSync(out, 'utf8'));
  expect(JSON.parse((await bnp('check', 'bus-drivers', instance, out, '--json')).stdout)).toMatchObject({
    valid: true,
    objective,
  });
  await bnp('solve', 'bus-drivers', instance, '--start', out, '--out', out, '--time-limit', '0');
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ objective, stopReason: 'timeLimit' });
});

test('Ctrl-C ends the run with the best plan, on one thread too', async () => {
  const { code, stdout, out } = await interrupted('SIGINT', '--threads', '1');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', stopReason: 'aborted' });
  expect(readFileSync(out, 'utf8')).toBe(stdout);
});

test.each(['await ', ''])(
  'a module that solves its own models at its top level ("%s") starts two threads each',
  async (wait) => {
    const library = JSON.stringify(pathToFileURL('dist/src/index.js').href);
    const script = file(
      `solves-itself-${wait.length}.mjs`,
      `import { threadId } from 'node:worker_threads';
    import { capacity, defineModel, pathProblem, solveInstance } from ${library};
    if (threadId > 4) process.kill(process.pid, 'SIGKILL');
    const trips = (name, limit) => defineModel({ name, url: import.meta.url, problem: (stops) => pathProblem({
      rows: Array(stops).fill({ lower: 1, upper: 1 }),
      graphs: [{ nodes: stops + 1, cost: (from) => Number(from === 0), resources: [capacity({ demand: () => 1, limit })] }],
    }) });
    export const [pairs, triples] = [trips('pairs', 2), trips('triples', 3)];
    async function main() {
      const results = [];
      for (const model of [pairs, triples]) results.push(await solveInstance(model, 5, { threads: 2 }));
      console.log(results.map(({ status, objective }) => status + ' ' + objective).join());
    }
    ${wait}main();`,
    );
    expect(await node(script)).toEqual({ code: 0, stdout: 'optimal 3,optimal 2\n', stderr: '' });
  },
);
