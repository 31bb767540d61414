import { decodeText } from '../src/io/decode.js';
import { parseJson } from '../src/io/json.js';
import type { Choice } from './instances.js';
import { models } from './models.js';

const MOST_BYTES = 100e6;

/** The model is the one that can read the file. */
export async function readChoice(file: File): Promise<Choice> {
  if (file.size > MOST_BYTES) throw new Error(`the file is over ${MOST_BYTES / 1e6} MB`);
  const data = parseJson(decodeText(new Uint8Array(await file.arrayBuffer())));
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
