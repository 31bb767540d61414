import { type Command, Option } from 'commander';
import { checkWritable, replaceFile } from '../io/write.js';
import type { GeneratorOption, InstanceGenerator } from '../problem/model.js';
import { Random } from '../problem/random.js';
import { numberFlag, seedFlag } from './flags.js';

/** Makes `command` write an instance, with a flag for each of the generator's options. */
export function defineGenerate(command: Command, generator: InstanceGenerator): Command {
  command.option('--seed <n>', 'seed of the random numbers', seedFlag, 1);
  for (const [name, option] of Object.entries(generator.options)) command.addOption(flagFor(name, option));
  command.option('--out <file>', 'write to this file, not to standard output');
  return command.action(({ seed, out, ...values }: { seed: number; out?: string }) => {
    if (out !== undefined) checkWritable(out);
    const text = formatInstance(generator.generate(new Random(seed), values));
    if (out === undefined) process.stdout.write(text);
    else replaceFile(out, text);
  });
}

function flagFor(name: string, option: GeneratorOption): Option {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const { description } = option;
  if ('choices' in option)
    return new Option(`${flag} <name>`, description).choices(option.choices).default(option.default);
  if (!('min' in option)) return new Option(flag, description).default(false);
  const parser = numberFlag({ ...option, whole: !option.fractional });
  return new Option(`${flag} <n>`, description).argParser(parser).default(option.default);
}

/** A line for each field, and for each item of a list of records: short, and easy to edit. */
function formatInstance(instance: unknown): string {
  const fields = Object.entries(instance as object).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const isList = Array.isArray(value) && typeof value[0] === 'object';
    const text = isList
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
    return [`  ${JSON.stringify(key)}: ${text}`];
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
