import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../problem/errors.js';

const MOST_BYTES = 256 * 2 ** 20;

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'too many symbolic links',
};

/** Runs `work`, and puts the file's name before each line of any input error or file error from it. */
export function withFileName<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const cause = error instanceof InputError ? error.message : FILE_FAULTS[(error as { code?: string }).code ?? ''];
    if (cause === undefined) throw error;
    throw new InputError(cause.replace(/^/gm, () => `${path}: `));
  }
}

export function readText(path: string): string {
  if (statSync(path).size > MOST_BYTES)
    throw new InputError(`the file is over the limit of ${MOST_BYTES / 2 ** 20} MiB`);
  return decode(readFileSync(path));
}

/** UTF-16 by its byte-order mark or its zero bytes, else UTF-8, else Windows-1252. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming keeps Node from taking a Latin-1 short cut, which misreads the euro sign and typographic quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
