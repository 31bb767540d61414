import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../problem/errors.js';
import { withFileName } from './read.js';

/** Fails now, before any work is done, if the file could not be written later. */
export function checkWritable(path: string): void {
  withFileName(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError('this is a folder, not a file');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => withFileName(path, () => statSync(path, { throwIfNoEntry: false })));
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}

/** A reader, or a crash, sees the old content or the new and never a part. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  withFileName(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, content, { flush: true, mode: existing?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
