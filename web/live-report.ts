import type { Model, SolveEvent } from 'branch-and-price';
import { History, type Outcome, reportPage } from 'branch-and-price/report';

const PAUSE_MILLISECONDS = 300;

/** The report of a solve, drawn again as the solve goes on. */
export class LiveReport {
  /** The whole page, as it was last drawn. */
  page = '';
  private readonly history = new History();
  private outcome: Outcome = { status: 'unknown', solution: null, objective: null, stats: { seconds: 0 } };
  private timer: ReturnType<typeof setTimeout> | undefined;
  private pause = 0;

  constructor(
    private readonly target: ShadowRoot,
    private readonly subject: { model: Model; instance: unknown; title: string },
  ) {}

  readonly record = (event: SolveEvent<unknown>): void => {
    this.history.record(event);
    const solution = event.type === 'solution' ? event.solution : this.outcome.solution;
    const status = solution === null ? 'unknown' : event.gap === 0 ? 'optimal' : 'feasible';
    this.outcome = { ...event, status, solution, stats: event };
    this.timer ??= setTimeout(() => this.draw(), this.pause);
  };

  /** Without a result, the last plan stands. */
  finish(result?: Outcome): void {
    this.outcome = result ?? { ...this.outcome, stopReason: 'aborted' };
    this.draw();
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const started = performance.now();
    this.page = reportPage({ ...this.subject, result: this.outcome, history: this.history });
    const parsed = new DOMParser().parseFromString(this.page, 'text/html');
    this.target.replaceChildren(...parsed.querySelectorAll('style, main'));
    // A large plan is drawn less often, which leaves the time to the solver.
    this.pause = PAUSE_MILLISECONDS + 20 * (performance.now() - started);
  }
}
