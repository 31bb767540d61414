import type { Link } from './link.js';
import { BEAT_MILLISECONDS } from './protocol.js';

/** Redis counts as silent after this many seconds without an echo. */
const SILENT_FROM = 3;
const MOST_EXCUSED = 60;

/**
 * A coordinator's clock, which runs only while Redis passes messages on. Open sockets do not show that: a server may be
 * paused, swapped out or cut off. So each beat is the echo of a message that takes the way of the workers' own.
 */
export class Pulse {
  /** Ticks of the timer since the last echo. */
  private quiet = 0;
  private excused = 0;
  private isSending = false;
  private timer: NodeJS.Timeout | undefined;

  /** At a beat that is not `fair`, a worker may still be held up by the last silence. */
  constructor(
    private readonly link: Link,
    readonly channel: string,
    private readonly warn: (message: string) => void,
    private readonly onBeat: (isFair: boolean) => void,
  ) {}

  get isSilent(): boolean {
    return this.quiet > SILENT_FROM;
  }

  start(): void {
    this.timer = setInterval(() => this.tick(), BEAT_MILLISECONDS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.quiet = 0;
  }

  /** Echoes that were held up come all at once, and count as one. */
  hear(): void {
    if (this.quiet === 0) return;
    if (this.isSilent) {
      this.warn(`${this.link.address.name} answers again`);
      // TCP doubles its pause before each new try, so a worker may be back as much later as the silence has lasted.
      this.excused = Math.min(MOST_EXCUSED, this.quiet);
    }
    this.quiet = 0;
    this.onBeat(this.excused-- <= 0);
  }

  private tick(): void {
    const { link } = this;
    if (!link.isUp) return;
    if (this.quiet++ === SILENT_FROM) this.warn(`${link.address.name} does not answer; waiting for it`);
    if (this.isSending) return;
    this.isSending = true;
    void link.redis
      .publish(this.channel, '')
      .catch(link.onError)
      .finally(() => {
        this.isSending = false;
      });
  }
}
