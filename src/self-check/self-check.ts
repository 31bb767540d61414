import { ModelError } from '../problem/errors.js';
import { findBreach } from '../problem/feasibility.js';
import { costTerms, planCost } from '../problem/plan.js';
import type { BranchingRule, CutRule, FixingRule, Plan, PricingRequest, Problem, Rule } from '../problem/problem.js';
import type { SelfCheckCounts } from '../problem/result.js';
import { isWhole, ROUNDING } from '../problem/tolerances.js';
import { validatePlan } from '../problem/validate.js';
import { BlockCheck } from './blocks.js';
import { Call, type NamedRule, shown } from './call.js';
import { obeys } from './decisions.js';

/**
 * Stands between the kernel and a model, and throws a `ModelError` at the first answer that breaks the contract. A known
 * solution can only be lost through such an answer, so following it needs nothing from the kernel.
 */
export class SelfCheck<Payload> {
  /** The problem to solve in the original's place. */
  readonly problem: Problem<Payload>;
  readonly counts: SelfCheckCounts = { recosted: 0, heldToEnumeration: 0, heldToDecisions: 0, followed: 0 };
  private readonly rules: NamedRule<Payload>[] = [];
  private readonly standIns = new Map<Rule<never>, Rule<Payload>>();

  constructor(
    private readonly original: Problem<Payload>,
    private readonly known?: Plan<Payload>,
  ) {
    const { branching, cuts, fixing, blocks } = original;
    if (known) this.checkKnown(known);
    this.problem = Object.assign(Object.create(original), {
      branching: branching?.map((rule, k) => this.checkedBranching(rule, `branching[${k}]`)),
      cuts: cuts?.map((rule, k) => this.checkedCuts(rule, `cuts[${k}]`)),
      fixing: fixing && this.checkedFixing(fixing),
      blocks: blocks.map((block, index) => {
        const check = new BlockCheck(original, index, this.knownIn(index), this.counts);
        const { min, max, minCost, heuristicLevels, dependent } = block;
        // Without `enumerate` no list replaces the pricer, so it meets the branching decisions.
        return {
          min,
          max,
          minCost,
          heuristicLevels,
          dependent,
          price: (request: PricingRequest) => check.price(this.call(index, request)),
        };
      }),
    });
  }

  /** Holds a plan's cost against the declared granularity. */
  checkCost(plan: Plan<Payload>): void {
    const { granularity } = this.original;
    const { value: cost, size } = costTerms(this.original, plan);
    if (
      granularity === undefined ||
      isWhole(cost / granularity) ||
      Math.abs(cost - granularity * Math.round(cost / granularity)) <= ROUNDING * size
    )
      return;
    throw new ModelError(`a plan costs ${shown(cost)}, which is no multiple of the granularity ${granularity}`);
  }

  /** The last net: for a loss that no check of a single step has seen. */
  checkBound(bound: number): void {
    const cost = this.known ? planCost(this.original, this.known) : Infinity;
    if (bound <= cost + 1e-6 * Math.abs(cost) + 1e-9) return;
    throw new ModelError(`the bound rose to ${bound}, past the known solution's cost of ${cost}`);
  }

  private checkKnown(known: Plan<Payload>): void {
    validatePlan(this.original, known);
    const breach = findBreach(this.original, known);
    if (breach) throw new ModelError(`the master loses the known solution: ${breach}`);
    this.checkCost(known);
  }

  private knownIn(block: number) {
    return this.known?.columns.filter((use) => use.block === block && use.count > 0).map(({ column }) => column) ?? [];
  }

  private call(block: number, request: PricingRequest): Call<Payload> {
    const decisions = <Decision>(rule: Rule<never, Decision>) =>
      request.decisions((this.standIns.get(rule) ?? rule) as Rule<never, Decision>);
    return new Call(block, { ...request, decisions, selfCheck: true }, this.rules);
  }

  private checkedBranching(rule: BranchingRule<Payload>, name: string): BranchingRule<Payload> {
    const propose: BranchingRule<Payload>['propose'] = (point, problem) => {
      const proposals = rule.propose(point, problem);
      for (const { children } of proposals) {
        const idle = children.find((child) => obeys(rule.enforce(child), point));
        if (idle !== undefined) {
          throw new ModelError(
            `${name} does not cut off the fractional point with its child ${shown(idle)}, so the tree would never end`,
          );
        }
        if (children.some((child) => this.keepsKnown(rule, child))) continue;
        throw new ModelError(`${name} loses the known solution, which is in none of the children ${shown(children)}`);
      }
      return proposals;
    };
    return this.standIn(rule, name, { propose, lazy: rule.lazy });
  }

  private checkedCuts(rule: CutRule<Payload>, name: string): CutRule<Payload> {
    const separate: CutRule<Payload>['separate'] = (point) => {
      const cuts = rule.separate(point);
      const invalid = cuts.find((cut) => !this.keepsKnown(rule, cut));
      if (invalid !== undefined)
        throw new ModelError(`${name} loses the known solution with the cut ${shown(invalid)}`);
      return cuts;
    };
    return this.standIn(rule, name, { separate });
  }

  private checkedFixing(rule: FixingRule<Payload>): FixingRule<Payload> {
    const fix: FixingRule<Payload>['fix'] = (request, block) => {
      const call = this.call(block, request);
      const decision = rule.fix(call.request, block);
      if (decision === undefined) return undefined;
      const { allows = () => true } = rule.enforce(decision);
      const lost = this.knownIn(block).find(
        (column) => call.isUnder(column, request.threshold) && !allows(column, block),
      );
      if (!lost) return decision;
      throw new ModelError(
        `fixing bars the known solution's column ${shown(lost.payload)}, though it is under the threshold`,
      );
    };
    return this.standIn(rule, 'fixing', { fix });
  }

  private keepsKnown(rule: Rule<Payload>, decision: unknown): boolean {
    if (!this.known) return true;
    this.counts.followed++;
    return obeys(rule.enforce(decision), this.known);
  }

  private standIn<Part>(rule: Rule<Payload>, name: string, part: Part): Rule<Payload> & Part {
    const standIn = { ...part, enforce: (decision: unknown) => rule.enforce(decision) };
    this.rules.push({ name, rule });
    this.standIns.set(rule, standIn);
    return standIn;
  }
}
