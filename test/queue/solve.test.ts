import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../dist/models/bus-drivers/index.js';
import { planCost } from '../../dist/src/problem/plan.js';
import { scratchFolder } from '../support/cli.js';
import { unhurried } from '../support/random.js';
import { bnp, busDay, expectValid, interrupt, startRedis, startWorker, until, watchReplies } from './support.js';

const file = scratchFolder();
const [day, otherDay] = [busDay(25), busDay(20, 5)];
const [path, otherPath] = [file('day.json', JSON.stringify(day)), file('other.json', JSON.stringify(otherDay))];
const firstCost = (data) => {
  const { problem } = model.formulate(model.readInstance(data));
  return planCost(problem, problem.start(unhurried()));
};

/** A solve in which only workers repair. */
const solve = (url, instance, ...flags) =>
  bnp('solve', 'test/queue/idle-model.js', instance, '--queue', url, '--threads', '1', '--json', '--quiet', ...flags);

/** Waits for a few more reports. */
async function goesOn(replies) {
  const { report } = replies;
  await until(() => replies.report >= report + 5);
}

test('workers improve the plan, and a finished run leaves no keys', async () => {
  const redis = await startRedis();
  const worker = await startWorker(redis.url);
  const { code, stdout, stderr } = await solve(redis.url, path, '--repair-limit', '20');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(await redis.keys()).toEqual([]);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: 'feasible', stopReason: 'repairLimit', lowerBound: null });
  expect(result.objective).toBeLessThan(firstCost(day));
  expectValid(day, result);
  const stopped = await worker.stop();
  expect(stopped.code).toBe(0);
  expect(stopped.jobs).toBeGreaterThanOrEqual(20);
  expect(await redis.keys()).toEqual([]);
});

test('five more models take their repairs from one worker, with no answer refused', async () => {
  const redis = await startRedis();
  await startWorker(redis.url);
  const replies = await watchReplies(redis);
  for (const [name, ...sizes] of [
    ['order-pickers', '--batches', '80'],
    ['technicians', '--tasks', '60'],
    ['cyber-shifts'],
    ['tasks'],
    ['rotation'],
  ]) {
    const instance = file(`${name}.json`);
    await bnp('generate', name, ...sizes, '--out', instance);
    const idle = readFileSync('test/queue/idle-model.js', 'utf8').replace(
      '../../dist/models/bus-drivers/index.js',
      new URL(`../../dist/models/${name}/index.js`, import.meta.url).href,
    );
    const [start, out] = [file(`${name}-start.json`), file(`${name}-plan.json`)];
    await bnp('solve', name, instance, '--threads', '1', '--gap', '1', '--out', start);
    const before = replies.report;
    const flags = [
      '--queue',
      redis.url,
      '--threads',
      '1',
      '--repair-limit',
      '8',
      '--start',
      start,
      '--out',
      out,
      '--quiet',
    ];
    const { code, stderr } = await bnp('solve', file(`${name}.mjs`, idle), instance, '--without', 'start', ...flags);
    expect({ name, code, stderr }).toEqual({ name, code: 0, stderr: '' });
    expect(replies.report).toBeGreaterThan(before);
    expect((await bnp('check', name, instance, out)).code).toBe(0);
  }
});

test('two solves share a worker, and each gets plans for its own instance', async () => {
  const redis = await startRedis();
  await startWorker(redis.url);
  const runs = await Promise.all(
    [path, otherPath].map((instance) => solve(redis.url, instance, '--repair-limit', '15')),
  );
  for (const [k, data] of [day, otherDay].entries()) {
    expect(runs[k].stderr).toBe('');
    expectValid(data, JSON.parse(runs[k].stdout));
    expect(JSON.parse(runs[k].stdout).objective).toBeLessThan(firstCost(data));
  }
  expect(await redis.keys()).toEqual([]);
});

test('a worker killed in mid-job costs its jobs, and one that comes later carries on', async () => {
  const redis = await startRedis();
  const [first, replies] = await Promise.all([startWorker(redis.url), watchReplies(redis)]);
  const running = solve(redis.url, path, '--time-limit', '200');
  await goesOn(replies);
  first.child.kill('SIGKILL');
  await until(() => /no longer answers.*no workers/s.test(running.said));
  await startWorker(redis.url);
  await goesOn(replies);
  const { result } = await interrupt(running);
  expect(result).toMatchObject({ status: 'feasible', stopReason: 'aborted' });
  expectValid(day, result);
  expect(await redis.keys()).toEqual([]);
});

test('after a restart of Redis the repairs go on, for a new worker too, and no plan is lost', async () => {
  const redis = await startRedis();
  const [first, replies] = await Promise.all([startWorker(redis.url), watchReplies(redis)]);
  const out = file('restart.json');
  const running = solve(redis.url, path, '--time-limit', '200', '--out', out);
  await goesOn(replies);
  await redis.kill();
  await until(() => /lost the connection/.test(running.said));
  const before = JSON.parse(readFileSync(out, 'utf8')).objective;
  await redis.start();
  await goesOn(replies);
  await first.stop();
  // It has to fetch the instance, which Redis forgot.
  await startWorker(redis.url);
  await goesOn(replies);
  const { result, stderr } = await interrupt(running);
  expect(stderr).toMatch(/connected to .* again/);
  expect(stderr).not.toMatch(/refused/);
  expect(result.objective).toBeLessThanOrEqual(before);
  expectValid(day, result);
  expect(await redis.keys()).toEqual([]);
});

test.each(['SIGKILL', 'SIGSTOP'])('the time limit holds if Redis gets %s for good', async (signal) => {
  const redis = await startRedis();
  const [worker, replies] = await Promise.all([startWorker(redis.url), watchReplies(redis)]);
  const running = solve(redis.url, path, '--time-limit', '6');
  await until(() => replies.report > 0 || running.child.exitCode !== null);
  redis.child.kill(signal);
  const { code, stdout } = await running;
  expect([code, JSON.parse(stdout).stopReason]).toEqual([0, 'timeLimit']);
  expectValid(day, JSON.parse(stdout));
  expect((await worker.stop()).code).toBe(0);
});

test('with no worker for its model a solve says so, works alone and keeps its time limit', async () => {
  const redis = await startRedis();
  const worker = await startWorker(redis.url, 'technicians');
  const flags = ['--queue', redis.url, '--threads', '1', '--method', 'lns', '--time-limit', '4', '--json', '--quiet'];
  const { stdout, stderr } = await bnp('solve', 'bus-drivers', path, ...flags);
  expect(stderr).toMatch(/^warning: no workers for bus-drivers on redis:.*\n$/);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', stopReason: 'timeLimit' });
  expect(JSON.parse(stdout).stats.repairs).toBeGreaterThan(0);
  expect((await worker.stop()).jobs).toBe(0);
  expect(await redis.keys()).toEqual([]);
});

test('the keys of a coordinator that is killed with its worker expire', async () => {
  const redis = await startRedis();
  const [worker, replies] = await Promise.all([startWorker(redis.url), watchReplies(redis)]);
  const out = file('killed.json');
  const running = solve(redis.url, path, '--time-limit', '200', '--out', out);
  await goesOn(replies);
  worker.child.kill('SIGKILL');
  await until(() => existsSync(out));
  // Each beat renews every lease.
  await new Promise((resume) => setTimeout(resume, 1500));
  running.child.kill('SIGKILL');
  expect((await redis.keys()).length).toBeGreaterThan(1);
  await until(async () => (await redis.keys()).length === 0, 30_000);
  expectValid(day, JSON.parse(readFileSync(out, 'utf8')));
});
