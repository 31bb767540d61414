/** The commands and their flags. */
import { Command, Option } from 'commander';
import { flagName } from '../io/formats.js';
import { ENGINES } from '../lp/engine.js';
import { InputError } from '../problem/errors.js';
import { unknownName } from '../problem/input.js';
import type { Model } from '../problem/model.js';
import { METHODS } from '../solver/options.js';
import { type CheckFlags, runCheck } from './check.js';
import { numberFlag, seedFlag } from './flags.js';
import { defineGenerate } from './generate.js';
import { addInputFlags } from './inputs.js';
import { runSolve, type SolveFlags } from './solve.js';

/** `named` is the model that the arguments name, with the argument that names it. It may add flags of its own. */
export function defineProgram(
  bundled: readonly string[],
  named: { argument: string; model: Model } | undefined,
  onViolation: () => void,
): Command {
  const modelNamed = (argument: string): Model => {
    if (argument === named?.argument) return named.model;
    throw new InputError(`model: ${unknownName(argument, bundled)}\nA model of your own is the path of a .js module.`);
  };
  const program = new Command('bnp').description('Column generation and branch-and-price').exitOverride();
  const onInstance = (name: string, description: string): Command =>
    addInputFlags(program.command(name), named?.model)
      .description(description)
      .argument('<model>', `${bundled.join(', ')}, or the path of your own module`)
      .argument('<instance>', 'a JSON file, a workbook, a folder of CSV files, or a format of the model');

  withRunFlags(
    withSearchFlags(onInstance('solve', 'find a best plan, and prove it so if time allows'), named?.model),
  ).action((model: string, path: string, flags: SolveFlags) => runSolve('solve', modelNamed(model), path, flags));

  withRunFlags(onInstance('bound', 'give the root bound, or the best valid one when time runs out'))
    .option('--master <file>', 'write the restricted master as an .lp or .mps file')
    .action((model: string, path: string, flags: SolveFlags) => runSolve('bound', modelNamed(model), path, flags));

  onInstance('check', 'cost a plan and list the rules that it breaks, and derive a bound from its certificate')
    .argument('<solution>', 'a result, a bare solution or a CSV plan')
    .option('--report <file>', 'draw the plan as an HTML page, with its violations marked')
    .option('--json', 'print the verdict as JSON')
    .action(async (model: string, instance: string, solution: string, flags: CheckFlags) => {
      if (!(await runCheck(modelNamed(model), instance, solution, flags))) onViolation();
    });

  const generate = program.command('generate').description('write a random instance').usage('<model> [options]');
  for (const argument of named ? [named.argument] : bundled) {
    const command = generate.command(argument).description(`an instance of ${argument}`);
    if (named?.model.generator) defineGenerate(command, named.model.generator, named.model);
    else
      command
        .allowUnknownOption()
        .allowExcessArguments()
        .action(() => command.error(`error: ${argument} has no generator`));
  }
  return program;
}

function withSearchFlags(command: Command, model: Model | undefined): Command {
  command
    .addOption(
      new Option('--method <name>', 'exact is the tree alone, root has no tree, and lns seeks no proof')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--gap <fraction>', 'stop at this relative gap, such as 0.01', numberFlag({ min: 0, max: 1 }))
    .option('--node-limit <n>', 'stop after this many nodes', numberFlag({ min: 0, whole: true }))
    .option('--repair-limit <n>', 'stop after this many LNS repairs', numberFlag({ min: 0, whole: true }))
    .option('--without <names>', 'switch off these devices, parted by commas', (list) => list.split(','));
  for (const [name, { description }] of Object.entries(model?.analyses ?? {}))
    command.option(flagName(name), description);
  return command;
}

function withRunFlags(command: Command): Command {
  return command
    .option('--time-limit <seconds>', 'stop after this long', numberFlag({ min: 0 }), 60)
    .option(
      '--threads <n>',
      'how many threads to work on; all cores by default',
      numberFlag({ min: 1, max: 256, whole: true }),
    )
    .option('--seed <n>', 'seed of the random numbers', seedFlag)
    .addOption(new Option('--lp <engine>', 'the LP engine').choices(ENGINES).default('highs'))
    .option('--start <solution>', 'a plan to start from, or for bound to measure')
    .option('--out <file>', 'write the result as JSON, or the plan as CSV')
    .option('--report <file>', 'write the plan and its quality as an HTML page')
    .option('--self-check', 'check every answer of the model; slow, and for small instances')
    .option('--follow <solution>', 'self-check, and name the step that loses this valid plan')
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'print no progress');
}
