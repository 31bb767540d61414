import { type InputFlags, readInstanceFile } from '../io/instance-file.js';
import { jsonLine } from '../io/json.js';
import { withFileName } from '../io/read.js';
import { certifiedIn, openPlanFile, readSolutionFile } from '../io/solution-file.js';
import type { Model, Verdict } from '../problem/model.js';
import { relativeGap } from '../problem/result.js';
import { type Claim, checkClaim } from './claim.js';
import { openReport } from './report.js';
import { formatCost, formatGap, printLines, warn } from './terminal.js';

export interface CheckFlags extends InputFlags {
  readonly json?: boolean;
  readonly report?: string;
}

/** Returns whether the solution is valid, and the certificate proves what the result claims. */
export async function runCheck(model: Model, instancePath: string, path: string, flags: CheckFlags): Promise<boolean> {
  const instance = await readInstanceFile(model, instancePath, flags, warn);
  const inputs = { model, instancePath, rules: flags.rules, format: flags.format };
  const report = await openReport(flags.report, inputs, [path]);
  const file = await openPlanFile(model, path);
  const certified = withFileName(path, () => certifiedIn(file.json, model.name));
  const solution =
    certified && (certified.solution ?? null) === null
      ? undefined
      : await readSolutionFile(model, instance, file, warn);
  const plan = solution === undefined ? undefined : withFileName(path, () => model.check(instance, solution));
  const claim = certified && withFileName(path, () => checkClaim(model, instance, certified, plan?.objective ?? null));
  const maximises = model.maximises?.(instance) ?? false;

  const violations = [...(plan?.violations ?? []), ...(claim?.violations ?? [])];
  const valid = violations.length === 0;
  const bound = claim && boundFacts(claim, plan, maximises);
  if (flags.json) {
    process.stdout.write(jsonLine({ valid, objective: plan?.objective ?? null, violations, ...bound?.fields }));
  } else {
    const worth = plan ? `, at ${maximises ? 'value' : 'cost'} ${formatCost(plan.objective)}` : '';
    printLines(process.stdout, [
      valid ? `Valid${worth}` : `Not valid: ${violations.length} violation${violations.length > 1 ? 's' : ''}`,
      ...violations.map(({ rule, message }) => `  [${rule}] ${message}`),
      ...(bound?.lines ?? []),
    ]);
  }
  report?.write(instance, { solution: solution ?? null, certified: claim });
  return valid;
}

function boundFacts(
  { bound, isTight }: Claim,
  plan: Verdict | undefined,
  maximises: boolean,
): { fields: object; lines: string[] } {
  const sign = maximises ? -1 : 1;
  const field = maximises ? 'upperBound' : 'lowerBound';
  if (!Number.isFinite(bound)) {
    const infeasible = sign * bound > 0;
    return {
      fields: { [field]: null, gap: null, infeasible },
      lines: infeasible ? ['Certified: there is no plan'] : [],
    };
  }
  const gap =
    plan?.objective == null || plan.violations.length > 0
      ? null
      : isTight
        ? 0
        : relativeGap(sign * plan.objective, sign * bound);
  const line = `Certified ${maximises ? 'upper' : 'lower'} bound ${formatCost(bound)}${gap === null ? '' : `, gap ${formatGap(gap)}`}`;
  return { fields: { [field]: bound, gap, infeasible: false }, lines: [line] };
}
