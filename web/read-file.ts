import { parseJson } from '../src/io/json.js';
import type { Choice } from './instances.js';
import { models } from './models.js';

const MOST_BYTES = 100e6;

/** The model is the one that can read the file. */
export async function readChoice(file: File): Promise<Choice> {
  if (file.size > MOST_BYTES) throw new Error(`the file is over ${MOST_BYTES / 1e6} MB`);
  const data = parseJson(decode(new Uint8Array(await file.arrayBuffer())).replace(/^\ufeff+/, ''));
  const refusals: string[] = [];
  for (const model of models) {
    try {
      model.readInstance(data);
      return { title: file.name, model, load: () => data };
    } catch (error) {
      refusals.push(`As ${model.name}: ${(error as Error).message.split('\n')[0]}`);
    }
  }
  throw new Error(['no model can read it.', ...refusals].join('\n'));
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
