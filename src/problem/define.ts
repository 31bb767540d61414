import { z } from 'zod';
import type { Format, FormatOption } from '../tables/contract.js';
import { InputError, ModelError } from './errors.js';
import { findBreach } from './feasibility.js';
import { parseInput } from './input.js';
import type { InstanceGenerator, Model, Verdict, Violation } from './model.js';
import { shownCost } from './plan.js';
import type { Column, Plan, Problem, Use } from './problem.js';
import { negated } from './sense.js';
import { validateColumn, validateKeys, validatePlan, validateProblem } from './validate.js';

/** The least that the command line and the threads need to know of a family of problems. */
export interface ModelDefinition<Instance = unknown, Payload = unknown> {
  readonly name: string;
  /** `import.meta.url` of the module that exports the model, for threads. The command line knows it anyway. */
  readonly url?: string;
  /** Reads an instance file whose name does not end in `.json`. It gets the values of the `options`. */
  readText?(text: string, options: Readonly<Record<string, unknown>>): Instance;
  /** Flags for such a file: `crewSize` is `--crew-size`. */
  readonly options?: Readonly<Record<string, FormatOption>>;
  /** Checks an instance, and throws an `InputError` if it is bad. By default any is taken as it is. */
  readInstance?(data: unknown): Instance;
  problem(instance: Instance): Problem<Payload>;
  /** If true, the problem's costs are values negated, and the user sees the values. */
  readonly maximises?: boolean;
  readonly generator?: InstanceGenerator;
}

/** The solution of a defined model. In a file, `block` is 0 by default and `count` is 1. */
export interface PayloadSolution<Payload = unknown> {
  readonly columns: readonly { readonly block: number; readonly count: number; readonly payload: Payload }[];
  readonly variables?: readonly number[];
}

const solutionSchema = z.strictObject({
  columns: z.array(
    z.strictObject({ block: z.int().min(0).default(0), count: z.int().min(0).default(1), payload: z.json() }),
  ),
  variables: z.array(z.number()).optional(),
});

/** A whole model, whose solutions list payloads. Its checker is the problem's rows and the blocks' `columnOf`. */
export function defineModel<Instance, Payload>(
  definition: ModelDefinition<Instance, Payload>,
): Model<Instance, PayloadSolution<Payload>, Payload> {
  validateKeys(
    definition,
    ['url', 'readText', 'options', 'readInstance', 'problem', 'maximises', 'generator'],
    'the model',
  );
  const { name, url, generator, maximises = false } = definition;
  if (typeof maximises !== 'boolean') throw new ModelError('the model: maximises must be true or false');
  /** The columns behind the solver's own solutions, which a block without `columnOf` could not make again. */
  const priced = new WeakMap<object, Column<Payload>>();
  let latest: { instance: Instance; problem: Problem<Payload> } | undefined;
  const build = (instance: Instance): Problem<Payload> => {
    const problem = definition.problem(instance);
    validateProblem(problem);
    latest = { instance, problem };
    return problem;
  };
  const read = (instance: Instance, solution: PayloadSolution<Payload>) =>
    readPlan(latest && latest.instance === instance ? latest.problem : build(instance), solution, priced);

  return {
    name,
    url,
    generator,
    files: definition.readText && { formats: [textFormat(definition)] },
    readInstance: (data) => (definition.readInstance ? definition.readInstance(data) : (data as Instance)),
    readSolution: (data) => parseInput(solutionSchema, data) as PayloadSolution as PayloadSolution<Payload>,
    formulate: (instance) => ({
      problem: build(instance),
      toPlan: (solution) => read(instance, solution).plan,
      toSolution: ({ columns, variables }) => ({
        columns: columns.map(({ block, count, column }) => {
          const listed = { block, count, payload: column.payload };
          priced.set(listed, column);
          return listed;
        }),
        ...(variables?.length ? { variables } : {}),
      }),
    }),
    maximises: () => maximises,
    check: (instance, solution) => {
      const { objective, violations } = read(instance, solution).verdict;
      return { objective: maximises ? negated(objective) : objective, violations };
    },
    describe: (instance, solution) => describe(read(instance, solution).plan, maximises),
  };
}

/** The model that a module exports, whole or as a definition. With several, `name` picks one. */
export function modelIn(exports: object, source: string, name?: string): Model {
  // A CommonJS module's exports are the fields of its default one.
  const exported = [...Object.values(exports), ...Object.values((exports as { default?: object }).default ?? {})];
  const models = [...new Set(exported)].filter(
    (value) => typeof (value?.formulate ?? value?.problem) === 'function' && (name ?? value.name) === value.name,
  );
  if (models.length !== 1) {
    const wanted = name === undefined ? 'one model' : `one model named ${name}`;
    throw new ModelError(`${source} must export ${wanted}, such as defineModel gives; found ${models.length}`);
  }
  const [model] = models;
  if (typeof model.name !== 'string') throw new ModelError(`${source}: the model needs a name`);
  return model.formulate ? model : defineModel(model);
}

function textFormat<Instance>(definition: ModelDefinition<Instance>): Format<Instance> {
  return {
    name: 'text file',
    options: definition.options,
    recognises: ({ name, text }) => text !== undefined && !/\.json$/i.test(name),
    read({ text = '' }, { options }) {
      if (text.trim() === '') throw new InputError('the file is empty');
      return definition.readText?.(text, options);
    },
  };
}

function readPlan<Payload>(
  problem: Problem<Payload>,
  { columns, variables = [] }: PayloadSolution<Payload>,
  priced: WeakMap<object, Column<Payload>>,
): { plan: Plan<Payload>; verdict: Verdict } {
  const violations: Violation[] = [];
  const uses = columns.flatMap((listed, position): Use<Payload>[] => {
    const { block, count, payload } = listed;
    const source = problem.blocks[block];
    if (!source) throw new InputError(`columns[${position}].block: the last block is ${problem.blocks.length - 1}`);
    if (!source.columnOf && !priced.has(listed)) {
      throw new InputError(
        `columns[${position}]: block ${block} needs a columnOf, or a column from a file cannot be costed`,
      );
    }
    try {
      const column = source.columnOf?.(payload) ?? (priced.get(listed) as Column<Payload>);
      validateColumn(problem, column, block);
      return [{ block, count, column }];
    } catch (error) {
      violations.push({ rule: 'column', message: `columns[${position}]: ${(error as Error).message}` });
      return [];
    }
  });
  const plan = { columns: uses, variables };
  if (violations.length > 0) return { plan, verdict: { objective: null, violations } };
  validatePlan(problem, plan);
  const breach = findBreach(problem, plan);
  return {
    plan,
    verdict: { objective: shownCost(problem, plan), violations: breach ? [{ rule: 'master', message: breach }] : [] },
  };
}

function describe({ columns, variables = [] }: Plan, maximises: boolean): string[] {
  const worth = ({ cost }: Column) =>
    `${maximises ? 'value' : 'cost'} ${Number((maximises ? negated(cost) : cost).toPrecision(12))}`;
  const hasBlocks = columns.some(({ block }) => block > 0);
  return [
    ...columns.map(
      ({ block, count, column }) =>
        `${hasBlocks ? `block ${block}: ` : ''}${count} × ${JSON.stringify(column.payload)} at ${worth(column)}`,
    ),
    ...variables.flatMap((value, index) => (value === 0 ? [] : [`variable ${index} = ${value}`])),
  ];
}
