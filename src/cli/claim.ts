/** The bound that a result file claims, held against its certificate. */
import { certifiedBound } from '../certificate/verify.js';
import { parseJson } from '../io/json.js';
import type { FileSource } from '../io/source.js';
import { withFileName } from '../io/text.js';
import { InputError } from '../problem/errors.js';
import type { Model, Violation } from '../problem/model.js';
import { negated } from '../problem/sense.js';
import { formatCost } from './terminal.js';

/** A claim may pass the derived bound by this share, which covers the margins of safe rounding. */
const MARGIN = 1e-7;

export interface Claim {
  readonly hasSolution: boolean;
  /** In the model's own sense. It is infinite if there is no plan, and infinite the other way if nothing is proved. */
  readonly bound: number;
  readonly violations: Violation[];
}

/** Nothing, unless the file is a result with a certificate. */
export function checkClaim(model: Model, instance: unknown, source: FileSource): Claim | undefined {
  return withFileName(source.path, () => {
    const result = readCertified(source, model.name);
    if (!result) return undefined;
    const maximises = model.maximises?.(instance) ?? false;
    const inSense = (value: number) => (maximises ? negated(value) : value);
    const field = maximises ? 'upperBound' : 'lowerBound';
    const stated = result[field] ?? inSense(-Infinity);
    if (typeof stated !== 'number') throw new InputError(`${field}: expected a number or null`);
    const claimed = result.status === 'infeasible' ? Infinity : inSense(stated);

    const { problem } = model.formulate(instance);
    const proved = certifiedBound(problem, result.certificate);
    const margin = Math.min(MARGIN * Math.abs(proved) + 1e-9, (problem.granularity ?? Infinity) / 2);
    const found = proved === -Infinity ? 'no bound' : `only ${formatCost(inSense(proved), 8)}`;
    const message = `the result claims ${claimed === Infinity ? 'that there is no plan' : `the bound ${stated}`}, but its certificate proves ${found}`;
    const holds = proved > -Infinity && claimed <= proved + margin;
    return {
      hasSolution: (result.solution ?? null) !== null,
      bound: inSense(proved),
      violations: holds
        ? []
        : [{ rule: 'certificate', message: claimed === -Infinity ? 'it proves no bound' : message }],
    };
  });
}

function readCertified({ text }: FileSource, modelName: string): Record<string, unknown> | undefined {
  if (text === undefined || !/^\s*\{/.test(text)) return undefined;
  const result = parseJson(text) as Record<string, unknown>;
  // The reader of solutions has the messages for a file of another model or version.
  const isOurs = (result.formatVersion ?? 1) === 1 && (result.model ?? modelName) === modelName;
  return isOurs && (result.certificate ?? null) !== null ? result : undefined;
}
