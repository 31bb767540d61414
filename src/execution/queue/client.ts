import { randomUUID } from 'node:crypto';
import { serialize } from 'node:v8';
import type { Queue } from 'bullmq';
import { secondsAllowed } from '../crew.js';
import { type Order, packOrder, type Reply, unpackReply } from '../orders.js';
import { RELEASE } from '../release.js';
import type { Address } from './address.js';
import { Link } from './link.js';
import { isPart, PartReceiver } from './parts.js';
import {
  BEAT_MILLISECONDS,
  type Envelope,
  instanceKey,
  jobKey,
  LEASE_MILLISECONDS,
  PATIENCE_BEATS,
  PREFIX,
  ROLL_CALL,
  splitJobId,
} from './protocol.js';
import { Pulse } from './pulse.js';
import { type Peer, Roster } from './roster.js';

/** How many more beats a job may last while its long replies are under way. */
const SENDING_BEATS = 600;

/** An instance that workers can fetch, from the first job on it until it is released. */
export interface Shared {
  readonly id: string;
  readonly bytes: Buffer;
}

export interface Request {
  readonly instance: Shared;
  readonly order: Order;
  readonly timeLimit: number;
  /** An error from this ends the job, as its answer. */
  onPlan?(reply: Reply & { type: 'plan' }): void;
}

interface Pending {
  readonly peer: Peer;
  readonly request: Request;
  readonly parts: PartReceiver;
  /** Beats in a row at which it was neither at work nor waiting for a thread. */
  unseen: number;
  /** Beats at which it was at work. */
  age: number;
  /** Those of them at which a long reply was under way. */
  sending: number;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** The coordinator's side of the queue: gives jobs to workers, and notices those that are lost. */
export class QueueClient {
  readonly roster: Roster;
  private readonly run = `run-${randomUUID()}`;
  private readonly queues = new Map<string, Queue>();
  private readonly pending = new Map<string, Pending>();
  private readonly stored = new Set<Shared>();
  private readonly sending = new Set<Promise<unknown>>();
  private readonly pulse: Pulse;
  private serial = 0;

  private constructor(
    private readonly link: Link,
    private readonly model: string,
    readonly warn: (message: string) => void,
  ) {
    this.roster = new Roster(link, model, warn, ({ given }) => {
      for (const job of given) this.lose(job);
    });
    this.pulse = new Pulse(link, link.channels.echoes(this.run), warn, (isFair) => this.beat(isFair));
  }

  static async open(address: Address, model: string, warn: (message: string) => void): Promise<QueueClient> {
    const link = await Link.open(address, warn);
    const client = new QueueClient(link, model, warn);
    await link.listen({
      [link.channels.workers]: (message) => client.roster.hear(message),
      [link.channels.replies(client.run)]: (message) => client.receive(message),
      [client.pulse.channel]: () => client.pulse.hear(),
    });
    link.redis
      .publish(link.channels.calls, ROLL_CALL)
      .then((heard) => heard || client.roster.tellIfEmpty(), link.onError);
    client.pulse.start();
    return client;
  }

  get hasWorkers(): boolean {
    return this.link.isUp && !this.pulse.isSilent && this.roster.size > 0;
  }

  share(instance: unknown): Shared {
    return { id: this.nextId(), bytes: serialize(instance) };
  }

  release(instance: Shared): void {
    if (this.stored.delete(instance)) this.link.redis.del(instanceKey(instance.id)).catch(this.link.onError);
  }

  /** Gives the job's last reply, whose shape alone is checked. Rejects if that is wrong. */
  send(peer: Peer, request: Request): Promise<Reply> {
    const { link, run, model } = this;
    const { instance, order, timeLimit } = request;
    const [job, seconds] = [this.nextId(), secondsAllowed(timeLimit)];
    const envelope: Envelope = {
      release: RELEASE,
      run,
      model,
      instanceId: instance.id,
      seconds,
      order: packOrder(order),
    };
    if (!this.stored.has(instance)) this.store(instance);
    // A job that Redis refuses is given up like any that does not show.
    const sent: Promise<unknown> = this.queueOf(peer)
      .add(order.type, envelope, { jobId: job })
      .then(() => link.tend(peer.id), link.onError)
      .finally(() => this.sending.delete(sent));
    this.sending.add(sent);
    peer.given.add(job);
    const parts = new PartReceiver((serial) => {
      link.redis.publish(link.channels.receipts(peer.id), `${job} ${serial}`).catch(link.onError);
    });
    return new Promise((resolve, reject) =>
      this.pending.set(job, { peer, request, parts, unseen: 0, age: 0, sending: 0, resolve, reject }),
    );
  }

