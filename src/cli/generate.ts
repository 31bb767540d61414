import type { Command } from 'commander';
import { flagName } from '../io/formats.js';
import { checkFolder, checkWritable } from '../io/write.js';
import { InputError } from '../problem/errors.js';
import type { InstanceGenerator, Model } from '../problem/model.js';
import { Random } from '../problem/random.js';
import { flagFor, seedFlag } from './flags.js';
import { checkName } from './overwrite.js';
import { warn } from './terminal.js';

/** Makes `command` write an instance, with a flag for each of the generator's options. */
export function defineGenerate(command: Command, generator: InstanceGenerator, model: Model): Command {
  command.option('--seed <n>', 'seed of the random numbers', seedFlag, 1);
  for (const [name, option] of Object.entries(generator.options)) {
    const description = option.kinds ? `${option.kinds.join(', ')}: ${option.description}` : option.description;
    command.addOption(flagFor(name, { ...option, description }));
  }
  const forms = model.files?.tables ? 'this .json file, .xlsx workbook or folder/ of CSV files' : 'this file';
  command.option('--out <path>', `write to ${forms}, not to standard output`);
  return command.action(async ({ seed, out, ...values }: { seed: number; out?: string }) => {
    refuseUnheeded(command, generator);
    const draw = () => generator.generate(new Random(seed), values);
    if (out === undefined) return void process.stdout.write(formatInstance(draw()));
    checkName('--out', out);
    const { formOf, writeInstanceFiles, writeTemplate } = await import('../io/templates.js');
    const form = formOf(out, model);
    if (form === 'folder') checkFolder(out);
    else checkWritable(out);
    if (form === 'json') writeInstanceFiles([[out, formatInstance(draw())]], warn);
    else await writeTemplate(model, draw(), out, form, warn);
  });
}

function refuseUnheeded(command: Command, { options }: InstanceGenerator): void {
  const { kind } = command.opts();
  for (const [name, { kinds }] of Object.entries(options)) {
    if (!kinds || kinds.includes(kind) || command.getOptionValueSource(name) !== 'cli') continue;
    throw new InputError(`${flagName(name)} is only for --kind ${kinds.join(' or ')}, and the kind is ${kind}`);
  }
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
