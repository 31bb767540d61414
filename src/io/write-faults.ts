import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../problem/errors.js';
import { withFileName } from './read.js';

export const LOCKED = 'the file is open in another program';

/** Runs `work`, and turns whatever the system refuses into an input error that names the file and the cause. */
export function writingTo<Value>(path: string, work: () => Value): Value {
  try {
    return withFileName(path, work);
  } catch (error) {
    if (!(error instanceof Error) || error instanceof InputError || !('code' in error)) throw error;
    return withFileName(path, () => {
      throw new InputError(causeOf(error as NodeJS.ErrnoException));
    });
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

function causeOf({ code, errno = 0, message }: NodeJS.ErrnoException): string {
  if (code === 'EBUSY') return LOCKED;
  // Node has no name for this one.
  if (code === 'EDQUOT' || -errno === constants.errno.EDQUOT) return 'the disk quota is used up';
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
