import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: Math.min(4, availableParallelism()),
    projects: [
      { test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/data/**'], testTimeout: 120_000 } },
      { test: { name: 'data', include: ['test/data/**/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
