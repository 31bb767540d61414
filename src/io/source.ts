/** What a path holds: a text, or the members of a folder or a zip archive. */
import { opendirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../problem/errors.js';
import type { Source } from '../tables/contract.js';
import { refuseAt } from '../tables/grid.js';
import { LIMITS, overLimit } from '../tables/limits.js';
import { decodeText } from './decode.js';
import { parseJson } from './json.js';
import { readBytes, withFileName } from './read.js';

export interface Member {
  /** Its path within the folder or archive. */
  readonly name: string;
  read(mostBytes: number): Promise<Uint8Array>;
}

export class FileSource implements Source {
  readonly name: string;
  readonly members: readonly string[];

  constructor(
    readonly path: string,
    readonly text: string | undefined,
    readonly contents: readonly Member[] = [],
    /** The names of a folder's own folders, whose files are no members. */
    readonly folders: readonly string[] = [],
    private readonly warn: (message: string) => void = () => {},
  ) {
    this.name = basename(path);
    this.members = contents.map(({ name }) => name.toLowerCase());
  }

  /** Anything but a file that is named or starts as JSON may be a table. */
  get isJson(): boolean {
    return this.text !== undefined && (/\.json$/i.test(this.name) || /^\s*[{[]/.test(this.text));
  }

  json(): unknown {
    if (this.text === undefined) throw new InputError('expected a JSON file, found a folder or an archive');
    return parseJson(this.text);
  }

  placeOf(member: Member): string {
    return join(this.path, member.name);
  }

  member(name: string): Member | undefined {
    return this.contents[this.members.indexOf(name.toLowerCase())];
  }

  textOf(member: Member, mostBytes = LIMITS.fileBytes): Promise<string> {
    return withFileName(this.placeOf(member), async () => decodeText(await member.read(mostBytes)));
  }

  readonly scan: Source['scan'] = async (name, columns, visit) => {
    const member = this.member(name) ?? refuseAt(this.path, `there is no ${name}`);
    const { scanCsv } = await import('./scan.js');
    const text = await this.textOf(member, LIMITS.archiveBytes);
    scanCsv(text, this.placeOf(member), columns, visit as never, this.warn);
  };
}

/** `warn` is told of the flaws that `scan` reads past. */
export function openSource(path: string, warn?: (message: string) => void): Promise<FileSource> {
  return withFileName(path, async () => {
    if (statSync(path).isDirectory()) return new FileSource(path, undefined, ...listFolder(path), warn);
    const bytes = readBytes(path, /\.zip$/i.test(path) ? LIMITS.archiveBytes : LIMITS.fileBytes);
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
    if (isZip) return new FileSource(path, undefined, await (await import('./zip.js')).listZip(bytes), [], warn);
    if (/\.(zip|xlsx)$/i.test(path) && bytes[0] !== 0xd0) {
      throw new InputError(bytes.length === 0 ? 'the file is empty' : 'the file is damaged, or not what its name says');
    }
    return new FileSource(path, decodeText(bytes));
  });
}

/** Leaves out hidden files and those that mark a file as open in a spreadsheet. */
function listFolder(path: string): [files: Member[], folders: string[]] {
  const folder = opendirSync(path);
  const [names, folders]: string[][] = [[], []];
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) {
      if (names.length === LIMITS.members) throw new InputError(overLimit('files', LIMITS.members));
      if (!/^[.~]/.test(entry.name)) (entry.isDirectory() ? folders : names).push(entry.name);
    }
  } finally {
    folder.closeSync();
  }
  const files = names.sort().map(
    (name): Member => ({
      name,
      async read(mostBytes) {
        // A pipe would wait for a writer for ever.
        if (!statSync(join(path, name)).isFile()) throw new InputError('this is not a plain file');
        return readBytes(join(path, name), mostBytes);
      },
    }),
  );
  return [files, folders.sort()];
}
