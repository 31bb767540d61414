/** The only file that loads BullMQ and its Redis client. */
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SecureContext } from 'node:tls';
import type { Redis, RedisOptions } from 'ioredis';
import { InputError } from '../../problem/errors.js';
import type { Address } from './address.js';
import { certificateVariable, readCertificates } from './certificates.js';
import { channelsOf, jobKey, LEASE_MILLISECONDS, TEND_SCRIPT } from './protocol.js';

const CONNECT_SECONDS = 4;
const RECONNECT_MILLISECONDS = 500;
/** How long the last commands are awaited. If Redis does not answer, their keys expire. */
const CLOSE_MILLISECONDS = 400;

const UNTRUSTED = 'its certificate is not trusted; name its authority in BNP_QUEUE_CA';
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens there',
  ENOTFOUND: 'there is no such host',
  NOAUTH: 'it needs a password',
  WRONGPASS: 'the user or the password is wrong',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  ERR_SSL_TLSV13_ALERT_CERTIFICATE_REQUIRED:
    'it needs a client certificate; name one in BNP_QUEUE_CERT and BNP_QUEUE_KEY',
  ERR_SSL_TLSV1_ALERT_UNKNOWN_CA: 'it does not trust the client certificate in BNP_QUEUE_CERT',
};

type Commands = Redis & { tend(base: string, lease: number, ended: string): Promise<unknown> };

/** The connections to Redis. They must be made at once; if they break later, they are made again for as long as it takes. */
export class Link {
  readonly channels: ReturnType<typeof channelsOf>;
  private readonly told = new Set<string>();
  private isClosing = false;

  private constructor(
    readonly address: Address,
    readonly bullmq: typeof import('bullmq'),
    readonly redis: Commands,
    private readonly subscriber: Redis,
    private readonly warn: (message: string) => void,
  ) {
    this.channels = channelsOf(address.db);
    redis.defineCommand('tend', { numberOfKeys: 0, lua: TEND_SCRIPT });
    let isAway = false;
    redis.on('close', () => {
      if (!isAway && !this.isClosing) warn(`lost the connection to ${address.name}; trying again`);
      isAway = true;
    });
    redis.on('ready', () => {
      if (isAway) warn(`connected to ${address.name} again`);
      isAway = false;
    });
  }

  static async open(address: Address, warn: (message: string) => void): Promise<Link> {
    const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((error) => {
      if (!/MODULE_NOT_FOUND/.test(error?.code)) throw error;
      throw new InputError('--queue needs two optional packages. Install them with: npm install bullmq ioredis');
    });
    const variable = certificateVariable(process.env);
    if (variable && !address.isTls) warn(`${variable} is not used, as ${address.name} has no TLS; rediss:// has`);
    const options = optionsFor(address, address.isTls ? readCertificates(process.env) : undefined);
    const [redis, subscriber] = [new Redis(options), new Redis(options)];
    await orRefused(address, [redis, subscriber], () => Promise.all([redis.ping(), subscriber.ping()]));
    return new Link(address, bullmq, redis as Commands, subscriber, warn);
  }

  get isUp(): boolean {
    return this.redis.status === 'ready' && this.subscriber.status === 'ready';
  }

  /** Subscribes, once. The listeners are by channel. */
  async listen(listeners: Readonly<Record<string, (message: string) => void>>): Promise<void> {
    const { address, redis, subscriber } = this;
    subscriber.on('message', (channel, message) => listeners[channel]?.(message));
    await orRefused(address, [redis, subscriber], () => subscriber.subscribe(...Object.keys(listeners)));
  }

  /** See `TEND_SCRIPT`. */
  tend(worker: string, ended = ''): Promise<unknown> {
    return this.redis.tend(jobKey(worker, ''), LEASE_MILLISECONDS, ended).catch(this.onError);
  }

  /** A command that Redis refuses, for want of memory or of rights, costs a job and not the run. */
  readonly onError = (error: unknown): undefined => {
    if (this.isUp && !this.isClosing) this.warnOnce(`${this.address.name}: ${causeOf(error, this.address)}`);
  };

  warnOnce(message: string): void {
    if (!this.told.has(message)) this.warn(message);
    this.told.add(message);
  }

  async close(lastCommands: () => Promise<unknown>): Promise<void> {
    this.isClosing = true;
    if (this.redis.status === 'ready') {
      await Promise.race([lastCommands().catch(() => {}), sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
    }
    hangUp([this.redis, this.subscriber]);
  }
}

function optionsFor({ host, port, db, username, password }: Address, secureContext: SecureContext | undefined) {
  return {
    ...{ host, port, db, username, password },
    tls: secureContext && { secureContext, servername: isIP(host) ? undefined : host },
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    disconnectTimeout: 100,
    keepAlive: 10_000,
  } satisfies RedisOptions;
}

/** The first error or a few seconds of silence end the connections, with a message for the user. */
async function orRefused<Value>(address: Address, clients: Redis[], start: () => Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(reject, 1000 * CONNECT_SECONDS, new Error(`no answer within ${CONNECT_SECONDS} s`));
      // These listeners stay, as the client prints an error that has none, with the command that holds the password.
      for (const client of clients) client.on('error', reject);
      start().then(resolve, reject);
    });
  } catch (error) {
    hangUp(clients);
    throw new InputError(`--queue: cannot use Redis at ${address.name}: ${causeOf(error, address)}`);
  } finally {
    clearTimeout(timer);
  }
}

function hangUp(clients: readonly Redis[]): void {
  for (const client of clients) {
    // A TLS socket that is ended in its handshake fails more often than the client listens.
    client.stream?.on('error', () => {});
    client.disconnect();
  }
}

/** A server may quote the command that it refuses. */
function causeOf(error: unknown, { username, password, isTls }: Address): string {
  const { code, message = String(error) } = error as { code?: string; message?: string };
  // The reset may overtake the alert that would say why.
  if (isTls && (code === 'ECONNRESET' || code === 'EPIPE'))
    return 'it hung up; it may have no TLS, or need a client certificate in BNP_QUEUE_CERT that it trusts';
  const known = CAUSES[code ?? message.split(' ')[0]];
  const hide = (text: string, secret: string | undefined) => (secret ? text.replaceAll(secret, '***') : text);
  return known ?? [password, username].reduce(hide, message.replace(/, with args.*| script: .*/s, ''));
}
