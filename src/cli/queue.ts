/** What the commands with `--queue` share. The queue's code is loaded only if the flag is given. */
import { type Address, parseAddress } from '../execution/queue/address.js';
import type { QueueClient } from '../execution/queue/client.js';
import type { Model } from '../problem/model.js';
import { unmasked } from './secrets.js';
import { warn } from './terminal.js';

export function queueAddress(flag: string): Address {
  return parseAddress(unmasked(flag), process.env.BNP_QUEUE_PASSWORD);
}

/** Runs `work` with a client if there is a queue, and closes that whatever comes. */
export async function withQueue<Value>(
  flag: string | undefined,
  model: Model,
  work: (client: QueueClient | undefined) => Promise<Value>,
): Promise<Value> {
  if (flag === undefined) return work(undefined);
  const { QueueClient } = await import('../execution/queue/client.js');
  const client = await QueueClient.open(queueAddress(flag), model.name, warn);
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}
