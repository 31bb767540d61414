import { dot } from '../master/pool.js';
import type { Column, Enforcement, PricingRequest, Rule } from '../problem/problem.js';

/** A rule of the model, with its place in the problem, such as `branching[1]`. */
export interface NamedRule<Payload> {
  readonly name: string;
  readonly rule: Rule<Payload>;
}

/** One request to a block, as the contract reads it. */
export class Call<Payload> {
  readonly decisions: { name: string; enforcement: Enforcement<Payload>; dual: number }[];
  /** Reduced costs that differ by less than this count as equal. */
  readonly noise: number;

  constructor(
    readonly block: number,
    readonly request: PricingRequest,
    rules: readonly NamedRule<Payload>[],
  ) {
    this.decisions = rules
      .flatMap(({ name, rule }) =>
        request.decisions(rule).map(({ decision, dual }) => ({
          name: `${shown(decision)} of ${name}`,
          enforcement: rule.enforce(decision),
          dual,
        })),
      )
      .filter(({ enforcement }) => enforcement.allows || enforcement.row);
    const { duals, closed, threshold } = request;
    const size = duals.reduce((most, dual, row) => (closed[row] ? most : Math.max(most, Math.abs(dual))), 0);
    this.noise = 1e-9 * Math.max(size, Number.isFinite(threshold) ? Math.abs(threshold) : 0);
  }

  /** The name of the first decision that bars the column. */
  barring(column: Column<Payload>): string | undefined {
    return this.decisions.find(({ enforcement }) => enforcement.allows?.(column, this.block) === false)?.name;
  }

  reducedCost(column: Column<Payload>): number {
    return this.decisions.reduce(
      (cost, { enforcement, dual }) => cost - dual * (enforcement.row?.coefficient(column, this.block) ?? 0),
      this.undecidedCost(column),
    );
  }

  /** The reduced cost as a pricer has it that leaves out the duals of the decisions' rows. */
  undecidedCost(column: Column<Payload>): number {
    return this.request.costWeight * column.cost - dot(column, this.request.duals);
  }

  /** Whether the pricer must answer for the column, and its reduced cost is clearly under the limit. */
  isUnder(column: Column<Payload>, limit: number): boolean {
    if (this.barring(column) !== undefined || column.rows.some((row) => this.request.closed[row])) return false;
    return this.reducedCost(column) < limit - this.noise - 1e-9 * Math.abs(column.cost);
  }

  /** What about this call a pricer is most likely to have overlooked. */
  get hint(): string {
    if (this.request.costWeight === 0) return ' This call has costWeight 0; does the pricer multiply costs by it?';
    const priced = this.decisions.find(({ dual, enforcement }) => dual !== 0 && enforcement.row);
    if (priced) return ` Does the pricer subtract the dual of the decision ${priced.name}?`;
    return this.decisions.length > 0 ? ` Does it bar more than its ${this.decisions.length} decisions do?` : '';
  }
}

export function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(Number(value.toPrecision(9))) : String(JSON.stringify(value));
  return text.length > 200 ? `${text.slice(0, 199)}…` : text;
}
