import { isHosted, yieldToHost } from '../execution/model-module.js';
import type { Model } from '../problem/model.js';
import type { Plan, Problem } from '../problem/problem.js';
import type { BoundResult, Result } from '../problem/result.js';
import type { Options } from './options.js';
import { Session } from './session.js';
import { modelView, plainView } from './view.js';

/** Finds a cheapest plan, and proves it so if time allows. */
export async function solve<Payload>(
  problem: Problem<Payload>,
  options: Options<Plan<Payload>> = {},
): Promise<Result<Plan<Payload>>> {
  return new Session(() => plainView(problem), options).solve();
}

/** Gives the root bound, or the best valid one when time runs out, with the fractional solution and the duals. */
export async function bound<Payload>(
  problem: Problem<Payload>,
  options: Options<Plan<Payload>> = {},
): Promise<BoundResult<Plan<Payload>, Payload>> {
  return new Session(() => plainView(problem), options).bound();
}

/** As `solve`, in a model's own terms. Its checker accepts and costs every solution that is reported. */
export async function solveInstance<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  options: Options<Solution> = {},
): Promise<Result<Solution>> {
  return (await sessionFor(model, instance, options)).solve();
}

/** As `bound`, in a model's own terms. */
export async function boundInstance<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  options: Options<Solution> = {},
): Promise<BoundResult<Solution, Payload>> {
  return (await sessionFor(model, instance, options)).bound();
}

async function sessionFor<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  options: Options<Solution>,
): Promise<Session<Payload, Solution>> {
  const isEcho = (options.threads ?? 1) > 1 && isHosted(model);
  if (isEcho) await yieldToHost(model);
  return new Session(() => modelView(model, instance), isEcho ? { ...options, threads: 1 } : options);
}
