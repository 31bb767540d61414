import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { payloadOf } from './long-answer.js';
import { bnp, startRedis, startWorker } from './support.js';

const MODEL = 'test/queue/long-answer.js';
const file = scratchFolder();

/** The reply has 10 bytes for each of `length`. */
async function expectDelivered(redis, name, length) {
  const worker = await startWorker(redis.url, MODEL);
  const instance = file(`${name}.json`, JSON.stringify({ length }));
  const { code, stderr } = await bnp('batch', MODEL, instance, '--queue', redis.url, '--out', file(name));
  expect([code, stderr]).toEqual([0, expect.not.stringContaining('was lost')]);
  const saved = readFileSync(file(`${name}/${name}.json`), 'utf8');
  expect(JSON.parse(saved)).toMatchObject({ objective: 1, unverified: { status: 'optimal' } });
  expect(saved.includes(`"${payloadOf(length)}"`)).toBe(true);
  expect(await redis.keys()).toEqual([]);
  expect((await worker.stop()).jobs).toBe(1);
}

test('a reply of 40 MB arrives whole, through a Redis with 16 MB of memory', async () => {
  await expectDelivered(await startRedis({ more: ['--maxmemory', '16mb'] }), 'long', 4e6);
});

test('a long reply goes on after the connections break', async () => {
  const redis = await startRedis();
  const watcher = redis.client.duplicate({ retryStrategy: () => null }).on('error', () => {});
  onTestFinished(() => watcher.disconnect());
  let dropped = 0;
  watcher.once('pmessage', async () => {
    dropped = await redis.client.call('CLIENT', 'KILL', 'TYPE', 'pubsub');
  });
  await watcher.psubscribe('bnp:*:receipts:*');
  await expectDelivered(redis, 'broken', 1e6);
  expect(dropped).toBe(3);
});
