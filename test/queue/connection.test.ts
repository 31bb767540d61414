import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createSecureContext, TLSSocket } from 'node:tls';
import { pathToFileURL } from 'node:url';
import { serialize } from 'node:v8';
import { Queue } from 'bullmq';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packOrder } from '../../dist/src/execution/orders.js';
import { RELEASE } from '../../dist/src/execution/release.js';
import { scratchFolder } from '../support/cli.js';
import { closedPort, listen } from '../support/ports.js';
import { bnp, busDay, ready, start, startRedis, startWorker, tinyDay, until } from './support.js';

const file = scratchFolder();
const day = file('day.json', JSON.stringify(busDay(25)));
const tiny = file('tiny.json', JSON.stringify(tinyDay()));
const PASSWORD = 'hunter2/#@?%';
const SECRET = /hunter2/;

const COMMANDS = [['worker'], ['solve', 'bus-drivers', tiny], ['batch', 'bus-drivers', tiny, '--out', file('none')]];
const withPassword = (port) => `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;

/** Refuses each command by quoting it, as an old server does. */
const parrot = (socket) =>
  socket.on('data', (text) => {
    for (const command of String(text).split(/^(?=\*)/m)) socket.write(`-ERR ${command.replace(/\r\n/g, ' ')}\r\n`);
  });

test.each([
  ['a closed port', closedPort, /nothing listens there/],
  ['a silent listener', async () => (await listen()).port, /no answer within 4 s/],
  ['a listener that hangs up', async () => (await listen((socket) => socket.destroy())).port, /./],
  ['a listener that quotes its input', async () => (await listen(parrot)).port, /ERR/],
  ['another password', async () => (await startRedis({ password: 'other' })).port, /the password is wrong/],
])('%s is a clear error, without the password', async (_, portOf, cause) => {
  const port = await portOf();
  for (const command of COMMANDS) {
    const { code, stdout, stderr } = await bnp(...command, '--queue', withPassword(port));
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(new RegExp(`^error: --queue: cannot use Redis at redis://127.0.0.1:${port}: .*\n$`));
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(SECRET);
  }
});

test('a certificate that is not trusted is a clear error', async () => {
  const [key, cert] = [file('key.pem'), file('cert.pem')];
  const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=test'.split(' ');
  execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const secureContext = createSecureContext({ key: readFileSync(key), cert: readFileSync(cert) });
  const { port } = await listen((socket) =>
    new TLSSocket(socket, { isServer: true, secureContext }).on('error', () => {}),
  );
  expect(await bnp('worker', '--queue', `rediss://127.0.0.1:${port}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error: .*its certificate is not trusted.*\n$/),
  });
});

test('a missing password and a database that does not exist are errors', async () => {
  const redis = await startRedis({ password: PASSWORD });
  expect((await bnp('worker', '--queue', `redis://127.0.0.1:${redis.port}`)).stderr).toMatch(/it needs a password/);
  expect(await bnp('worker', '--queue', `${redis.url}/99`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/DB index/),
  });
});

test('a password, in the URL or the environment, is in no output and no file, even as Redis restarts', async () => {
  const redis = await startRedis({ password: PASSWORD });
  vi.stubEnv('BNP_QUEUE_PASSWORD', PASSWORD);
  const worker = await startWorker(`redis://127.0.0.1:${redis.port}/2`);
  vi.unstubAllEnvs();
  const queue = ['--queue', `${redis.url}/2`];
  const files = ['--out', file('plan.json'), '--report', file('plan.html')];
  const solved = await bnp('solve', 'bus-drivers', day, ...queue, ...files, '--threads', '1', '--repair-limit', '5');
  await redis.kill();
  await redis.start();
  await until(() => /again\n.*again\n/.test(worker.said()));
  const batch = await bnp('batch', 'bus-drivers', tiny, ...queue, '--out', file('results'), '--json');
  expect([solved.code, batch.code]).toEqual([0, 0]);
  const saved = ['plan.json', 'plan.html', 'results/tiny.json'].map((name) => readFileSync(file(name), 'utf8'));
  expect(JSON.stringify([solved, batch, await worker.stop(), saved])).not.toMatch(SECRET);
});

test('a worker on another database is not used', async () => {
  const redis = await startRedis();
  await startWorker(`${redis.url}/1`);
  const { stderr } = await bnp(
    'batch',
    'bus-drivers',
    tiny,
    '--queue',
    redis.url,
    '--time-limit',
    '1',
    '--out',
    file('db'),
  );
  expect(stderr).toMatch(/no workers/);
});

/** A copy of the built package, with these of our dependencies. */
function copyOfPackage(name, change, isKept = (_) => true) {
  cpSync('dist', file(`${name}/dist`), { recursive: true });
  mkdirSync(file(`${name}/node_modules`));
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(file(`${name}/package.json`), JSON.stringify({ ...manifest, ...change }));
  for (const entry of readdirSync('node_modules').filter(isKept))
    symlinkSync(resolve('node_modules', entry), file(`${name}/node_modules/${entry}`));
  return file(`${name}/dist/bin/bnp.js`);
}

test('a worker of another release gets no jobs, and the message names both', async () => {
  const redis = await startRedis();
  const worker = await ready(start(copyOfPackage('newer', { version: '9.9.9' }), 'worker', '--queue', redis.url));
  const { code, stderr } = await bnp(
    'solve',
    'bus-drivers',
    day,
    '--queue',
    redis.url,
    '--threads',
    '1',
    '--time-limit',
    '3',
  );
  expect(code).toBe(0);
  expect(stderr.match(new RegExp(`is not used: it has release "9.9.9", and this is "${RELEASE}"`, 'g'))).toHaveLength(
    1,
  );
  expect((await worker.stop()).jobs).toBe(0);
});

test('without the optional packages --queue says what to install, and all else works', async () => {
  const command = copyOfPackage('bare', {}, (entry) => !['bullmq', 'ioredis'].includes(entry));
  const url = `redis://127.0.0.1:${await closedPort()}`;
  for (const args of COMMANDS) {
    expect(await start(command, ...args, '--queue', url)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('npm install bullmq ioredis'),
    });
  }
  for (const args of COMMANDS.slice(1)) expect((await start(command, ...args)).code).toBe(0);
});

