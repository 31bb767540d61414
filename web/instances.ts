import { type Model, Random } from 'branch-and-price';
import { modelNamed, models } from './models.js';

export interface Choice {
  readonly title: string;
  readonly model: Model;
  /** Gives the instance as JSON data. */
  load(): unknown;
}

const MOST_BYTES = 100e6;
const files = import.meta.glob('../instances/*.json', { import: 'default' });
const busDrivers = modelNamed('bus-drivers');

export const bundled: readonly Choice[] = [
  ...models.map((model) => ({ title: `${model.name}.json`, model, load: files[`../instances/${model.name}.json`] })),
  { title: 'A larger day of 40 buses', model: busDrivers, load: () => generate(busDrivers, { tours: 40 }) },
];

/** The model is the one that can read the file. */
export async function readChoice(file: File): Promise<Choice> {
  if (file.size > MOST_BYTES) throw new Error(`the file is over ${MOST_BYTES / 1e6} MB`);
  const data: unknown = JSON.parse(decode(new Uint8Array(await file.arrayBuffer())));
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

function generate({ generator }: Model, values: object): unknown {
  const defaults = Object.entries(generator?.options ?? {}).map(([name, option]) => [name, option.default]);
  return generator?.generate(new Random(1), { ...Object.fromEntries(defaults), ...values });
}
