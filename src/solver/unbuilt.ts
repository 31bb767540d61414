import { unlessCutShort } from '../problem/building.js';
import { ModelError } from '../problem/errors.js';
import type { Formulation, Model } from '../problem/model.js';
import type { Problem } from '../problem/problem.js';

/** Stands for a problem that was not built in time. It is never solved: nothing about the instance follows from it. */
export const UNBUILT: Problem = { rows: [], blocks: [] };

/** The model's formulation, or one of `UNBUILT` if a limit ends the building. */
export function formulateInTime<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
): Formulation<Solution, Payload> {
  const built = unlessCutShort(() => ({ formulation: model.formulate(instance) }));
  return built
    ? built.formulation
    : {
        problem: UNBUILT as Problem<Payload>,
        toPlan: () => ({ columns: [] }),
        toSolution: () => {
          throw new ModelError(`${model.name} has no plans, since it was not formulated`);
        },
      };
}
