/**
 * Each worker process has a BullMQ queue of its own, and says every second that it is there. A coordinator so sends a job
 * only to a worker with its model and release, and knows whose answer it gets. Replies go by a channel, which leaves no keys.
 */
import { z } from 'zod';

export const PREFIX = 'bnp';
export const BEAT_MILLISECONDS = 1000;
/** A worker, job or coordinator is given up after this many beats without a sign. Beats pause while Redis is away or silent. */
export const PATIENCE_BEATS = 5;
/** Every key expires this long after it was last renewed. */
export const LEASE_MILLISECONDS = 15_000;

/** Channels are common to all of a server's databases, so they carry the number. */
export function channelsOf(db: number) {
  return {
    /** Workers' announcements. */
    workers: `${PREFIX}:${db}:workers`,
    /** `ROLL_CALL`, or the start of the ids of jobs that are called off. */
    calls: `${PREFIX}:${db}:calls`,
    /** A job's id, a space and a reply, or a part of a long one. */
    replies: (run: string) => `${PREFIX}:${db}:replies:${run}`,
    /** A job's id, a space and the number of a part that has arrived. */
    receipts: (worker: string) => `${PREFIX}:${db}:receipts:${worker}`,
    /** A coordinator's messages to itself. */
    echoes: (run: string) => `${PREFIX}:${db}:echoes:${run}`,
  };
}

export const ROLL_CALL = '?';

export function splitJobId(message: string): [job: string, rest: string] {
  const space = message.indexOf(' ');
  return [message.slice(0, space), message.slice(space + 1)];
}

export function instanceKey(instanceId: string): string {
  return `${PREFIX}:instance:${instanceId}`;
}

export function jobKey(worker: string, job: string): string {
  return `${PREFIX}:${worker}:${job}`;
}

const id = z.string().regex(/^[\w-]{1,80}$/);

/** All releases agree on this much, so that they can tell each other apart. */
export const greetingSchema = z.object({ id, name: z.string().max(200), release: z.string().max(40) });

export const announcementSchema = greetingSchema.extend({
  models: z.array(z.string()),
  /** 0 if it is leaving. */
  threads: z.int().min(0).max(256),
  /** The ids of the jobs at work. */
  jobs: z.array(z.string()),
});

export type Announcement = z.output<typeof announcementSchema>;

/** The data of a BullMQ job. `model` is only ever looked up among the worker's own. */
export const envelopeSchema = z.object({
  release: z.string(),
  run: id,
  model: z.string(),
  instanceId: id,
  seconds: z.number().positive(),
  order: z.string(),
});

export type Envelope = z.output<typeof envelopeSchema>;

/**
 * BullMQ keeps a queue's keys for ever. This drops the jobs that have expired or whose ids start with ARGV[3], then deletes
 * the queue if it is empty and renews its lease if not. A job's own lease is renewed by its coordinator alone.
 */
export const TEND_SCRIPT = `
  local base, lease, ended, jobs = ARGV[1], ARGV[2], ARGV[3], 0
  for _, list in ipairs({'wait', 'active'}) do
    for _, id in ipairs(redis.call('LRANGE', base .. list, 0, -1)) do
      if (ended ~= '' and id:sub(1, #ended) == ended) or redis.call('HEXISTS', base .. id, 'data') == 0 then
        redis.call('LREM', base .. list, 0, id)
        redis.call('DEL', base .. id, base .. id .. ':lock')
      else
        jobs = jobs + 1
        if redis.call('PTTL', base .. id) == -1 then redis.call('PEXPIRE', base .. id, lease) end
      end
    end
  end
  for _, key in ipairs({'wait', 'active', 'id', 'meta', 'events', 'marker'}) do
    if jobs == 0 then redis.call('DEL', base .. key) else redis.call('PEXPIRE', base .. key, lease) end
  end`;
