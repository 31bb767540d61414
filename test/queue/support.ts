/** Real Redis servers on free loopback ports, and real worker processes. All end with the test that starts them. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';
import { expect, onTestFinished, vi } from 'vitest';
import { model } from '../../dist/models/bus-drivers/index.js';
import { Random } from '../../dist/src/index.js';
import { node } from '../support/cli.js';
import { closedPort, HOST } from '../support/ports.js';

export const until = (condition, timeout = 60_000) => vi.waitUntil(condition, { timeout, interval: 25 });

export const busDay = (tours, seed = 3) => model.generator.generate(new Random(seed), { tours, positions: 6 });
export const tinyDay = (seed = 3) => ({ ...busDay(3, seed), legs: busDay(3, seed).legs.slice(0, 13) });

export function expectValid(data, { solution, objective }) {
  expect(model.check(model.readInstance(data), solution)).toEqual({ objective, violations: [] });
}

/** It saves nothing, so a restart forgets every key. */
export async function startRedis({ password, more = [] }: { password?: string; more?: string[] } = {}) {
  const port = await closedPort();
  const flags = ['--bind', HOST, '--port', String(port), '--save', '', '--dir', tmpdir(), ...more];
  const client = new Redis({ host: HOST, port, password, lazyConnect: true, retryStrategy: () => 50 });
  client.on('error', () => {});
  const redis = {
    client,
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}${HOST}:${port}`,
    child: undefined,
    keys: () => client.keys('*'),
    async start() {
      redis.child = spawn('redis-server', [...flags, ...(password ? ['--requirepass', password] : [])]);
      await new Promise((ready, fail) => {
        redis.child.on('error', () => fail(new Error('the queue tests need redis-server on the PATH')));
        redis.child.on('exit', () => fail(new Error('redis-server did not start')));
        redis.child.stdout.on('data', (text) => /Ready to accept/.test(text) && ready(undefined));
      });
    },
    async kill() {
      redis.child.kill('SIGKILL');
      await once(redis.child, 'exit');
    },
  };
  onTestFinished(() => {
    client.disconnect();
    redis.child.kill('SIGKILL');
  });
  await redis.start();
  return redis;
}

/** As `node`, with `said` for the standard error so far. */
export function start(...args) {
  const running = Object.assign(node(...args), { said: '' });
  running.child.stderr.on('data', (text) => {
    running.said += text;
  });
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}

export const bnp = (...args) => start('dist/bin/bnp.js', ...args);

/** Waits until the worker takes jobs. `stop` gives its exit code, its output and how many jobs it answered. */
export async function ready(running) {
  await until(() => /takes jobs/.test(running.said) || running.child.exitCode !== null);
  expect(running.said).toMatch(/takes jobs/);
  const stop = async () => {
    running.child.kill('SIGINT');
    const outcome = await running;
    return { ...outcome, jobs: Number(/after (\d+) jobs/.exec(outcome.stderr)?.[1]) };
  };
  return { child: running.child, stop, said: () => running.said };
}

export const startWorker = (url, ...models) => ready(bnp('worker', ...models, '--queue', url, '--threads', '1'));

/** Counts the replies that pass through Redis, by type. */
export async function watchReplies({ client }) {
  const counts = { report: 0, plan: 0, result: 0, error: 0, lost: 0 };
  const subscriber = client.duplicate().on('error', () => {});
  onTestFinished(() => subscriber.disconnect());
  subscriber.on('pmessage', (_, __, message) => counts[/"type":"(\w+)"/.exec(message)?.[1]]++);
  await subscriber.psubscribe('bnp:*:replies:*');
  return counts;
}

/** Ends a run with Ctrl-C, and gives its result. */
export async function interrupt(running) {
  running.child.kill('SIGINT');
  const outcome = await running;
  expect(outcome.code, outcome.stderr).toBe(0);
  return { ...outcome, result: JSON.parse(outcome.stdout) };
}
