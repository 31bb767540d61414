import { readInstanceFile, readSolutionFile } from '../io/documents.js';
import type { Model } from '../problem/model.js';
import { formatCost, printLines } from './terminal.js';

/** Returns whether the solution is valid. */
export function runCheck(model: Model, instancePath: string, solutionPath: string, flags: { json?: boolean }): boolean {
  const instance = readInstanceFile(model, instancePath);
  const { objective, violations } = model.check(instance, readSolutionFile(model, instance, solutionPath));
  const valid = violations.length === 0;
  if (flags.json) process.stdout.write(`${JSON.stringify({ valid, objective, violations })}\n`);
  else if (valid) printLines(process.stdout, [`Valid, at cost ${formatCost(objective)}`]);
  else {
    const count = `${violations.length} violation${violations.length > 1 ? 's' : ''}`;
    printLines(process.stdout, [
      `Not valid: ${count}`,
      ...violations.map(({ rule, message }) => `  [${rule}] ${message}`),
    ]);
  }
  return valid;
}
