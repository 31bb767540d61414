/** The options of a model's own formats. */
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Format, FormatOption } from '../tables/contract.js';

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
): Promise<Record<string, unknown>> {
  const options = format?.options ?? {};
  const stray = Object.keys(given).find((name) => given[name] !== undefined && !Object.hasOwn(options, name));
  if (stray !== undefined) {
    const owner = formatOptions(model).find(({ name }) => name === stray)?.format.name;
    throw new InputError(`${flagName(stray)} ${owner ? `is only for a ${owner}` : `does not apply to ${model.name}`}`);
  }
  const settled: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(options)) {
    settled[name] = given[name] ?? ('default' in option ? option.default : undefined);
    if (!('matrix' in option) || given[name] === undefined) continue;
    const { readMatrixFile } = await import('./tables.js');
    settled[name] = await readMatrixFile(String(given[name]), option.matrix, name);
  }
  return settled;
}
