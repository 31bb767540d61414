import { extname } from 'node:path';
import { formatMaster, MASTER_TITLE } from '../master/format.js';
import { InputError } from '../problem/errors.js';
import type { BoundResult, Result } from '../problem/result.js';
import { deliverFile } from './delivery.js';
import { checkOutput, type Inputs, type OtherPaths } from './overwrite.js';
import { printLines } from './terminal.js';

/** The result without the columns that were kept only for the master's file. */
export function withoutUnusedColumns<Value extends Result<unknown>>(result: Value): Value {
  const { relaxation } = result as Partial<BoundResult<unknown>>;
  if (!relaxation) return result;
  return { ...result, relaxation: { ...relaxation, columns: relaxation.columns.filter(({ count }) => count > 0) } };
}

type Writer = (instance: unknown, result: Result<unknown>) => Promise<void>;

/** The file named by `--master`. Fails before any work is done if it could not be written. */
export function openMasterFile(path: string | undefined, inputs: Inputs, others: OtherPaths): Writer | undefined {
  if (path === undefined) return undefined;
  const format = extname(path).slice(1).toLowerCase();
  if (format !== 'lp' && format !== 'mps') throw new InputError(`--master ${path}: name an .lp or .mps file`);
  checkOutput('--master', path, inputs, others);
  const { model } = inputs;
  return async (instance, result) => {
    const { relaxation } = result as BoundResult<unknown>;
    if (!relaxation) return printLines(process.stderr, [`${path}: not written, as no feasible master LP was solved`]);
    const text = await formatMaster(model.formulate(instance).problem, relaxation.columns, format);
    deliverFile(path, text, (held) => held.includes(MASTER_TITLE));
  };
}
