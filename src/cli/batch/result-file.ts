import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { resultSchema } from '../../execution/orders.js';
import { backUp, contentOf, setAside } from '../../io/copies.js';
import { decodeText } from '../../io/decode.js';
import { readBytes, withFileName } from '../../io/read.js';
import { formatResult } from '../../io/solution-file.js';
import { replaceFile } from '../../io/write.js';
import { InputError } from '../../problem/errors.js';
import type { Model } from '../../problem/model.js';
import { checkFormatVersion } from '../../problem/version.js';
import { PLAN_LIMITS } from '../../tables/limits.js';
import { rescuedResult } from '../delivery.js';
import { warn } from '../terminal.js';
import type { Entry } from './entries.js';
import { type BatchResult, checkedSolution, claimSchema, isBetter } from './verify.js';

const savedSchema = resultSchema.extend({
  model: z.string(),
  stats: z.looseObject({ seconds: z.number() }),
  unverified: claimSchema.optional(),
  batch: z.object({ instance: z.string(), digest: z.string(), settings: z.unknown() }),
});

/** An entry's result on disk, with a note of what it is the result of. */
export class ResultFile {
  /** The best so far for this input and these settings, from this run or an earlier one. */
  result: BatchResult | undefined;
  /** Why the result that was there does not count. It is copied aside before it is replaced. */
  outdated: string | undefined;
  /** The file that holds `result`. It is another than `path` if that could not be written. */
  savedIn: string | undefined;
  /** A write has failed, and `result` is waiting for the next. */
  private isBehind = false;
  private readonly note: z.output<typeof savedSchema>['batch'];

  /** `settings` is JSON data. */
  constructor(
    readonly path: string,
    private readonly model: Model,
    readonly entry: Entry,
    settings: object,
    private readonly say: (line: string) => void,
  ) {
    this.note = { instance: relative(dirname(path), entry.instancePath), digest: entry.digest, settings };
    if (existsSync(path)) withFileName(path, () => this.load());
  }

  /** A plan on its way to a result replaces only a worse one. */
  save(result: BatchResult): void {
    const { model, entry } = this;
    const held = this.result;
    if (held && result.stopReason === 'aborted' && !isBetter(model, entry.instance, result, held)) return;
    this.result = held && isBetter(model, entry.instance, held, result) ? withPlanOf(held, result) : result;
    this.write(result.stopReason !== 'aborted');
  }

  /** The last try for a plan that could not be written on its way. */
  close(): void {
    if (this.isBehind) this.write(true);
  }

  /** The plan to go on from, if the checker can vouch for it. */
  get start(): unknown {
    try {
      return checkedSolution(this.model, this.entry.instance, this.result?.solution ?? null).solution ?? undefined;
    } catch {
      return undefined;
    }
  }

  private write(isLast: boolean): void {
    const { path, isBehind: hasWarned } = this;
    const noted = { ...(this.result as BatchResult), batch: this.note };
    const text = formatResult(this.model.name, noted);
    [this.savedIn, this.isBehind] = [undefined, false];
    try {
      const outdated = this.outdated && contentOf(path);
      if (outdated) this.say(backUp(path, outdated));
      this.outdated = undefined;
      replaceFile(path, text);
      this.savedIn = path;
    } catch (error) {
      if (isLast) throw rescuedResult(error, text, () => (this.savedIn = setAside(path, 'unsaved', text)));
      if (!hasWarned) warn(`${(error as Error).message}; the solve goes on, and will try again`);
      this.isBehind = true;
    }
  }

  private load(): void {
    const data = jsonOrNothing(decodeText(readBytes(this.path, PLAN_LIMITS.fileBytes)));
    checkFormatVersion((data as { formatVersion?: unknown } | null | undefined)?.formatVersion);
    const saved = savedSchema.safeParse(data).data;
    if (!saved) throw new InputError('this is no result of a batch, and would be overwritten; name another --out');
    const { model, batch, ...result } = saved;
    const isSameInput = model === this.model.name && batch.digest === this.note.digest;
    const other = resolve(dirname(this.path), batch.instance);
    if (!isSameInput && batch.instance !== this.note.instance && existsSync(other))
      throw new InputError(`this is the result for ${other}, and would be overwritten; name another --out`);
    if (!isSameInput) this.outdated = 'its input has changed';
    else if (!isDeepStrictEqual(batch.settings, this.note.settings)) this.outdated = 'the settings have changed';
    else [this.result, this.savedIn] = [result as unknown as BatchResult, this.path];
  }
}

/** A solve that could not start from the saved plan may end worse. */
function withPlanOf(held: BatchResult, { stopReason, stats }: BatchResult): BatchResult {
  return { ...held, stopReason: stopReason === 'solved' ? 'incomplete' : stopReason, stats };
}

function jsonOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
