/** Content that is set aside, so that no write loses it. No copy ever takes the place of another. */
import { existsSync, lstatSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { InputError } from '../problem/errors.js';
import { destinationOf } from './write.js';
import { hasCode, writingTo } from './write-faults.js';

/** What was in the way, a better plan than the one that replaces it, or what could not be written. */
type Label = 'bak' | 'better' | 'unsaved';

/** Nothing, unless the path holds a plain file with something in it that may be read. */
export function contentOf(path: string): Buffer | undefined {
  return writingTo(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    try {
      return existing?.isFile() && existing.size > 0 ? readFileSync(path) : undefined;
    } catch (error) {
      if (hasCode(error, 'EACCES')) return undefined;
      throw error;
    }
  });
}

/** Sets aside what the file holds, and gives the message that says where. */
export function backUp(path: string, held: Uint8Array): string {
  return `${path}: what it held is kept in ${setAside(path, 'bak', held)}`;
}

/** Writes the content beside the file, or failing that in a temporary folder, and gives the path of this copy. */
export function setAside(path: string, label: Label, content: string | Uint8Array): string {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // The folder of a device is no place for files.
    if (existing?.isFile() !== false) return writeCopy(followed(path), label, content, existing?.mode);
  } catch {
    // The folder is closed, full or gone.
  }
  try {
    return setAsideElsewhere(basename(path).slice(-50), label, content);
  } catch (error) {
    throw new InputError(`${path}: left as it is, since no copy of it can be made: ${(error as Error).message}`);
  }
}

export function setAsideElsewhere(name: string, label: Label, content: string | Uint8Array): string {
  return writingTo(tmpdir(), () => {
    const folder = mkdtempSync(join(tmpdir(), 'bnp-kept-'));
    try {
      return writeCopy(join(folder, name), label, content);
    } catch (error) {
      rmSync(folder, { recursive: true });
      throw error;
    }
  });
}

/** The copies that earlier runs left beside the file. */
export function copiesOf(path: string, label: Label): string[] {
  const copies: string[] = [];
  if (!contentOf(path)) return copies;
  for (const name of namesFor(followed(path), label)) {
    if (!existsSync(name)) break;
    copies.push(name);
  }
  return copies;
}

function writeCopy(path: string, label: Label, content: string | Uint8Array, mode = 0o666): string {
  const bytes = Buffer.from(content);
  for (const names = namesFor(path, label); ; ) {
    const name = names.next().value;
    if (lstatSync(name, { throwIfNoEntry: false })) {
      if (contentOf(name)?.equals(bytes)) return name;
      continue;
    }
    try {
      writeFileSync(name, bytes, { flag: 'wx', mode: mode & 0o777, flush: true });
      return name;
    } catch (error) {
      // Another run may have taken the name just now.
      if (hasCode(error, 'EEXIST')) continue;
      rmSync(name, { force: true });
      throw error;
    }
  }
}

/** A plan keeps its ending, so that it opens as before. A backup loses it, so that it is not read as a table. */
function* namesFor(path: string, label: Label): Generator<string, never> {
  const ending = label === 'bak' ? '' : extname(path);
  const stem = path.slice(0, path.length - ending.length);
  for (let count = 1; ; count++) yield `${stem}${count > 1 ? `.${count}` : ''}.${label}${ending}`;
}

function followed(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? writingTo(path, () => destinationOf(path))
    : path;
}