test('a worker refuses jobs that name another model, a path or another release, and goes on', async () => {
  const redis = await startRedis();
  const subscriber = redis.client.duplicate();
  onTestFinished(() => subscriber.disconnect());
  const [replies, workers] = [new Map(), []];
  subscriber.on('message', (channel, message) => {
    if (channel.endsWith('workers')) workers.push(JSON.parse(message).id);
    else replies.set(message.split(' ', 1)[0], JSON.parse(message.slice(message.indexOf(' '))));
  });
  await subscriber.subscribe('bnp:0:workers', 'bnp:0:replies:mine');
  await startWorker(redis.url, 'bus-drivers');
  await until(() => workers.length > 0);

  const marker = file('was-run');
  const module = file('planted.mjs', `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(marker)}, '');`);
  const url = pathToFileURL(module).href;
  const { model } = await import('../../dist/models/bus-drivers/index.js');
  await redis.client.set('bnp:instance:tiny', serialize(model.readInstance(tinyDay())));
  const solve = (options) => packOrder({ type: 'solve', options });
  const sound = {
    release: RELEASE,
    run: 'mine',
    model: 'bus-drivers',
    instanceId: 'tiny',
    seconds: 60,
    order: solve({}),
  };
  const jobs = {
    unreadable: 7,
    bundled: { ...sound, model: 'technicians' },
    path: { ...sound, model: module },
    url: { ...sound, model: url },
    inherited: { ...sound, model: 'constructor' },
    engine: { ...sound, order: solve({ lp: url }) },
    release: { ...sound, release: '0.0.0' },
    garbage: { ...sound, order: 'AAAA' },
    sound: { ...sound, url },
  };
  const queue = new Queue(workers[0], { connection: redis.client, prefix: 'bnp' });
  for (const [jobId, data] of Object.entries(jobs)) await queue.add('solve', data, { jobId });
  await until(() => replies.get('sound')?.type === 'result');
  for (const name of ['bundled', 'path', 'url', 'inherited']) expect(replies.get(name).message).toMatch(/unknown name/);
  expect(replies.get('engine').message).toMatch(/options.lp/);
  expect(replies.get('release').message).toMatch(/the job is from "0.0.0"/);
  expect(replies.get('garbage').type).toBe('error');
  expect(existsSync(marker)).toBe(false);
});
