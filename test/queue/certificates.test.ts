import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { closedPort, HOST } from '../support/ports.js';
import { bnp, ready, startRedis, tinyDay } from './support.js';

const file = scratchFolder();
const tiny = file('tiny.json', JSON.stringify(tinyDay()));
const PASSPHRASE = 'open-sesame';
const openssl = (...args) => execFileSync('openssl', args, { stdio: 'pipe' });
const textOf = (path) => readFileSync(path, 'utf8');

/** Without an issuer, it signs itself. */
function certify(name, issuer = undefined) {
  const [cert, key] = [file(`${name}.crt`), file(`${name}.key`)];
  const signed = issuer ? ['-CA', issuer.cert, '-CAkey', issuer.key, '-addext', `subjectAltName=IP:${HOST}`] : [];
  openssl(
    'req',
    '-x509',
    '-newkey',
    'ed25519',
    '-nodes',
    '-subj',
    `/CN=${name}`,
    '-keyout',
    key,
    '-out',
    cert,
    ...signed,
  );
  return { cert, key };
}

const authority = certify('authority');
const [server, client, stranger] = [certify('server', authority), certify('client', authority), certify('stranger')];
const locked = file('locked.key');
openssl('pkey', '-in', client.key, '-aes256', '-passout', `pass:${PASSPHRASE}`, '-out', locked);
const SOUND = { CA: authority.cert, CERT: client.cert, KEY: client.key };
const SECRETS = [PASSPHRASE, ...[client.key, locked].map((path) => textOf(path).split('\n')[1])];

/** Redis asks for a client certificate by default. */
async function startTlsRedis() {
  const port = await closedPort();
  const files = ['--tls-cert-file', server.cert, '--tls-key-file', server.key, '--tls-ca-cert-file', authority.cert];
  const redis = await startRedis({ more: ['--tls-port', String(port), ...files] });
  return { plain: redis.url, url: `rediss://${HOST}:${port}` };
}

function bnpWith(variables, ...args) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`BNP_QUEUE_${name}`, value);
  const running = bnp(...args);
  vi.unstubAllEnvs();
  return running;
}

function expectNoSecret(outputs) {
  for (const secret of SECRETS) expect(JSON.stringify(outputs)).not.toContain(secret);
}

test.each([
  ['in two files', SOUND],
  ['in one file', { ...SOUND, CERT: file('both.pem', textOf(client.cert) + textOf(client.key)), KEY: '' }],
  ['as text, with a passphrase', { ...SOUND, KEY: textOf(locked), KEY_PASSPHRASE: PASSPHRASE }],
])('a client certificate and its key %s let a batch run over TLS', async (name, variables) => {
  const { url } = await startTlsRedis();
  const worker = await ready(bnpWith(variables, 'worker', '--queue', url, '--threads', '1'));
  const batch = await bnpWith(variables, 'batch', 'bus-drivers', tiny, '--queue', url, '--out', file(name));
  const stopped = await worker.stop();
  expect([batch.code, stopped.jobs]).toEqual([0, 1]);
  expectNoSecret([batch, stopped, textOf(file(`${name}/tiny.json`))]);
});

test.each([
  [{ CERT: '', KEY: '' }, 'a client certificate'],
  [{ CERT: stranger.cert, KEY: stranger.key }, 'client certificate in BNP_QUEUE_CERT'],
  [{ CA: '' }, 'name its authority in BNP_QUEUE_CA'],
  [{ CA: client.key }, 'BNP_QUEUE_CA: expected a certificate'],
  [{ CERT: '' }, 'a key needs its certificate'],
  [{ KEY: '' }, 'BNP_QUEUE_CERT holds no key'],
  [{ KEY: stranger.key }, 'it is not the key of the certificate'],
  [{ KEY: SECRETS[1] }, 'BNP_QUEUE_KEY: no such file'],
  [{ KEY: textOf(client.key).replaceAll('\n', ' ') }, 'BNP_QUEUE_KEY: expected a private key'],
  [{ KEY: locked }, 'the key is encrypted'],
  [{ KEY: locked, KEY_PASSPHRASE: `${PASSPHRASE}!` }, 'does not open the key'],
])('a fault in the certificates (%#) is a clear error, without a secret', async (change, cause) => {
  const { code, stderr } = await bnpWith({ ...SOUND, ...change }, 'worker', '--queue', (await startTlsRedis()).url);
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expectNoSecret(stderr);
});

test('a certificate for an address without TLS is warned of', async () => {
  const worker = await ready(bnpWith(SOUND, 'worker', '--queue', (await startTlsRedis()).plain));
  expect(worker.said()).toMatch(/warning: BNP_QUEUE_CERT is not used/);
});
