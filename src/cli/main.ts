import { Command, CommanderError, Option } from 'commander';
import { ENGINES } from '../lp/engine.js';
import { InputError } from '../problem/errors.js';
import { unknownName } from '../problem/input.js';
import type { Model } from '../problem/model.js';
import { METHODS } from '../solver/options.js';
import { runCheck } from './check.js';
import { numberFlag, seedFlag } from './flags.js';
import { defineGenerate } from './generate.js';
import { runSolve, type SolveFlags } from './solve.js';
import { printLines } from './terminal.js';

const EXIT = { done: 0, violation: 1, badInput: 2, fault: 3 } as const;

/** Runs the command line on these models, and returns its exit code. */
export async function main(models: readonly Model[], args: readonly string[]): Promise<number> {
  let code: number = EXIT.done;
  // A reader such as `head` may close the pipe early.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exit(EXIT.fault);
    });
  }
  try {
    await defineProgram(models, () => {
      code = EXIT.violation;
    }).parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    if (error instanceof InputError) {
      printLines(process.stderr, [`error: ${error.message}`]);
      return EXIT.badInput;
    }
    const fault = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    printLines(process.stderr, [`internal error: ${fault instanceof Error ? fault.stack : fault}`]);
    return EXIT.fault;
  }
}

function defineProgram(models: readonly Model[], onViolation: () => void): Command {
  const names = models.map(({ name }) => name);
  const modelNamed = (name: string): Model => {
    if (!names.includes(name)) throw new InputError(`model: ${unknownName(name, names)}`);
    return models[names.indexOf(name)];
  };
  const program = new Command('bnp').description('Column generation and branch-and-price').exitOverride();
  const onInstance = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<model>', names.join(', '))
      .argument('<instance>', 'a JSON file');

  const solve = onInstance('solve', 'find a cheapest plan, and prove it so if time allows')
    .addOption(
      new Option('--method <name>', 'exact is the tree alone, root has no tree, and lns seeks no proof')
        .choices(METHODS)
        .default('auto'),
    )
    .option('--gap <fraction>', 'stop at this relative gap, such as 0.01', numberFlag({ min: 0, max: 1 }))
    .option('--node-limit <n>', 'stop after this many nodes', numberFlag({ min: 0, whole: true }))
    .option('--repair-limit <n>', 'stop after this many LNS repairs', numberFlag({ min: 0, whole: true }))
    .option('--without <names>', 'switch off these devices, parted by commas', (list) => list.split(','));
  for (const model of models) {
    for (const [name, { description }] of Object.entries(model.analyses ?? {}))
      solve.option(`--${name}`, `${model.name}: ${description}`);
  }
  const bound = onInstance('bound', 'give the root bound, or the best valid one when time runs out');
  for (const [name, command] of [
    ['solve', solve],
    ['bound', bound],
  ] as const) {
    command
      .option('--time-limit <seconds>', 'stop after this long', numberFlag({ min: 0 }), 60)
      .option(
        '--threads <n>',
        'how many threads to work on; all cores by default',
        numberFlag({ min: 1, max: 256, whole: true }),
      )
      .option('--seed <n>', 'seed of the random numbers', seedFlag)
      .addOption(new Option('--lp <engine>', 'the LP engine').choices(ENGINES).default('highs'))
      .option('--start <solution>', 'a plan to start from')
      .option('--out <file>', 'write the result as JSON, or the plan as CSV')
      .option('--json', 'print the result as JSON')
      .option('--quiet', 'print no progress')
      .action((model: string, path: string, flags: Record<string, unknown>) =>
        runSolve(name, modelNamed(model), path, gatherAnalyses(models, modelNamed(model), flags)),
      );
  }

  onInstance('check', 'cost a plan, and list the rules that it breaks')
    .argument('<solution>', 'a result, a bare solution or a CSV plan')
    .option('--json', 'print the verdict as JSON')
    .action((model: string, instance: string, solution: string, flags: { json?: boolean }) => {
      if (!runCheck(modelNamed(model), instance, solution, flags)) onViolation();
    });

  const generate = program.command('generate').description('write a random instance').usage('<model> [options]');
  for (const { name, generator } of models) {
    if (generator) defineGenerate(generate.command(name).description(`an instance of ${name}`), generator);
  }
  return program;
}

/** Replaces the analyses' own flags by the list of those that were given. */
function gatherAnalyses(models: readonly Model[], model: Model, flags: Record<string, unknown>): SolveFlags {
  const analyses = Object.keys(flags).filter((flag) => models.some((other) => other.analyses?.[flag]));
  const foreign = analyses.find((name) => !model.analyses?.[name]);
  if (foreign !== undefined) throw new InputError(`--${foreign} does not apply to ${model.name}`);
  const rest = Object.fromEntries(Object.entries(flags).filter(([flag]) => !analyses.includes(flag)));
  return { ...rest, timeLimit: Number(flags.timeLimit), analyses };
}
