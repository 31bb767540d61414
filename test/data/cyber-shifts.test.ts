import { describe, expect, it } from 'vitest';
import { model } from '../../models/cyber-shifts/index.js';
import { Random, solveInstance } from '../../src/index.js';
import { readJson, readRecords } from '../support/data.js';

const CENT = 0.01;

describe.each(readRecords('cyber-shifts', 'best-known.csv'))('$instance', (listed) => {
  const instance = model.readInstance(readJson('cyber-shifts', `${listed.instance}.json`));
  const [best, bound] = [Number(listed.best_value), Number(listed.lower_bound)];

  it('is what the generator draws from its seed', () => {
    const [surges, seed, scale = 'x1'] = listed.instance.split('-');
    const values = { surges, scale: Number(scale.slice(1)), weeks: 2, wrap: false };
    const drawn = model.readInstance(model.generator.generate(new Random(Number(seed)), values));
    expect({ ...drawn, name: instance.name }).toEqual(instance);
  });

  it('has a listed solution that checks at the listed value, and serves as a start', async () => {
    const start = model.readSolution(readJson('cyber-shifts', 'solutions', `${listed.instance}.json`));
    expect(model.check(instance, start)).toEqual({ objective: expect.closeTo(best, 1.7), violations: [] });
    expect((await solveInstance(model, instance, { start, timeLimit: 0 })).objective).toBeLessThan(best + CENT);
  });

  it('gets within 0.5%, with no bound above the best value and no plan below the listed bound', async () => {
    const { objective, lowerBound, gap } = await solveInstance(model, instance, {
      gap: 0.005,
      timeLimit: Infinity,
      nodeLimit: 2000,
    });
    expect(gap).toBeLessThanOrEqual(0.005);
    expect(lowerBound).toBeLessThan(best + CENT);
    expect(objective).toBeGreaterThan(bound - CENT);
  });
});
