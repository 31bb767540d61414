import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Worker } from 'bullmq';
import { abridged } from '../../problem/input.js';
import { Crew, type Models } from '../crew.js';
import { packError } from '../orders.js';
import { RELEASE } from '../release.js';
import type { Link } from './link.js';
import { isLong, PartSender } from './parts.js';
import {
  type Announcement,
  BEAT_MILLISECONDS,
  type Envelope,
  envelopeSchema,
  instanceKey,
  LEASE_MILLISECONDS,
  PATIENCE_BEATS,
  PREFIX,
  ROLL_CALL,
  splitJobId,
} from './protocol.js';

interface Work {
  readonly run: string;
  readonly cancel: AbortController;
  readonly parts: PartSender;
  /** Beats in a row at which its coordinator did not listen. */
  unheard: number;
  hasThread: boolean;
}

/** The worker's side of the queue: takes jobs, has a crew carry them out, and sends the replies. */
export class QueueServer {
  readonly name = `${hostname()}:${process.pid}`;
  /** How many jobs it has answered. */
  answered = 0;
  private readonly id = `worker-${randomUUID()}`;
  private readonly crew: Crew;
  private readonly taken = new Map<string, Work>();
  /** Each lets a job that waits for a thread go on. */
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private worker: Worker | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly link: Link,
    private readonly models: Models,
    private threads: number,
  ) {
    this.crew = new Crew(models);
  }

  async start(): Promise<void> {
    const { link } = this;
    await link.listen({
      [link.channels.calls]: (call) => this.heed(call),
      [link.channels.receipts(this.id)]: (receipt) => {
        const [job, serial] = splitJobId(receipt);
        this.taken.get(job)?.parts.hearReceipt(Number(serial));
      },
    });
    this.worker = new link.bullmq.Worker(this.id, (job) => this.take(job), {
      connection: link.redis,
      prefix: PREFIX,
      // The next job is at hand when a thread is free, however far away Redis is.
      concurrency: 2 * this.threads,
      lockDuration: LEASE_MILLISECONDS,
      runRetryDelay: BEAT_MILLISECONDS,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
      // Only the coordinator knows whether a lost job is worth giving again.
      skipStalledCheck: true,
      skipVersionCheck: true,
    });
    // It complains of each job that was called off or that Redis forgot. The link reports what is wrong with Redis.
    this.worker.on('error', () => {});
    this.timer = setInterval(() => this.beat(), BEAT_MILLISECONDS);
    this.announce();
  }

  /** Sends the last plans, and tells the coordinators, which give the jobs to others. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.threads = 0;
    this.crew.dispose();
    await this.link.close(async () => {
      this.announce();
      await this.link.tend(this.id, 'run-');
    });
    await this.worker?.close(true);
  }

  private async take({ id = '', data }: Job): Promise<void> {
    if (this.threads === 0) return;
    const envelope = envelopeSchema.safeParse(data).data;
    if (!envelope) return this.link.warnOnce('a job that could not be read was dropped');
    const [{ run }, cancel] = [envelope, new AbortController()];
    const parts = new PartSender((part) => this.publish(id, run, part), cancel.signal);
    const work = { run, cancel, parts, unheard: 0, hasThread: false };
    this.taken.set(id, work);
    void this.link.tend(this.id);
    if (this.busy++ >= this.threads) await new Promise<void>((resume) => this.waiting.push(resume));
    work.hasThread = true;
    try {
      if (this.threads > 0) await this.answer(id, envelope, work);
    } finally {
      this.busy--;
      this.waiting.shift()?.();
    }
  }

  private async answer(id: string, envelope: Envelope, work: Work): Promise<void> {
    const { link } = this;
    const { release, model, instanceId } = envelope;
    if (!this.models.has(model)) link.warnOnce('a job for a model that this worker does not have was refused');
    const reply =
      release === RELEASE
        ? await this.crew.run({
            ...envelope,
            signal: work.cancel.signal,
            fetchInstance: () => link.redis.getBuffer(instanceKey(instanceId)).catch(() => null),
            onPlan: (plan) => (isLong(plan) ? work.parts.send(plan) : void this.publish(id, work.run, plan)),
          })
        : packError(`this worker has release ${RELEASE}, and the job is from ${abridged(release)}`);
    this.answered++;
    // The thread need not wait for this.
    void this.deliver(id, work, reply).finally(() => this.taken.delete(id));
  }

  /** After a restart of Redis, the coordinator may be back later than this worker. */
  private async deliver(id: string, work: Work, reply: string): Promise<void> {
    if (isLong(reply)) work.parts.send(reply);
    await work.parts.sent;
    while (!isLong(reply) && !work.cancel.signal.aborted && !(await this.publish(id, work.run, reply))) {
      await sleep(BEAT_MILLISECONDS / 2, undefined, { ref: false });
    }
  }

  /** Gives the number of listeners. */
  private publish(id: string, run: string, reply: string): Promise<number | undefined> {
    const { redis, channels, onError } = this.link;
    return redis.publish(channels.replies(run), `${id} ${reply}`).catch(onError);
  }

  private heed(call: string): void {
    if (call === ROLL_CALL) this.announce();
    else for (const [id, { cancel }] of this.taken) if (id.startsWith(call)) cancel.abort();
  }

  private beat(): void {
    const { link } = this;
    if (!link.isUp) return;
    this.announce();
    void link.tend(this.id);
    for (const work of this.taken.values()) {
      link.redis.pubsub('NUMSUB', link.channels.replies(work.run)).then(([, listeners]) => {
        work.unheard = listeners ? 0 : work.unheard + 1;
        if (work.unheard >= PATIENCE_BEATS) work.cancel.abort();
      }, link.onError);
    }
  }

  private announce(): void {
    const { id, name, threads, link } = this;
    const models = [...this.models.keys()];
    const jobs = [...this.taken].flatMap(([job, { hasThread }]) => (hasThread ? [job] : []));
    const announcement: Announcement = { id, name, release: RELEASE, models, threads, jobs };
    link.redis.publish(link.channels.workers, JSON.stringify(announcement)).catch(link.onError);
  }
}
