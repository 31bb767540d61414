/** Zip archives. Only the members that are asked for are unpacked, each within its stated size. */
import {
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/index-native.js';
import { InputError } from '../problem/errors.js';
import { LIMITS, overLimit, overSize } from '../tables/limits.js';
import type { Member } from './source.js';

const OPTIONS = { useWebWorkers: false } as const;

/** If all members lie in one folder, as when a folder is zipped, their names start inside it. */
export async function listZip(bytes: Uint8Array): Promise<Member[]> {
  const entries: FileEntry[] = [];
  await unlessDamaged(async () => {
    let count = 0;
    const whole = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    for await (const entry of new ZipReader(new Uint8ArrayReader(whole), OPTIONS).getEntriesGenerator()) {
      if (++count > LIMITS.members) throw new InputError(overLimit('files in an archive', LIMITS.members));
      if (!entry.directory && !/^__MACOSX\/|(^|\/)\.(DS_Store|_)/.test(entry.filename)) entries.push(entry);
    }
  });
  const names = entries.map(({ filename }) => filename.replaceAll('\\', '/'));
  const twin = names.find((name, index) => names.indexOf(name) < index);
  if (twin !== undefined) throw new InputError(`the archive holds ${twin} twice`);
  const start = commonFolder(names).length;
  const unpacked = new Set<FileEntry>();
  return entries.map((entry, index) => ({
    name: names[index].slice(start),
    read: (mostBytes) => unpack(entry, mostBytes, unpacked),
  }));
}

/** The deepest folder that holds them all, with its final slash. */
function commonFolder(paths: readonly string[]): string {
  let common = paths[0] ?? '';
  for (const path of paths) {
    let length = 0;
    while (length < common.length && common[length] === path[length]) length++;
    common = common.slice(0, length);
  }
  return common.slice(0, common.lastIndexOf('/') + 1);
}

async function unpack(entry: FileEntry, mostBytes: number, unpacked: Set<FileEntry>): Promise<Uint8Array> {
  const { uncompressedSize: size, compressedSize, encrypted } = entry;
  if (encrypted) throw new InputError('the archive has a password; unpack it first');
  const total = [...unpacked.add(entry)].reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  if (total > LIMITS.archiveBytes) throw new InputError(overLimit('MiB unzipped', LIMITS.archiveBytes / 2 ** 20));
  if (size > mostBytes) throw new InputError(`unzipped, ${overSize(mostBytes)}`);
  if (size > LIMITS.smallBytes && size > LIMITS.compression * compressedSize) {
    throw new InputError(`unzipped, it is ${overLimit('times its zipped size', LIMITS.compression)}`);
  }
  return unlessDamaged(async () => {
    const bytes = new Uint8Array(size);
    let length = 0;
    // A member that understates its size fails here, at the first piece too many.
    const write = (piece: Uint8Array): void => {
      bytes.set(piece, length);
      length += piece.length;
    };
    await entry.getData(new WritableStream({ write }), { checkCrc32: true });
    return bytes.subarray(0, length);
  });
}

async function unlessDamaged<Value>(work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the archive is damaged (${(error as Error).message || 'it cannot be unpacked'})`);
  }
}

/** The same members give the same bytes. */
export async function formatZip(members: Iterable<readonly [name: string, text: string]>): Promise<Uint8Array> {
  const fixed = { lastModDate: new Date(2000, 0, 1), extendedTimestamp: false, dataDescriptor: false };
  const writer = new ZipWriter(new Uint8ArrayWriter(), { ...OPTIONS, ...fixed });
  for (const [name, text] of members) await writer.add(name, new Uint8ArrayReader(new TextEncoder().encode(text)));
  return writer.close();
}
