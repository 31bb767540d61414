/**
 * A long reply travels in parts, each sent once the one before has its receipt. Redis drops a subscriber for whom more than
 * 32 MB wait, and one long message would hold up the announcements behind it.
 */
import { BEAT_MILLISECONDS, PATIENCE_BEATS } from './protocol.js';

const PART_LENGTH = 2 ** 18;
/** Its number among the job's parts, and where it starts in a reply of what length. A whole reply starts with a brace. */
const HEAD = /^(\d+) (\d+)\/(\d+) /;

export function isLong(reply: string): boolean {
  return reply.length > PART_LENGTH;
}

export function isPart(message: string): boolean {
  return HEAD.test(message);
}

/** Sends the long replies of one job, in turn. One that still waits gives way to the next, which is a better plan or the last. */
export class PartSender {
  private serial = 0;
  private waiting: string | undefined;
  private sending: Promise<void> | undefined;
  private wake: ((isReceived: boolean) => void) | undefined;

  constructor(
    private readonly publish: (part: string) => Promise<unknown>,
    private readonly signal: AbortSignal,
  ) {}

  /** Settles once all is sent, or the job is called off. */
  get sent(): Promise<void> | undefined {
    return this.sending;
  }

  send(reply: string): void {
    if (this.signal.aborted) return;
    this.waiting = reply;
    this.sending ??= this.sendAll();
  }

  hearReceipt(serial: number): void {
    if (serial === this.serial) this.wake?.(true);
  }

  private async sendAll(): Promise<void> {
    while (this.waiting !== undefined) {
      const reply = this.waiting;
      this.waiting = undefined;
      for (let start = 0, end = 0; start < reply.length && !this.signal.aborted; start = end) {
        // Half of a surrogate pair would not survive as UTF-8.
        end = start + PART_LENGTH + Number(/[\ud800-\udbff]/.test(reply.charAt(start + PART_LENGTH - 1)));
        await this.sendPart(`${++this.serial} ${start}/${reply.length} ${reply.slice(start, end)}`);
      }
    }
    this.sending = undefined;
  }

  /** The part or its receipt may be lost with a connection. */
  private async sendPart(part: string): Promise<void> {
    for (let isReceived = false; !isReceived && !this.signal.aborted; ) {
      const receipt = new Promise<boolean>((wake) => {
        this.wake = wake;
      });
      await this.publish(part);
      const timer = setTimeout(() => this.wake?.(false), PATIENCE_BEATS * BEAT_MILLISECONDS).unref();
      isReceived = await receipt;
      clearTimeout(timer);
    }
  }
}

/** Puts the replies of one job together. */
export class PartReceiver {
  private text = '';
  private serial = 0;

  constructor(private readonly sendReceipt: (serial: number) => void) {}

  /** Takes a part or a whole reply, and gives the reply once it is whole. */
  take(message: string): string | undefined {
    const head = HEAD.exec(message);
    if (!head) return message;
    const [serial, start, length] = head.slice(1).map(Number);
    this.sendReceipt(serial);
    if (serial <= this.serial) return undefined;
    if (start !== this.text.length) throw new Error('a part of its reply is missing');
    this.serial = serial;
    this.text += message.slice(head[0].length);
    if (this.text.length < length) return undefined;
    const reply = this.text;
    this.text = '';
    return reply;
  }

  get isUnderWay(): boolean {
    return this.text !== '';
  }
}
