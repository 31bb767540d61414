import { CommanderError } from 'commander';
import { isError } from '../problem/errors.js';
import type { Catalogue, ModelSource } from './catalogue.js';
import { loadModel } from './load-model.js';
import { defineProgram } from './program.js';
import { checkStandardOutput, guardStandardStreams } from './standard-streams.js';
import { printLines } from './terminal.js';

const EXIT = { done: 0, violation: 1, badInput: 2, fault: 3 } as const;

/** Runs a command on the model that the arguments name, if any, and turns what comes of it into an exit code. */
export async function main(
  catalogue: Catalogue,
  source: ModelSource | undefined,
  args: readonly string[],
): Promise<number> {
  let code: number = EXIT.done;
  guardStandardStreams();
  try {
    const named = source && { argument: source.argument, model: await loadModel(source) };
    await defineProgram(catalogue, named, () => {
      code = EXIT.violation;
    }).parseAsync(args, { from: 'user' });
  } catch (error) {
    code = error instanceof CommanderError ? error.exitCode && EXIT.badInput : explain(error, source);
  }
  return checkStandardOutput().then(
    () => code,
    (error) => Math.max(code, explain(error, source)),
  );
}

function explain(error: unknown, source: ModelSource | undefined): number {
  const fault = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const usersModel = source?.isBundled === false ? source : undefined;
  const detail = fault instanceof Error ? (fault.stack ?? fault.message) : String(fault);
  const say = (message: string, code: number): number => {
    printLines(process.stderr, message.split('\n'));
    return code;
  };
  if (isError(fault, 'InputError')) return say(`error: ${fault.message}`, EXIT.badInput);
  if (usersModel && isError(fault, 'ModelError')) return say(`error in the model: ${fault.message}`, EXIT.badInput);
  if (usersModel && detail.includes(usersModel.url)) return say(`error in the model: ${detail}`, EXIT.badInput);
  return say(`internal error: ${detail}`, EXIT.fault);
}
