import type { Model } from '../problem/model.js';
import type { Plan, Problem } from '../problem/problem.js';
import type { BoundResult, Relaxation, Result } from '../problem/result.js';
import { optimise, relax } from './methods.js';
import { modelView } from './model-view.js';
import type { Options } from './options.js';
import { plainView, Session, type View } from './session.js';

/** Finds a cheapest plan, and proves it so if time allows. */
export async function solve<Payload>(
  problem: Problem<Payload>,
  options: Options<Plan<Payload>> = {},
): Promise<Result<Plan<Payload>>> {
  return new Session(plainView(problem), options).run(optimise);
}

/** Gives the root bound, or the best valid one when time runs out, with the fractional solution and the duals. */
export async function bound<Payload>(
  problem: Problem<Payload>,
  options: Options<Plan<Payload>> = {},
): Promise<BoundResult<Plan<Payload>, Payload>> {
  return boundView(plainView(problem), options);
}

/** As `solve`, in a model's own terms. Its checker accepts and costs every solution that is reported. */
export async function solveInstance<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  options: Options<Solution> = {},
): Promise<Result<Solution>> {
  return new Session(modelView(model, instance), options).run(optimise);
}

/** As `bound`, in a model's own terms. */
export async function boundInstance<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
  options: Options<Solution> = {},
): Promise<BoundResult<Solution, Payload>> {
  return boundView(modelView(model, instance), options);
}

async function boundView<Payload, Solution>(
  view: View<Payload, Solution>,
  options: Options<Solution>,
): Promise<BoundResult<Solution, Payload>> {
  let relaxation: Relaxation<Payload> | null = null;
  const result = await new Session(view, options).run(
    relax((latest) => {
      relaxation = latest;
    }),
  );
  return { ...result, relaxation };
}
