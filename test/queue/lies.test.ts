/** Nothing that a worker returns may lead to a false plan, bound or status. */

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../dist/models/bus-drivers/index.js';
import { modelView } from '../../dist/src/solver/view.js';
import { cheapestPartition } from '../models/bus-drivers/cases.js';
import { scratchFolder } from '../support/cli.js';
import { unhurried } from '../support/random.js';
import {
  bnp,
  busDay,
  expectValid,
  interrupt,
  ready,
  start,
  startRedis,
  startWorker,
  tinyDay,
  until,
} from './support.js';

const file = scratchFolder();
const day = busDay(25);
const path = file('day.json', JSON.stringify(day));
const tiny = file('tiny.json', JSON.stringify(tinyDay()));
const optimum = cheapestPartition(model.readInstance(tinyDay()));

async function withLiar(lie) {
  const redis = await startRedis();
  await ready(start('test/queue/liar.js', redis.url, lie));
  return redis;
}

const solve = (url, ...flags) =>
  bnp('solve', 'test/queue/idle-model.js', path, '--queue', url, '--threads', '1', '--json', '--quiet', ...flags);

test.each([
  ['a cheaper cost', /costed a plan at/],
  ['a shift left out', /its plan is not valid: row/],
  ['one illegal shift', /invalid plan/],
  ['foreign payloads', /./],
  ['rows that do not exist', /there is no row 1000000/],
  ['an endless nest', /nested too deep/],
  ['no JSON', /JSON/],
  ['the wrong shape', /expected array/],
  ['an error', /planted/],
])('a worker that answers with %s is refused and dismissed', async (lie, cause) => {
  const redis = await withLiar(lie);
  const running = solve(redis.url);
  await until(() => /gets no more jobs/.test(running.said) || running.child.exitCode !== null);
  const { result, stderr } = await interrupt(running);
  expect(stderr).toMatch(new RegExp(`was refused, and it gets no more jobs: .*${cause.source}`));
  expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
  expect(result).toMatchObject({ status: 'feasible', lowerBound: null, stats: { repairs: 0 } });
  expectValid(day, result);
  expect(await redis.keys()).toEqual([]);
});

test('false bounds count for nothing, and an honest worker is not blamed for the false columns that it is given', async () => {
  const redis = await withLiar('bounds and cheap columns');
  const honest = await startWorker(redis.url);
  const { stdout, stderr } = await solve(redis.url, '--repair-limit', '150');
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: 'feasible', lowerBound: null, stats: { nodes: 0, rootBound: null } });
  expectValid(day, result);
  expect(stderr).not.toMatch(/no more jobs/);
  expect((await honest.stop()).jobs).toBeGreaterThan(0);
});

test('the proof beside a lying worker ends at the optimum that it finds without one', async () => {
  const redis = await withLiar('bounds and cheap columns');
  const small = file('small.json', JSON.stringify(busDay(8)));
  const solved = async (...flags) =>
    JSON.parse((await bnp('solve', 'bus-drivers', small, '--threads', '1', '--json', ...flags)).stdout);
  const [alone, lied] = [await solved('--method', 'exact'), await solved('--queue', redis.url)];
  expect(lied).toMatchObject({ status: 'optimal', objective: alone.objective });
  expect(lied.stats.repairs).toBeGreaterThan(0);
});

test('a valid plan with false columns is taken, with the true ones in their place', async () => {
  const view = modelView(model, model.readInstance(day));
  const plan = view.problem.start(unhurried());
  const [one, other, ...rest] = plan.columns;
  const mixed = (use, { column: { cost, rows } }) => ({ ...use, column: { ...use.column, cost, rows } });
  const remade = view.recheck({ columns: [mixed(one, other), mixed(other, one), ...rest] });
  expect(new Set(remade.columns)).toEqual(new Set(plan.columns));

  const redis = await withLiar('costs moved between shifts');
  const result = JSON.parse((await solve(redis.url, '--repair-limit', '5', '--time-limit', '15')).stdout);
  expect(result.objective).toBeLessThan(view.toSolution(plan).objective);
  expectValid(day, result);
});

const batch = (url, out, ...flags) => bnp('batch', 'bus-drivers', tiny, '--queue', url, '--out', file(out), ...flags);

test.each([
  ['a false objective', /it gave its plan as 1, and the checker as/],
  ['an invalid solution', /its plan is not valid/],
  ['no JSON', /JSON/],
])('a batch refuses %s, and takes the result from another worker', async (lie, cause) => {
  const redis = await withLiar(lie);
  const refused = await batch(redis.url, lie, '--json');
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
  expect(JSON.parse(refused.stdout).results).toMatchObject([{ objective: null, error: expect.stringMatching(cause) }]);
  await startWorker(redis.url);
  const { code, stdout } = await batch(redis.url, lie, '--json');
  expect([code, JSON.parse(stdout).results[0].objective]).toEqual([0, optimum]);
});

test.each([
  ['a proof', { status: 'feasible', unverified: { status: 'optimal' } }],
  ['no plan exists', { status: 'unknown', unverified: { status: 'infeasible' } }],
])("in a batch, the claim of %s stays a worker's word until it is solved here", async (lie, expected) => {
  const redis = await withLiar(lie);
  const { stdout } = await batch(redis.url, lie, '--node-limit', '50');
  expect(stdout).toMatch(new RegExp(`${expected.unverified.status}\\*.*\\* A worker's word`, 's'));
  const saved = () => JSON.parse(readFileSync(file(`${lie}/tiny.json`), 'utf8'));
  expect(saved()).toMatchObject({ ...expected, lowerBound: null, gap: null, stopReason: 'incomplete' });
  expect(saved().cause).toBeUndefined();
  await bnp('batch', 'bus-drivers', tiny, '--out', file(lie), '--node-limit', '50');
  expect(saved()).toMatchObject({ status: 'optimal', objective: optimum });
  expect(saved().unverified).toBeUndefined();
});
