/** Flags that are made from a description: a range of numbers, or a model's options. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { flagName, formatOptions } from '../io/formats.js';
import type { GeneratorOption, Model } from '../problem/model.js';
import type { FormatOption } from '../tables/contract.js';

/** A parser for a flag's number, which refuses anything outside the range. */
export function numberFlag(range: { min: number; max?: number; whole?: boolean }): (text: string) => number {
  const { min, max = Infinity, whole = false } = range;
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isSafeInteger(value))) return value;
    throw new InvalidArgumentError(
      `Expected a ${whole ? 'whole ' : ''}number from ${min}${max < Infinity ? ` to ${max}` : ''}.`,
    );
  };
}

export const seedFlag = numberFlag({ min: 0, max: 2 ** 32 - 1, whole: true });

/**
 * Adds the flags of the model's formats. They are gathered in the one flag `format`, and only if
 * given, so that a format can refuse those of another.
 */
export function addFormatFlags(command: Command, model: Model | undefined): Command {
  const options = new Map((model ? formatOptions(model) : []).map((entry) => [entry.name, entry]));
  for (const { name, option, format } of options.values()) {
    const fallback = 'default' in option ? ` (default: ${option.default})` : '';
    const flag = flagFor(name, { ...option, description: `${format.name}: ${option.description}${fallback}` });
    command.addOption(flag.default(undefined));
  }
  return command.hook('preAction', () => {
    const flags = command.opts();
    const given = Object.entries(flags).filter(([name]) => options.has(name));
    for (const [name] of given) delete flags[name];
    flags.format = Object.fromEntries(given);
  });
}

export function flagFor(name: string, option: GeneratorOption | FormatOption): Option {
  const flag = flagName(name);
  const { description } = option;
  if ('value' in option) return new Option(`${flag} <${option.value}>`, description);
  if ('matrix' in option) return new Option(`${flag} <file>`, description);
  if ('choices' in option)
    return new Option(`${flag} <name>`, description).choices(option.choices).default(option.default);
  if (!('min' in option)) return new Option(flag, description).default(false);
  const parser = numberFlag({ ...option, whole: !option.fractional });
  return new Option(`${flag} <n>`, description).argParser(parser).default(option.default);
}
