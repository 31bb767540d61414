import { z } from 'zod';
import { ENGINES, type EngineName } from '../lp/engine.js';
import { InputError } from '../problem/errors.js';
import { limitSchema, parseInput, unknownName } from '../problem/input.js';
import type { Problem } from '../problem/problem.js';
import type { SolveEvent } from '../problem/result.js';
import { DEVICES, type Device } from '../run/run.js';

export const METHODS = ['auto', 'exact', 'root', 'lns'] as const;

export interface Options<Solution> {
  /** `auto` by default. */
  readonly method?: (typeof METHODS)[number];
  /** In seconds; 60 by default. */
  readonly timeLimit?: number;
  /** Stop once the relative gap is this small. */
  readonly gap?: number;
  readonly nodeLimit?: number;
  /** Stop after this many LNS repairs. */
  readonly repairLimit?: number;
  /** 1 by default. More need a model with a `url`. */
  readonly threads?: number;
  readonly seed?: number;
  readonly lp?: EngineName;
  /** A valid solution to improve on. For `bound`, the solution whose gap is wanted. */
  readonly start?: Solution;
  /** Seek only solutions that are at least this good. */
  readonly cutoff?: number;
  /** A bound that you vouch for. */
  readonly knownBound?: number;
  /** Devices of the kernel, or the model's neighbourhoods, to switch off. No optimum depends on them. */
  readonly without?: readonly (Device | (string & {}))[];
  /** For `bound`: lists every column of the restricted master in `relaxation`, and not only those in use. */
  readonly keepColumns?: boolean;
  /** Checks every answer of the model, on one thread. It is slow, and meant for small instances. */
  readonly selfCheck?: boolean;
  /** A solution known to be valid. It starts a self-check, which names the step that loses it. The solver never sees it. */
  readonly follow?: Solution;
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: SolveEvent<Solution>) => void;
}

const schema = z.strictObject({
  method: z.enum(METHODS).default('auto'),
  timeLimit: limitSchema.default(60),
  gap: z.number().nonnegative().default(0),
  nodeLimit: limitSchema.default(Infinity),
  repairLimit: limitSchema.default(Infinity),
  threads: z.int().min(1).max(256).default(1),
  seed: z.int().default(1),
  lp: z.enum(ENGINES).default('highs'),
  cutoff: z.number().optional(),
  knownBound: z.number().optional(),
  without: z.array(z.string()).default([]),
  keepColumns: z.boolean().default(false),
  selfCheck: z.boolean().default(false),
});

/** The options that are plain data, with their defaults. */
export type Settings = z.output<typeof schema>;

export function settingsOf<Solution>({ start, follow, signal, onEvent, ...plain }: Options<Solution>): Settings {
  return parseInput(schema, plain, 'options');
}

export function checkWithout({ without }: Settings, problem: Problem): void {
  const known = [...DEVICES, ...Object.keys(problem.neighbourhoods ?? {})];
  const unknown = without.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`options.without: ${unknownName(unknown, known)}`);
}
