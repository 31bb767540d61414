import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../problem/errors.js';
import { PlacedError } from '../tables/grid.js';
import { LIMITS, overSize } from '../tables/limits.js';

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
  EEXIST: 'a file of this name is in the way',
  ENXIO: 'this is not a file that can be opened',
  ELOOP: 'too many symbolic links',
};

/** Runs `work`, and puts the file's name before each line of any input error or file error from it. */
export function withFileName<Value>(path: string, work: () => Value): Value {
  const rethrow = (error: unknown): never => {
    const cause = error instanceof InputError ? error.message : FILE_FAULTS[(error as { code?: string })?.code ?? ''];
    if (cause === undefined || error instanceof PlacedError) throw error;
    throw new PlacedError(cause.replace(/^/gm, () => `${path}: `));
  };
  try {
    const value = work();
    return value instanceof Promise ? (value.catch(rethrow) as Value) : value;
  } catch (error) {
    return rethrow(error);
  }
}

/** A pipe or a device states no size, so it is read in pieces until the limit. */
export function readBytes(path: string, mostBytes = LIMITS.fileBytes): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= mostBytes; ) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const length = readSync(file, piece, 0, piece.length, null);
      if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      pieces.push(length < 2 ** 15 ? Buffer.from(piece.subarray(0, length)) : piece.subarray(0, length));
      total += length;
    }
    throw new InputError(overSize(mostBytes));
  } finally {
    closeSync(file);
  }
}