  /** Calls off the jobs that are left, and removes the run's keys. */
  async close(): Promise<void> {
    const { link, run } = this;
    this.pulse.stop();
    this.pending.clear();
    await link.close(async () => {
      await Promise.all(this.sending);
      for (const instance of this.stored) this.release(instance);
      for (const worker of this.queues.keys()) void link.tend(worker, run);
      await link.redis.publish(link.channels.calls, run);
    });
  }

  /** All are of one length, so none is the start of another. */
  private nextId(): string {
    return `${this.run}-${String(this.serial++).padStart(12, '0')}`;
  }

  private store(instance: Shared): void {
    const { redis, onError } = this.link;
    this.stored.add(instance);
    redis.set(instanceKey(instance.id), instance.bytes, 'PX', LEASE_MILLISECONDS).catch(onError);
  }

  private queueOf({ id }: Peer): Queue {
    const { bullmq, redis } = this.link;
    const options = { connection: redis, prefix: PREFIX, skipMetasUpdate: true, skipVersionCheck: true };
    // Each queue would pass on every error of the one connection.
    if (!this.queues.has(id))
      this.queues.set(
        id,
        new bullmq.Queue(id, options).on('error', () => {}),
      );
    return this.queues.get(id) as Queue;
  }

  private receive(message: string): void {
    const [job, rest] = splitJobId(message);
    const pending = this.pending.get(job);
    if (!pending) {
      // Its worker has missed the last receipt, or that the job is called off.
      if (isPart(rest)) this.callOff(job);
      return;
    }
    try {
      const text = pending.parts.take(rest);
      if (text === undefined) return;
      const reply = unpackReply(text);
      if (reply.type === 'plan') {
        pending.request.onPlan?.(reply);
        return;
      }
      // Redis may have forgotten the instance.
      if (reply.type === 'lost' && this.stored.has(pending.request.instance)) this.store(pending.request.instance);
      pending.resolve(reply);
    } catch (error) {
      pending.reject(error);
      this.lose(job);
    }
    this.pending.delete(job);
    pending.peer.given.delete(job);
  }

  private lose(job: string): void {
    const { link } = this;
    const pending = this.pending.get(job);
    if (!pending) return;
    this.pending.delete(job);
    pending.peer.given.delete(job);
    pending.resolve({ type: 'lost' });
    void link.tend(pending.peer.id, job);
    this.callOff(job);
  }

  private callOff(job: string): void {
    const { redis, channels, onError } = this.link;
    redis.publish(channels.calls, job).catch(onError);
  }

  private beat(isFair: boolean): void {
    const { link, roster } = this;
    if (isFair) roster.beat();
    roster.tellIfEmpty();
    const renew = (key: string) => link.redis.pexpire(key, LEASE_MILLISECONDS).catch(link.onError);
    for (const instance of this.stored) void renew(instanceKey(instance.id));
    for (const [job, pending] of this.pending) {
      void renew(jobKey(pending.peer.id, job)).then((exists) => {
        if (isFair) this.watch(job, pending, Boolean(exists));
      });
    }
  }

  /** Gives up a job that does not show, or that lasts too long. */
  private watch(job: string, pending: Pending, isInRedis: boolean): void {
    const { peer, request, parts } = pending;
    const isAtWork = peer.jobs.includes(job);
    pending.unseen = isAtWork || (isInRedis && peer.jobs.length >= peer.threads) ? 0 : pending.unseen + 1;
    if (isAtWork) pending.age++;
    if (isAtWork && parts.isUnderWay) pending.sending++;
    const beats = pending.age - Math.min(pending.sending, SENDING_BEATS) - PATIENCE_BEATS;
    const isOverdue = beats * BEAT_MILLISECONDS > 1000 * secondsAllowed(request.timeLimit);
    if (pending.unseen >= PATIENCE_BEATS || isOverdue) this.lose(job);
  }
}
