import { statSync } from 'node:fs';
import { decodeText } from '../io/decode.js';
import { readBytes } from '../io/read.js';
import { formatResult, planFormatter } from '../io/solution-file.js';
import { replaceFile } from '../io/write.js';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Result, SolveEvent } from '../problem/result.js';
import { resultSoFar } from '../solver/so-far.js';
import { checkOutput, type Inputs, type OtherPaths } from './overwrite.js';
import { printLines } from './terminal.js';

/** Better plans can come faster than it makes sense to write them. */
const PAUSE_MILLISECONDS = 250;

/** The file named by `--out`. From the first plan on it holds a whole, valid one, whenever the run is killed. */
export class OutFile {
  private pending: Result<unknown> | undefined;
  private timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly path: string,
    private readonly model: Model,
    private readonly formatPlan: ((solution: unknown) => string) | undefined,
  ) {}

  /** Fails before any work is done if the file could not take the result. */
  static async open(path: string, inputs: Inputs, instance: unknown, others: OtherPaths): Promise<OutFile> {
    checkOutput('--out', path, inputs, others);
    return new OutFile(path, inputs.model, await planFormatter(inputs.model, instance, path));
  }

  record(event: SolveEvent<unknown>): void {
    if (event.type !== 'solution') return;
    this.pending = resultSoFar(event);
    if (!this.timer) this.flush();
  }

  /** Writes any plan that is still waiting. A failure is left to the final write to report. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.pending) return;
    try {
      this.write(this.pending);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    this.timer = setTimeout(() => this.flush(), PAUSE_MILLISECONDS).unref();
  }

  write(result: Result<unknown>): void {
    const { path, model, formatPlan } = this;
    this.pending = undefined;
    if (formatPlan) {
      if (result.solution !== null) replaceFile(path, formatPlan(result.solution));
      else printLines(process.stderr, [`${path}: not written, as there is no plan`]);
    } else if (result.solution !== null || !holdsPlan(path, model)) replaceFile(path, formatResult(model.name, result));
    else {
      const beside = path.replace(/(\.json)?$/i, '.no-plan.json');
      printLines(process.stderr, [
        `${path}: kept, as it holds a plan and this run has none; the result is in ${beside}`,
      ]);
      replaceFile(beside, formatResult(model.name, result));
    }
  }
}

/** A result with a solution, of any model, or a bare solution of this one. */
function holdsPlan(path: string, model: Model): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const data = JSON.parse(decodeText(readBytes(path)));
    return ('solution' in data ? data.solution : model.readSolution(data)) !== null;
  } catch {
    return false;
  }
}
