import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Each has a folder under test/, and needs what `npm test` does without: data, Chromium, the registry, Redis, CBC and GLPK. */
const SPECIAL = ['data', 'browser', 'package', 'queue', 'solvers'];

export default defineConfig({
  test: {
    maxWorkers: Math.min(4, availableParallelism()),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: SPECIAL.map((name) => `test/${name}/**`),
          testTimeout: 120_000,
        },
      },
      ...SPECIAL.map((name) => ({
        test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: 600_000, hookTimeout: 600_000 },
      })),
    ],
  },
});
