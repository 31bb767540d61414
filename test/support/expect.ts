import { expect } from 'vitest';

/** Runs `solveWith(options)`, and expects a proof of this optimum, with no bound above it and no plan below on the way. */
export async function expectOptimum(optimum, solveWith) {
  const events = [];
  const result = await solveWith({ onEvent: (event) => events.push(event) });
  const slack = 1e-9 * Math.abs(optimum) + 1e-12;
  expect(result.status).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
  if (optimum === Infinity) return result;
  expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(slack);
  for (const { lowerBound, objective } of events) {
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(optimum + slack);
    expect(objective ?? Infinity).toBeGreaterThanOrEqual(optimum - slack);
  }
  return result;
}
