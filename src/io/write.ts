/** Checking and replacing a file, whatever kind of file and folder it is. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../problem/errors.js';
import { hasCode, writingTo } from './write-faults.js';

/** With these a new file cannot take an old one's place: a mount point, a closed folder, another's file, a lock. */
const NOT_REPLACEABLE = ['EBUSY', 'EXDEV', 'EACCES', 'EROFS', 'EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

/** Fails now, before any work is done, if the file could not be written later. A lock may be gone by then, and passes. */
export function checkWritable(path: string): void {
  writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith('/') || path.endsWith(sep))
      throw new InputError('this is a folder, not a file');
    if (!existing) return probe(destinationOf(path));
    accessSync(path, constants.W_OK);
    // Only some systems can open a socket by its name.
    if (existing.isSocket()) closeSync(openSync(path, constants.O_WRONLY));
  });
}

/** Fails now if the folder is not there, and could not be made. */
export function checkFolder(path: string): void {
  writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isDirectory()) throw new InputError('a file of this name is in the way');
    if (existing) return;
    let outermost = resolve(path);
    while (dirname(outermost) !== outermost && !statSync(dirname(outermost), { throwIfNoEntry: false }))
      outermost = dirname(outermost);
    probe(outermost);
  });
}

/** On Windows, a spreadsheet lets no other program write to a file that it has open. */
export function isLocked(path: string): boolean {
  try {
    if (statSync(path).isFile()) closeSync(openSync(path, constants.O_WRONLY));
    return false;
  } catch (error) {
    return hasCode(error, 'EBUSY', 'EPERM');
  }
}

/** Whether both paths lead to one file or folder. Its id has 64 bits on Windows, and some network drives give none. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    writingTo(path, () => statSync(path, { bigint: true, throwIfNoEntry: false })),
  );
  if (Boolean(first) !== Boolean(second)) return false;
  if (first?.ino && second?.ino) return first.dev === second.dev && first.ino === second.ino;
  return writingTo(a, () => destinationOf(a)) === writingTo(b, () => destinationOf(b));
}

/** Where the path leads through any links, even if no file is there yet. */
export function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!statSync(dirname(path), { throwIfNoEntry: false })) return resolve(path);
  const folder = realpathSync(dirname(path));
  const linked = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && resolve(folder, readlinkSync(path));
  const isFollowed = linked && statSync(dirname(linked), { throwIfNoEntry: false });
  return isFollowed ? destinationOf(linked) : join(folder, basename(path));
}

/**
 * The file keeps its mode, its owner and its other names. Where a new file can stand in for it, a reader or a crash sees the
 * old content or the new, and never a part.
 */
export function replaceFile(path: string, content: string | Uint8Array): void {
  writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const bytes = Buffer.from(content);
    if (existing && existing.nlink > 1) return writeInPlace(path, bytes);
    try {
      swapIn(destinationOf(path), bytes, existing);
    } catch (error) {
      if (!existing || !hasCode(error, ...NOT_REPLACEABLE)) throw error;
      writeInPlace(path, bytes);
    }
  });
}

function swapIn(target: string, bytes: Buffer, existing: Stats | undefined): void {
  const fill = (file: number): void => {
    const draft = fstatSync(file);
    const { uid, gid, mode } = existing ?? draft;
    if (uid !== draft.uid || gid !== draft.gid) fchownSync(file, uid, gid);
    if (mode !== draft.mode) fchmodSync(file, mode & 0o7777);
    writeFileSync(file, bytes);
    fsyncSync(file);
  };
  withDraft(target, fill, (draft) => renameSync(draft, target));
}

/** Permissions do not tell all: the disk may be full, or refuse the name. */
function probe(target: string): void {
  withDraft(target, (file) => writeFileSync(file, '\n'));
}

/** Fills a new file beside the target, and hands it over. Its name is hidden, and short enough beside any other. */
function withDraft(target: string, fill: (file: number) => void, use?: (draft: string) => void): void {
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`);
  const file = openSync(draft, 'wx');
  try {
    closing(file, fill);
    use?.(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The part past the old end goes first, so that a full disk shows while the old content is still whole. */
function writeInPlace(path: string, bytes: Buffer): void {
  closing(openSync(path, constants.O_WRONLY), (file) => {
    const writeRange = (start: number, end: number): void => {
      for (let at = start; at < end; ) at += writeSync(file, bytes, at, end - at, at);
    };
    const { size } = fstatSync(file);
    try {
      writeRange(size, bytes.length);
    } catch (error) {
      ftruncateSync(file, size);
      throw error;
    }
    writeRange(0, Math.min(size, bytes.length));
    ftruncateSync(file, bytes.length);
    fsyncSync(file);
  });
}

function closing(file: number, use: (file: number) => void): void {
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}
