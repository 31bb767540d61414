import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { bnp, busDay, expectValid, startRedis, startWorker, tinyDay, until } from './support.js';

const file = scratchFolder();
const day = busDay(40);
const [large, tiny] = [file('day.json', JSON.stringify(day)), file('tiny.json', JSON.stringify(tinyDay()))];

/** Starts a batch of a long solve and a short one on one worker, and waits for the first plan. */
async function startBatch(out, timeLimit) {
  const redis = await startRedis();
  const worker = await startWorker(redis.url);
  const flags = ['--queue', redis.url, '--out', file(out), '--time-limit', String(timeLimit)];
  const running = bnp('batch', 'bus-drivers', large, tiny, ...flags);
  await until(() => existsSync(file(`${out}/day.json`)));
  return { redis, worker, running, saved: () => JSON.parse(readFileSync(file(`${out}/day.json`), 'utf8')) };
}

async function freeze({ child }, seconds) {
  child.kill('SIGSTOP');
  await sleep(1000 * seconds);
  child.kill('SIGCONT');
}

test.each([
  ['frozen', 12, (redis) => freeze(redis, 8)],
  ['frozen for longer than its keys last', 20, (redis) => freeze(redis, 17)],
  ['holding back writes until the solve is over', 3, ({ client }) => client.call('CLIENT', 'PAUSE', 9000, 'WRITE')],
])('a solve at work outlasts a Redis that is %s', async (name, timeLimit, silence) => {
  const { redis, worker, running, saved } = await startBatch(name, timeLimit);
  await silence(redis);
  const { code, stderr } = await running;
  expect(code).toBe(0);
  expect(stderr.match(/^warning.*/gm)).toEqual([
    expect.stringContaining('does not answer'),
    expect.stringContaining('answers again'),
  ]);
  expectValid(day, saved());
  expect(await redis.keys()).toEqual([]);
  expect((await worker.stop()).jobs).toBe(2);
});

test('the job of a worker that dies during a silence is given up after it', async () => {
  const { redis, worker, running } = await startBatch('dies', 1000);
  worker.child.kill('SIGKILL');
  await freeze(redis, 5);
  await until(() => /was lost/.test(running.said));
  expect(running.said).toMatch(/answers again.*was lost/s);
});

test('a batch gives up on a Redis that stays silent, and keeps its plans', async () => {
  const { redis, running, saved } = await startBatch('never', 3);
  redis.child.kill('SIGSTOP');
  expect((await running).code).toBe(2);
  expectValid(day, saved());
});
