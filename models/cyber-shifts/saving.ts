import { type Analysis, InputError, type Options, type Result, solveInstance } from '../../src/index.js';
import { baseModel } from './model.js';
import { check, onCallAt, onCallUse, shiftsPerPeriod } from './rules.js';
import type { Demand, Instance, Solution } from './schema.js';

type Limits = Omit<Options<Solution>, 'start' | 'cutoff' | 'knownBound'>;

export interface Saving {
  /** How the search for the cheapest roster that covers the fixed figures ended, and its gap in payroll. */
  readonly status: Result<Solution>['status'];
  readonly gap: number | null;
  /** That roster, and its expected cost under the true scenarios. These and the rest are `null` if none was found. */
  readonly solution: Solution | null;
  readonly objective: number | null;
  /** That cost less the given solution's, and the same as a fraction of that cost. */
  readonly saving: number | null;
  readonly fraction: number | null;
}

/** What a solution saves over planning for one demand figure a shift, covered without on-call at the least payroll. */
export async function savingOverFixedDemand(
  instance: Instance,
  solution: Solution,
  options: Limits = {},
): Promise<Saving> {
  const own = check(instance, solution);
  if (own.violations.length > 0) throw new InputError(`the solution is not valid: ${own.violations[0].message}`);
  const demand = instance.demand.map((slot) => ({
    ...slot,
    baseScenario: 0,
    alerts: [targetOf(instance, slot)],
    weights: [1],
  }));
  const { status, gap, solution: fixed } = await solveInstance(baseModel, { ...instance, demand }, options);
  const objective = fixed && check(instance, fixed).objective;
  if (!fixed || objective === null || own.objective === null) {
    return { status, gap, solution: null, objective: null, saving: null, fraction: null };
  }
  const saving = objective - own.objective;
  const rival = { staff: fixed.staff, onCall: onCallUse(instance, fixed.staff) };
  return { status, gap, solution: rival, objective, saving, fraction: objective === 0 ? 0 : saving / objective };
}

export const savingAnalysis: Analysis<Instance, Solution> = {
  description: 'also report the saving over planning for one demand figure a shift',
  async run(instance, solution, limits) {
    const data = await savingOverFixedDemand(instance, solution, limits);
    const { status, gap, objective, saving, fraction } = data;
    if (objective === null || saving === null || fraction === null) {
      return { data, lines: [`Planning for one demand figure gives no roster to compare with (${status}).`] };
    }
    const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
    const quality = gap === null ? '' : ` (its payroll is within ${percent(gap)} of the least)`;
    const lines = [
      `Planning for one demand figure has an expected cost of ${objective.toFixed(2)}${quality}.`,
      `Saving: ${saving.toFixed(2)}, or ${percent(fraction)}`,
    ];
    return { data, lines };
  },
};

/** The scenario, from the base up, that is cheapest to plan for if capacity costs the shift's lowest pay per alert. */
function targetOf(instance: Instance, slot: Demand): number {
  const bonus = instance.shifts.find(({ name }) => name === slot.shift)?.bonus ?? 0;
  const payPerAlert = instance.levels
    .filter(({ barredShifts }) => !barredShifts.includes(slot.shift))
    .map(({ salary, rate }) => (salary * (1 + bonus)) / shiftsPerPeriod(instance) / rate);
  const costAt = (volume: number) => volume * Math.min(...payPerAlert) + onCallAt(instance, slot, volume).expectedCost;
  return slot.alerts
    .filter((volume) => volume >= slot.alerts[slot.baseScenario])
    .sort((a, b) => a - b)
    .reduce((best, volume) => (costAt(volume) < costAt(best) ? volume : best));
}
