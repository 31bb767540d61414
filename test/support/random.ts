import fc from 'fast-check';
import { Random } from '../../src/index.js';

/** Runs a property on seeded random cases. `BNP_CASES=20` multiplies their number, and `BNP_SEED` draws others. */
export function forRandomCases(count, property) {
  const cases = Number(process.env.BNP_CASES ?? 1);
  return fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      await property(new Random(seed));
    }),
    {
      interruptAfterTimeLimit: 100_000 * cases,
      markInterruptAsFailure: true,
      seed: Number(process.env.BNP_SEED ?? 1),
      numRuns: count * cases,
    },
  );
}

/** For calling a model's heuristics by hand. */
export const unhurried = () => ({ random: new Random(1), shouldStop: () => false });
