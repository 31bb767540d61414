import type { Placement } from '../execution/workers.js';
import { InputError, ModelError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { planCost } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';

/** How a solve's plans look to its user. */
export interface View<Payload, Solution> {
  readonly problem: Problem<Payload>;
  readonly obstacle?: string;
  readonly origin?: Placement['origin'];
  /** Throws an `InputError` if the solution is not valid. */
  toPlan(solution: Solution): Plan<Payload>;
  toSolution(plan: Plan<Payload>): { solution: Solution; objective: number };
}

export function plainView<Payload>(problem: Problem<Payload>): View<Payload, Plan<Payload>> {
  return {
    problem,
    toPlan: (plan) => plan,
    toSolution: (plan) => ({ solution: plan, objective: planCost(problem, plan) }),
  };
}

/** Puts the model's checker between the kernel and the user, in both directions. */
export function modelView<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
): View<Payload, Solution> {
  const formulation = model.formulate(instance);
  const { problem } = formulation;
  return {
    problem,
    obstacle: formulation.obstacle,
    origin: model.url === undefined ? undefined : { url: model.url, modelName: model.name, instance },
    toPlan: (solution) => {
      const [violation] = model.check(instance, solution).violations;
      if (violation) throw new InputError(`the start solution is not valid: ${violation.message}`);
      return formulation.toPlan(solution);
    },
    toSolution: (plan) => {
      const solution = formulation.toSolution(plan);
      const { objective, violations } = model.check(instance, solution);
      if (violations.length > 0) throw new ModelError(`${model.name} made an invalid plan: ${violations[0].message}`);
      const cost = planCost(problem, plan);
      if (objective === null || objective > cost + 1e-7 * Math.abs(cost) + 1e-12) {
        throw new ModelError(`${model.name} costed a plan at ${cost}, and its checker at ${objective}`);
      }
      return { solution, objective };
    },
  };
}
