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

export function readText(path: string): string {
  return decodeText(readBytes(path));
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

export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError('this is an old .xls workbook, or one with a password; save it as a plain .xlsx');
  }
  const text = decode(bytes).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw new InputError('this is not text in UTF-8, UTF-16 or Windows-1252');
  return text;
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
    refuseMixed(new TextDecoder().decode(bytes.subarray(0, 2 ** 22)));
    // Streaming keeps Node from taking a Latin-1 short cut, which misreads the euro sign and typographic quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Windows-1252 seldom looks like UTF-8 by chance, so a text that mostly does has been edited in both. */
function refuseMixed(asUtf8: string): void {
  const foreign = asUtf8.replace(/\p{ASCII}+/gu, '');
  if (2 * foreign.replaceAll('\ufffd', '').length <= foreign.length) return;
  const first = asUtf8.indexOf('\ufffd');
  const place = first < 0 ? '' : `line ${asUtf8.slice(0, first).split('\n').length}: `;
  throw new InputError(`${place}a character is not in UTF-8, though others are; save the file again as UTF-8`);
}
