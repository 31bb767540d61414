import { statSync } from 'node:fs';
import { withFileName } from '../io/read.js';
import { modelIn } from '../problem/define.js';
import { InputError } from '../problem/errors.js';
import { unknownName } from '../problem/input.js';
import type { Model } from '../problem/model.js';
import type { Catalogue, ModelSource } from './catalogue.js';

export function unknownModel(catalogue: Catalogue, argument: string): InputError {
  const unknown = unknownName(argument, Object.keys(catalogue));
  return new InputError(`model: ${unknown}\nA model of your own is the path of a .js module.`);
}

export async function loadModel({ argument, url, isBundled }: ModelSource): Promise<Model> {
  if (isBundled) return (await import(url)).model;
  withFileName(argument, () => statSync(argument));
  const exports = await import(url).catch((error: Error & { code?: string }) => {
    const isTypeScript = error?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const cause = isTypeScript ? 'this Node cannot run TypeScript; compile the module first' : String(error);
    throw new InputError(`${argument}: ${cause}`);
  });
  // The model may be an instance of a class, so it is extended and not copied.
  return Object.create(modelIn(exports, argument), { url: { value: url } });
}
