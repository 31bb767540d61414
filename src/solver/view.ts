import type { Placement } from '../execution/workers.js';
import { InputError, ModelError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { costTerms, isDearer, shownCost } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';
import { recostGiven } from '../problem/recost.js';
import { negated } from '../problem/sense.js';
import { validatePlan } from '../problem/validate.js';
import { formulateInTime } from './unbuilt.js';

/** `objective` is a cost here, even for a model that maximises. */
export interface Costed<Solution> {
  readonly solution: Solution;
  readonly objective: number;
}

/** How a solve's plans look to its user. */
export interface View<Payload, Solution> {
  readonly problem: Problem<Payload>;
  readonly obstacle?: string;
  readonly origin?: Placement['origin'];
  /** If so, the user's objective is the cost negated. */
  readonly maximises: boolean;
  /** Throws an `InputError`, which calls the solution by its `role`, if it is not valid. */
  toPlan(solution: Solution, role: string): Costed<Solution> & { plan: Plan<Payload> };
  toSolution(plan: Plan<Payload>): Costed<Solution>;
  /**
   * Makes a stranger's plan anew from its solution, which is read and checked as a file would be. No cost or row of the
   * given columns survives. Throws if the solution is not valid, or costs more than the plan says.
   */
  recheck?(plan: Plan<Payload>): Plan<Payload>;
}

export function plainView<Payload>(problem: Problem<Payload>): View<Payload, Plan<Payload>> {
  return {
    problem,
    maximises: false,
    toPlan: (given, role) => {
      const plan = recostGiven(problem, given, `the ${role} solution`);
      return { plan, solution: plan, objective: shownCost(problem, plan) };
    },
    toSolution: (plan) => ({ solution: plan, objective: shownCost(problem, plan) }),
  };
}

/** Puts the model's checker between the kernel and the user, in both directions. */
export function modelView<Instance, Solution, Payload>(
  model: Model<Instance, Solution, Payload>,
  instance: Instance,
): View<Payload, Solution> {
  const formulation = formulateInTime(model, instance);
  const { problem } = formulation;
  const maximises = model.maximises?.(instance) ?? false;
  const judge = (solution: Solution) => {
    const { objective, violations } = model.check(instance, solution);
    return { cost: maximises ? negated(objective) : objective, violation: violations[0]?.message };
  };
  const costed = (plan: Plan<Payload>, solution: Solution): Costed<Solution> => {
    const { cost, violation } = judge(solution);
    if (violation) throw new ModelError(`${model.name} made an invalid plan: ${violation}`);
    const stated = costTerms(problem, plan);
    if (cost === null || isDearer(cost, stated.value, stated)) {
      throw new ModelError(`${model.name} costed a plan at ${stated.value}, and its checker at ${cost}`);
    }
    return { solution, objective: cost };
  };
  return {
    problem,
    maximises,
    obstacle: formulation.obstacle,
    origin: model.url === undefined ? undefined : { url: model.url, modelName: model.name, instance },
    toPlan: (solution, role) => {
      const { cost, violation } = judge(solution);
      if (violation || cost === null) throw new InputError(`the ${role} solution is not valid: ${violation}`);
      const plan = formulation.toPlan(solution);
      validatePlan(problem, plan);
      return { plan, solution, objective: cost };
    },
    toSolution: (plan) => costed(plan, formulation.toSolution(plan)),
    recheck: (plan) => {
      const read = model.readSolution(JSON.parse(JSON.stringify(formulation.toSolution(plan))));
      return formulation.toPlan(costed(plan, read).solution);
    },
  };
}
