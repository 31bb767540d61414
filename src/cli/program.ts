/** The commands and their flags. */
import { Command, Option } from 'commander';
import { RELEASE } from '../execution/release.js';
import { flagName } from '../io/formats.js';
import { ENGINES } from '../lp/engine.js';
import type { Model } from '../problem/model.js';
import { METHODS } from '../solver/options.js';
import type { BatchFlags } from './batch/batch.js';
import type { Catalogue } from './catalogue.js';
import { type CheckFlags, runCheck } from './check.js';
import { addFormatFlags, numberFlag, seedFlag } from './flags.js';
import { defineGenerate } from './generate.js';
import { unknownModel } from './load-model.js';
import { runSolve, type SolveFlags } from './solve.js';
import type { WorkerFlags } from './worker.js';

const INSTANCE = 'a JSON file, a workbook, a folder of CSV files, or a format of the model';

/** `named` is the model that the arguments name, with the argument that names it. It may add flags of its own. */
export function defineProgram(
  catalogue: Catalogue,
  named: { argument: string; model: Model } | undefined,
  onViolation: () => void,
): Command {
  const bundled = Object.keys(catalogue);
  const modelNamed = (argument: string): Model => {
    if (argument === named?.argument) return named.model;
    throw unknownModel(catalogue, argument);
  };
  const program = new Command('bnp')
    .description('Column generation and branch-and-price')
    .version(RELEASE)
    .exitOverride();
  const models = `${bundled.join(', ')}, or the path of your own module`;
  const onModel = (name: string, description: string): Command =>
    addFormatFlags(program.command(name), named?.model).description(description).argument('<model>', models);
  const onInstance = (name: string, description: string): Command =>
    onModel(name, description)
      .argument('<instance>', INSTANCE)
      .option('--rules <file>', "rules that override the instance's: JSON, or a table of settings");

  const solve = withSearchFlags(onInstance('solve', 'find a best plan, and prove it so if time allows'));
  for (const [name, { description }] of Object.entries(named?.model.analyses ?? {}))
    solve.option(flagName(name), description);
  withRunFlags(solve)
    .option('--queue <url>', 'send LNS repairs to the workers at this redis:// address too')
    .action((model: string, path: string, flags: SolveFlags) => runSolve('solve', modelNamed(model), path, flags));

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

  withCommonFlags(withSearchFlags(onModel('batch', 'solve many instances, or one under several rules, and compare')))
    .argument('<instances...>', `each ${INSTANCE}`)
    .option('--rules <files...>', 'solve each instance under each of these')
    .option('--out <folder>', 'where the results go; those that are there already are not solved again', 'bnp-results')
    .addOption(new Option('--queue <url>', 'solve on the workers at this redis:// address').conflicts('threads'))
    .action(async (model: string, paths: string[], flags: BatchFlags) =>
      (await import('./batch/batch.js')).runBatch(modelNamed(model), paths, flags),
    );

  program
    .command('worker')
    .description('take jobs from a queue, until interrupted')
    .argument('[models...]', `${models}; all bundled ones by default`)
    .requiredOption('--queue <url>', 'a redis:// address')
    .addOption(threadsFlag())
    .action(async (names: string[], flags: WorkerFlags) =>
      (await import('./worker.js')).runWorker(catalogue, names, flags),
    );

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

function withSearchFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--method <name>', 'exact is the tree alone, root has no tree, and lns seeks no proof')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--gap <fraction>', 'stop at this relative gap, such as 0.01', numberFlag({ min: 0, max: 1 }))
    .option('--node-limit <n>', 'stop after this many nodes', numberFlag({ min: 0, whole: true }))
    .option('--repair-limit <n>', 'stop after this many LNS repairs', numberFlag({ min: 0, whole: true }))
    .option('--without <names>', 'switch off these devices, parted by commas', (list) => list.split(','));
}

function threadsFlag(): Option {
  return new Option('--threads <n>', 'how many threads to work on; all cores by default').argParser(
    numberFlag({ min: 1, max: 256, whole: true }),
  );
}

function withCommonFlags(command: Command): Command {
  return command
    .option('--time-limit <seconds>', 'stop after this long', numberFlag({ min: 0 }), 60)
    .addOption(threadsFlag())
    .option('--seed <n>', 'seed of the random numbers', seedFlag)
    .addOption(new Option('--lp <engine>', 'the LP engine').choices(ENGINES).default('highs'))
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'print no progress');
}

function withRunFlags(command: Command): Command {
  return withCommonFlags(command)
    .option('--start <solution>', 'a plan to start from, or for bound to measure')
    .option('--out <file>', 'write the result as JSON, or the plan as CSV')
    .option('--report <file>', 'write the plan and its quality as an HTML page')
    .option('--self-check', 'check every answer of the model; slow, and for small instances')
    .option('--follow <solution>', 'self-check, and name the step that loses this valid plan');
}
