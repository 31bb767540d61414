import { z } from 'zod';
import type { EngineName } from '../lp/engine.js';
import { parseInput } from '../problem/input.js';
import type { SolveEvent } from '../problem/result.js';
import { DEVICES, type Device } from '../run/run.js';

export const METHODS = ['auto', 'exact', 'root'] as const;
export const ENGINES = ['highs', 'glpk'] as const;

export interface Options<Solution> {
  /** `auto` by default. */
  readonly method?: (typeof METHODS)[number];
  /** In seconds; 60 by default. */
  readonly timeLimit?: number;
  /** Stop once the relative gap is this small. */
  readonly gap?: number;
  readonly nodeLimit?: number;
  readonly seed?: number;
  readonly lp?: EngineName;
  /** A valid solution to improve on. */
  readonly start?: Solution;
  /** Seek only solutions that cost this much or less. */
  readonly cutoff?: number;
  /** A lower bound that you vouch for. */
  readonly knownBound?: number;
  /** Devices to switch off. */
  readonly without?: readonly Device[];
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: SolveEvent<Solution>) => void;
}

const limit = z.union([z.number().nonnegative(), z.literal(Infinity)], 'expected a number from 0');

const schema = z.strictObject({
  method: z.enum(METHODS).default('auto'),
  timeLimit: limit.default(60),
  gap: z.number().nonnegative().default(0),
  nodeLimit: limit.default(Infinity),
  seed: z.int().default(1),
  lp: z.enum(ENGINES).default('highs'),
  cutoff: z.number().optional(),
  knownBound: z.number().optional(),
  without: z.array(z.enum(DEVICES)).default([]),
});

/** The options that are plain data, with their defaults. */
export type Settings = z.output<typeof schema>;

export function settingsOf<Solution>({ start, signal, onEvent, ...plain }: Options<Solution>): Settings {
  return parseInput(schema, plain, 'options');
}
