import { statSync } from 'node:fs';
import { backUp, contentOf, copiesOf, setAside } from '../io/copies.js';
import { formatResult, planFormatter } from '../io/solution-file.js';
import { destinationOf, isLocked, replaceFile } from '../io/write.js';
import type { Result, SolveEvent } from '../problem/result.js';
import { resultSoFar } from '../solver/so-far.js';
import { deliverFile, rescuedResult } from './delivery.js';
import { appraise, type EarlierOutput, isBetter, isResult, type Subject, type Worth } from './earlier-output.js';
import { checkOutput, type Inputs, type OtherPaths } from './overwrite.js';
import { formatCost, printLines, warn } from './terminal.js';

/** Better plans can come faster than it makes sense to write them. */
const PAUSE_MILLISECONDS = 250;

/**
 * The file named by `--out`. From the first plan on it holds a whole, valid one, whenever the run is killed: this run's
 * best, or an earlier run's while that is better.
 */
export class OutFile {
  /** The best plan, while it is not in the file. */
  private pending: Result<unknown> | undefined;
  /** What the file held when it was last read or written. */
  private held: EarlierOutput | undefined;
  private timer: NodeJS.Timeout | undefined;
  private hasWarned = false;

  private constructor(
    private readonly path: string,
    private readonly subject: Subject,
  ) {}

  /** Fails before any work is done if the file could not take the result. */
  static async open(path: string, inputs: Inputs, instance: unknown, others: OtherPaths): Promise<OutFile> {
    checkOutput('--out', path, inputs, others);
    const { model } = inputs;
    const file = new OutFile(lastingName(path), {
      model,
      instance,
      formatPlan: await planFormatter(model, instance, path),
    });
    file.hasWarned = isLocked(path);
    await file.look().catch((error) => file.warnOnce(error));
    return file;
  }

  record(event: SolveEvent<unknown>): void {
    if (event.type !== 'solution') return;
    this.pending = resultSoFar(event);
    if (!this.timer) this.flush();
  }

  /** Writes any plan that is still waiting. After a failure it goes on waiting. */
  flush(): void {
    clearTimeout(this.timer);
    const { pending, held } = this;
    this.timer = pending && setTimeout(() => this.flush(), PAUSE_MILLISECONDS).unref();
    if (!pending || (held && isBetter(this.subject, held, pending))) return;
    try {
      if (this.hasChanged()) this.look().catch((error) => this.warnOnce(error));
      else this.replace(this.format(pending));
    } catch (error) {
      this.warnOnce(error);
    }
  }

  /** The last write: of the result, or of any plan that is waiting if the run failed. */
  async close(result = this.pending): Promise<void> {
    clearTimeout(this.timer);
    if (!result) return;
    const { path, subject } = this;
    if (result.solution === null && subject.formatPlan)
      return printLines(process.stderr, [`${path}: not written, as there is no plan`]);
    const text = this.format(result);
    try {
      if (this.hasChanged()) await this.look();
      const kept = result.solution === null && this.held?.hasPlan ? this.held : undefined;
      await this.keepBetterThan(kept ?? result);
      if (!kept) return this.replace(text);
    } catch (error) {
      throw rescuedResult(error, text, () => setAside(path, 'unsaved', text));
    }
    const beside = path.replace(/(\.json)?$/i, '.no-plan.json');
    deliverFile(beside, text, isResult);
    printLines(process.stderr, [`${path}: kept, as it holds a plan and this run has none; the result is in ${beside}`]);
  }

  private format(result: Result<unknown>): string {
    const { model, formatPlan } = this.subject;
    return formatPlan ? formatPlan(result.solution) : formatResult(model.name, result);
  }

  /** A person or another run may write to the file meanwhile. */
  private hasChanged(): boolean {
    const bytes = contentOf(this.path);
    if (!bytes) this.held = undefined;
    return bytes !== undefined && !this.held?.bytes.equals(bytes);
  }

  private async look(): Promise<void> {
    this.held = await this.read(this.path);
  }

  private async read(path: string): Promise<EarlierOutput | undefined> {
    const bytes = contentOf(path);
    return bytes && appraise(path, bytes, this.subject);
  }

  /** Sets the file's plan aside if it is the best that any run has left, and says where the best is. */
  private async keepBetterThan(result: Worth): Promise<void> {
    const { path, subject, held } = this;
    let best: EarlierOutput | undefined;
    for (const name of copiesOf(path, 'better')) {
      const copy = await this.read(name).catch(() => undefined);
      if (copy && isBetter(subject, copy, best ?? result)) best = copy;
    }
    if (held && isBetter(subject, held, best ?? result)) {
      best = { ...held, path: setAside(path, 'better', held.bytes) };
      this.held = { ...held, isOwn: true };
    }
    if (!best) return;
    const [earlier, now] = [best, result].map(({ objective }) =>
      objective === null ? 'none' : formatCost(objective, 8),
    );
    const merit =
      earlier === now && best.status === 'optimal'
        ? `proved ${now} optimal`
        : `had a better plan, ${earlier} against ${now}`;
    warn(`${path}: an earlier run ${merit}; that is kept in ${best.path}`);
  }

  private replace(text: string): void {
    const { path, held } = this;
    const bytes = Buffer.from(text);
    if (held && !held.isOwn && !held.bytes.equals(bytes)) {
      warn(backUp(path, held.bytes));
      this.held = { ...held, isOwn: true };
    }
    replaceFile(path, bytes);
    // A later plan of this run is never worse, so this one need not be weighed.
    this.held = { path, bytes, objective: null, isOwn: true, hasPlan: true };
    this.pending = undefined;
  }

  private warnOnce(error: unknown): void {
    if (!this.hasWarned) warn(`${(error as Error).message}; the run goes on, and will try again`);
    this.hasWarned = true;
  }
}

/** If standard output goes to a file, `/dev/stdout` leads there only until that is first replaced. */
function lastingName(path: string): string {
  const isAlias = path.startsWith('/dev/') && statSync(path, { throwIfNoEntry: false })?.nlink === 1;
  return isAlias && statSync(path).isFile() ? destinationOf(path) : path;
}
