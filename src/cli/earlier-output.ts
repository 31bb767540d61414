/** What a file that `--out` is about to replace is worth. */
import { decodeText } from '../io/decode.js';
import { jsonLine } from '../io/json.js';
import { readSolutionFile } from '../io/solution-file.js';
import type { Model } from '../problem/model.js';
import { FORMAT_VERSION } from '../problem/version.js';

export interface Worth {
  /** `null` unless there is a valid plan for the instance at hand. */
  readonly objective: number | null;
  readonly status?: unknown;
}

export interface EarlierOutput extends Worth {
  readonly path: string;
  readonly bytes: Buffer;
  /** It is as a run wrote it, so it holds nobody's own work. */
  readonly isOwn: boolean;
  /** For any instance. */
  readonly hasPlan: boolean;
}

/** What is being solved, and how a plan is written if not as JSON. */
export interface Subject {
  readonly model: Model;
  readonly instance: unknown;
  readonly formatPlan: ((solution: unknown) => string) | undefined;
}

/** Takes any content. The plan is costed anew, since the file may be from other data or rules. */
export async function appraise(path: string, bytes: Buffer, subject: Subject): Promise<EarlierOutput> {
  const { model, instance } = subject;
  const text = unlessBad(() => decodeText(bytes)) ?? '';
  const data = unlessBad(() => JSON.parse(text));
  const solution = await readSolutionFile(model, instance, path).catch(() => undefined);
  if (solution === undefined)
    return { path, bytes, objective: null, isOwn: isResult(text), hasPlan: (data?.solution ?? null) !== null };
  const verdict = unlessBad(() => model.check(instance, solution));
  // A model without `columnOf` cannot cost a plan from a file, so the file's word is all there is.
  const { objective, violations = [] } = verdict ?? data ?? {};
  const isValid = violations.length === 0 && typeof objective === 'number';
  // An edit shows in a result as another cost than it states.
  const isAsStated = !isValid || objective === data?.objective;
  return {
    path,
    bytes,
    objective: isValid ? objective : null,
    status: isAsStated ? data?.status : undefined,
    isOwn: isResult(text) ? isAsStated : isValid && unlessBad(() => isOwnTable(`${bytes}`, solution, subject)) === true,
    hasPlan: true,
  };
}

/** Whether it is laid out as a run writes it. */
export function isResult(text: string): boolean {
  const data = unlessBad(() => JSON.parse(text));
  return data?.formatVersion === FORMAT_VERSION && 'stopReason' in data && text === jsonLine(data);
}

/**
 * Whether it is laid out as a run writes it, and holds nothing beyond its plan, such as drivers' names. A plan need not
 * fix the order of its parts, so the cells are compared in any order.
 */
function isOwnTable(text: string, solution: unknown, { model, instance, formatPlan }: Subject): boolean {
  if (!formatPlan || text !== formatPlan(solution)) return false;
  const formulation = model.formulate(instance);
  const cellsOf = (table: string) => table.split(/[,\n]/).sort().join();
  return cellsOf(text) === cellsOf(formatPlan(formulation.toSolution(formulation.toPlan(solution))));
}

/** By its objective, and between equal ones by a proof of optimality. */
export function isBetter({ model, instance }: Subject, one: Worth, other: Worth): boolean {
  if (one.objective === null || other.objective === null) return one.objective !== null;
  const gain = (model.maximises?.(instance) ? -1 : 1) * (other.objective - one.objective);
  const isEqual = Math.abs(gain) <= 1e-12 * Math.abs(one.objective);
  return isEqual ? one.status === 'optimal' && other.status !== 'optimal' : gain > 0;
}

function unlessBad<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
