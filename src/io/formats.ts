/** The options of a model's own formats. */
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Format, FormatOption } from '../tables/contract.js';
import type { FileSource } from './source.js';

const MOST_NAMED = 8;

export function flagName(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function formatOptions({ files }: Model): { name: string; option: FormatOption; format: Format }[] {
  return (files?.formats ?? []).flatMap((format) =>
    Object.entries(format.options ?? {}).map(([name, option]) => ({ name, option, format })),
  );
}

/** Fills in defaults and reads tables. An option that the format at hand does not have is an error. */
export async function settleOptions(
  model: Model,
  format: Format | undefined,
  given: Readonly<Record<string, unknown>>,
  source: FileSource,
  warn: (message: string) => void,
): Promise<Record<string, unknown>> {
  const options = format?.options ?? {};
  const stray = Object.keys(given).find((name) => given[name] !== undefined && !Object.hasOwn(options, name));
  if (stray !== undefined) {
    const owner = formatOptions(model).find(({ name }) => name === stray)?.format.name;
    if (!owner) throw new InputError(`${flagName(stray)} does not apply to ${model.name}`);
    throw new InputError(`${flagName(stray)} is only for a ${owner}, and ${isNone(source)}`);
  }
  const settled: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(options)) {
    settled[name] = given[name] ?? ('default' in option ? option.default : undefined);
    if (!('matrix' in option) || given[name] === undefined) continue;
    const { readMatrixFile } = await import('./tables.js');
    settled[name] = await readMatrixFile(String(given[name]), option.matrix, name, warn);
  }
  return settled;
}

/** What was meant may lie in one of its folders. */
function isNone({ path, folders, contents }: FileSource): string {
  const names = [...folders.map((name) => `${name}/`), ...contents.map(({ name }) => name)];
  const listed = `${names.slice(0, MOST_NAMED).join(', ')}${names.length > MOST_NAMED ? ', …' : ''}`;
  return `${path} is not one${names.length > 0 ? `; it holds ${listed}` : ''}`;
}
