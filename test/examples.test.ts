import { expect, test } from 'vitest';
import { bnp, node, scratchFolder } from './support/cli.js';

const file = scratchFolder();

test('the cutting-stock example proves 453 rolls, its LP bound of 452.25 rounded up', async () => {
  expect(await node('--import', 'tsx', 'examples/cutting-stock.ts')).toEqual({
    code: 0,
    stdout: 'optimal 453 453\n',
    stderr: '',
  });
});

test.each(['bus-drivers', 'order-pickers', 'technicians', 'cyber-shifts'])(
  'the bundled instance of %s gets a plan that check accepts, by auto on two threads',
  async (model) => {
    const [instance, out] = [`instances/${model}.json`, file(`${model}.json`)];
    const solved = await bnp('solve', model, instance, '--threads', '2', '--gap', '0.02', '--out', out, '--json');
    const { objective, gap } = JSON.parse(solved.stdout);
    expect(gap).toBeLessThanOrEqual(0.02);
    expect(JSON.parse((await bnp('check', model, instance, out, '--json')).stdout)).toEqual({
      valid: true,
      objective,
      violations: [],
    });
  },
);

test('--saving adds the analysis to the result of cyber shifts, and no other model takes it', async () => {
  const { stdout } = await bnp(
    'solve',
    'cyber-shifts',
    'instances/cyber-shifts.json',
    '--saving',
    '--gap',
    '0.05',
    '--json',
  );
  expect(Object.keys(JSON.parse(stdout).analyses)).toEqual(['saving']);
  expect(await bnp('solve', 'bus-drivers', 'instances/bus-drivers.json', '--saving')).toMatchObject({
    code: 2,
    stderr: 'error: --saving does not apply to bus-drivers\n',
  });
});
