/** The last writes of a run. One that fails loses nothing, and does not stop the others. */
import { backUp, contentOf, setAside, setAsideElsewhere } from '../io/copies.js';
import { replaceFile } from '../io/write.js';
import { InputError } from '../problem/errors.js';
import { checkStandardOutput } from './standard-streams.js';
import { printError, warn } from './terminal.js';

/** Takes every step, and then fails if any did. */
export async function deliverAll(steps: readonly (() => unknown)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length === 0) return;
  const gravest = failures.find((error) => !(error instanceof InputError)) ?? failures.at(-1);
  for (const error of failures) if (error !== gravest) printError(error);
  throw gravest;
}

/** Writes a file that is made from a result. What is there is backed up, unless `isOwn` knows it for an earlier such file. */
export function deliverFile(path: string, content: string, isOwn: (text: string) => boolean): void {
  try {
    const held = contentOf(path);
    if (held && !isOwn(held.toString())) warn(backUp(path, held));
    replaceFile(path, content);
  } catch (error) {
    throw rescued(error, () => `the output is in ${setAside(path, 'unsaved', content)}`);
  }
}

/** For a result that went only to standard output. */
export function rescueUnprinted(text: string): Promise<void> {
  return checkStandardOutput().catch((error) => {
    throw rescuedResult(error, text, () => setAsideElsewhere('result.json', 'unsaved', text));
  });
}

/** The error of a failed write, once the result is safe: in the file that `save` gives, or else on the screen. */
export function rescuedResult(error: unknown, text: string, save: () => string): unknown {
  return rescued(error, () => {
    try {
      return `the result is in ${save()}`;
    } catch {
      process.stderr.write(text);
      return 'no other file could take the result, so it is printed above';
    }
  });
}

function rescued(error: unknown, rescue: () => string): unknown {
  try {
    const outcome = rescue();
    return error instanceof InputError ? new InputError(`${error.message}; ${outcome}`) : error;
  } catch {
    return error;
  }
}
