import { addActivity } from '../problem/plan.js';
import type { Entries } from '../problem/problem.js';
import type { Entry } from './pool.js';
import type { Scope } from './scope.js';

/** A column is swept again if its reduced cost is under this many steps. */
const NEAR = 0.1;

/** A column or a static variable, with its block's count row among its rows. */
interface Coordinate<Payload> {
  readonly entry?: Entry<Payload>;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly rows: readonly number[];
  readonly coefficients: readonly number[];
  value: number;
}

/**
 * An approximate solver for the restricted master: the augmented Lagrangian method, by coordinate descent. A sweep costs
 * one pass over the nonzeros, and the duals move only a little from their centre, so they are stable by construction.
 * It serves scopes without added rows.
 */
export class ProximalLp<Payload> {
  /** For all the scope's rows, with the signs that their bounds demand. */
  readonly duals: Float64Array;
  private readonly centre: Float64Array;
  private readonly activity: Float64Array;
  private coordinates: Coordinate<Payload>[];
  private readonly held = new Set<Entry<Payload>>();

  constructor(
    private readonly scope: Scope<Payload>,
    guess: Float64Array | undefined,
    /** How far a dual moves for each unit by which its row is broken. */
    public step: number,
  ) {
    this.centre = Float64Array.from(scope.lower, (_, row) => scope.admissibleDual(row, guess?.[row] ?? 0));
    this.duals = this.centre.slice();
    this.activity = new Float64Array(scope.lower.length);
    this.coordinates = (scope.problem.variables ?? []).map((variable, k) => ({
      ...this.vectorOf(variable),
      cost: variable.cost,
      lower: scope.variableLower[k],
      upper: scope.variableUpper[k],
      value: 0,
    }));
  }

  /** The columns with their values, which meet the rows only roughly. */
  get columns(): { entry: Entry<Payload>; count: number }[] {
    return this.coordinates.flatMap(({ entry, value }) => (entry ? [{ entry, count: value }] : []));
  }

  /** The same solution, as far as the other scope allows it. */
  movedTo(scope: Scope<Payload>): ProximalLp<Payload> {
    const moved = new ProximalLp(scope, this.duals, this.step);
    for (const coordinate of this.coordinates) {
      const { entry, value } = coordinate;
      if (!entry?.isAllowed(scope)) continue;
      moved.coordinates.push({ ...coordinate });
      moved.held.add(entry);
      addActivity(moved.activity, coordinate, value);
    }
    return moved;
  }

  /** What the rows' breaches are worth at the duals. */
  get breach(): number {
    const { lower, upper } = this.scope;
    return this.activity.reduce(
      (sum, activity, row) =>
        sum + Math.abs(this.duals[row]) * Math.max(0, lower[row] - activity, activity - upper[row]),
      0,
    );
  }

  holds(entry: Entry<Payload>): boolean {
    return this.held.has(entry);
  }

  add(entries: readonly Entry<Payload>[]): void {
    for (const entry of entries) {
      const { rows, coefficients } = this.vectorOf(entry.column);
      rows.push(this.scope.blockRow(entry.block));
      coefficients.push(1);
      this.coordinates.push({
        entry,
        rows,
        coefficients,
        cost: entry.column.cost,
        lower: 0,
        upper: Infinity,
        value: 0,
      });
      this.held.add(entry);
    }
  }

  /** Drops the unused columns with the highest reduced costs, down to this many if it can. */
  shrink(capacity: number): void {
    if (this.coordinates.length <= capacity) return;
    const uselessness = this.coordinates.map((coordinate) =>
      coordinate.entry && coordinate.value === 0 ? coordinate.entry.reducedCost(this.scope, this.duals, 1) : -Infinity,
    );
    const limit = Float64Array.from(uselessness).sort()[capacity - 1];
    this.coordinates = this.coordinates.filter(({ entry }, k) => {
      if (entry && uselessness[k] > limit) this.held.delete(entry);
      return uselessness[k] <= limit;
    });
  }

  /** Descends for some sweeps, then moves the centre to the duals. */
  improve(sweeps: number): void {
    const { activity, centre, duals, step } = this;
    const lower = Float64Array.from(this.scope.lower);
    const upper = Float64Array.from(this.scope.upper);
    const dualOf = (row: number): number =>
      Math.max(0, centre[row] + step * (lower[row] - activity[row])) +
      Math.min(0, centre[row] + step * (upper[row] - activity[row]));
    for (let row = 0; row < duals.length; row++) duals[row] = this.scope.closed[row] ? 0 : dualOf(row);

    let active = this.coordinates;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      // Most columns stay at 0, so the first sweep picks those that the others look at.
      const near: Coordinate<Payload>[] | undefined = sweep === 0 ? [] : undefined;
      for (const coordinate of active) {
        const { rows, coefficients, value } = coordinate;
        let reducedCost = coordinate.cost;
        let curvature = 1e-9;
        for (let k = 0; k < rows.length; k++) {
          reducedCost -= coefficients[k] * duals[rows[k]];
          curvature += coefficients[k] * coefficients[k];
        }
        const next = Math.min(coordinate.upper, Math.max(coordinate.lower, value - reducedCost / (step * curvature)));
        if (near && (next !== 0 || reducedCost < NEAR * step)) near.push(coordinate);
        if (next === value) continue;
        coordinate.value = next;
        for (let k = 0; k < rows.length; k++) {
          activity[rows[k]] += (next - value) * coefficients[k];
          duals[rows[k]] = dualOf(rows[k]);
        }
      }
      active = near ?? active;
    }
    centre.set(duals);
  }

  private vectorOf({ rows, coefficients }: Entries): { rows: number[]; coefficients: number[] } {
    const merged = new Map<number, number>();
    rows.forEach((row, k) => {
      if (!this.scope.closed[row]) merged.set(row, (merged.get(row) ?? 0) + (coefficients?.[k] ?? 1));
    });
    return { rows: [...merged.keys()], coefficients: [...merged.values()] };
  }
}
