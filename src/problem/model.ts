import type { Picture } from '../report/picture.js';
import type { Files } from '../tables/contract.js';
import type { Plan, Problem } from './problem.js';
import type { Random } from './random.js';

/** A family of problems with its own files and rules. It is all that the command line needs. */
export interface Model<Instance = unknown, Solution = unknown, Payload = unknown> {
  readonly name: string;
  /** `import.meta.url` of a module that exports this model. Threads load it from there, and get a copy of the instance. */
  readonly url?: string;
  /** Takes parsed JSON. Throws an `InputError` that names the place and the cause. */
  readInstance(data: unknown): Instance;
  /** Takes parsed JSON, and checks its shape alone. */
  readSolution(data: unknown): Solution;
  /** Its long loops should call `heedLimits`, or the time limit cannot end them. */
  formulate(instance: Instance): Formulation<Solution, Payload>;
  /**
   * Whether the checker's objective is to be maximised. The formulation then has that objective negated as its cost,
   * and results have an `upperBound`.
   */
  maximises?(instance: Instance): boolean;
  /** Works from the problem's statement, and shares no logic with the pricers. */
  check(instance: Instance, solution: Solution): Verdict;
  /** A valid solution as lines of text for a person. */
  describe(instance: Instance, solution: Solution): string[];
  /** For the report. Takes any solution that `readSolution` gives, whichever rules it breaks. */
  draw?(instance: Instance, solution: Solution): Picture;
  readonly generator?: InstanceGenerator;
  /** Further studies of a solution. Each becomes a flag of `bnp solve`, and a field of the result's `analyses`. */
  readonly analyses?: Readonly<Record<string, Analysis<Instance, Solution>>>;
  /** The instance and the solution in other forms than JSON. */
  readonly files?: Files<Instance, Solution>;
}

export interface Formulation<Solution, Payload> {
  readonly problem: Problem<Payload>;
  /** Set only if one item shows that there is no solution: says which, and why. */
  readonly obstacle?: string;
  /** May tidy the plan, as long as that does not raise its cost. */
  toSolution(plan: Plan<Payload>): Solution;
  /** Takes a solution that the checker has accepted. */
  toPlan(solution: Solution): Plan<Payload>;
}

export interface Analysis<Instance, Solution> {
  readonly description: string;
  /** Gets a valid solution, and limits for any solves of its own. Gives JSON data, and lines for a person. */
  run(
    instance: Instance,
    solution: Solution,
    limits: { timeLimit?: number; gap?: number; seed?: number; signal?: AbortSignal },
  ): Promise<{ data: unknown; lines: string[] }>;
}

export interface Verdict {
  /** `null` if the solution is too broken to have a cost. */
  readonly objective: number | null;
  readonly violations: readonly Violation[];
}

export interface Violation<RuleName extends string = string> {
  /** A short fixed name, such as `maxSpan`. */
  readonly rule: RuleName;
  /** Names the place, what was found and what would do. */
  readonly message: string;
  /** Flags whatever has one of these marks in the model's picture. */
  readonly marks?: readonly string[];
}

export interface InstanceGenerator<Values = Record<string, unknown>> {
  /** Each becomes a flag of `bnp generate`: `meanDuration` is `--mean-duration`. */
  readonly options: Readonly<Record<keyof Values, GeneratorOption>>;
  /** Gets a valid value for every option, and gives the instance as JSON data. */
  generate(random: Random, values: Values): unknown;
}

export type GeneratorOption = {
  readonly description: string;
  /** The values of the generator's option `kind` that heed this one; all by default. With any other, its flag is refused. */
  readonly kinds?: readonly string[];
} & (
  | { readonly default: number; readonly min: number; readonly max: number; readonly fractional?: boolean }
  | { readonly default: string; readonly choices: readonly string[] }
  | { readonly default: false }
);
