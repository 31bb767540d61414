import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../src/index.js';
import { bnp } from '../support/cli.js';

const SMALL = { shifts: 2, days: 7, employees: 4, workers: 4, batches: 8, meanDemand: 10 };

function otherValue(option, value) {
  if ('choices' in option) return option.choices.find((choice) => choice !== value);
  return 'min' in option ? (value + 1 <= option.max ? value + 1 : option.min) : true;
}

test.each(readdirSync('models'))('no kind of %s heeds an option that names only other kinds', async (name) => {
  const { generator } = (await import(`../../models/${name}/index.ts`)).model;
  const options = Object.entries(generator.options);
  const usual = Object.fromEntries(options.map(([key, option]) => [key, SMALL[key] ?? option.default]));
  const choices = generator.options.kind?.choices ?? [];
  expect(choices).toEqual(expect.arrayContaining(options.flatMap(([, { kinds = [] }]) => kinds)));
  for (const kind of choices) {
    const unheeded = options.filter(([, { kinds }]) => kinds && !kinds.includes(kind));
    const changes = Object.fromEntries(unheeded.map(([key, option]) => [key, otherValue(option, usual[key])]));
    const draw = (values) => generator.generate(new Random(1), { ...usual, kind, ...values });
    expect(draw(changes)).toEqual(draw({}));
  }
});

test('a flag of another kind is refused', async () => {
  const { code, stderr } = await bnp('generate', 'tasks', '--hours', '8');
  expect([code, stderr]).toEqual([2, 'error: --hours is only for --kind selection, and the kind is fewest\n']);
  expect(await bnp('generate', 'tasks', '--hours', '8', '--kind', 'selection')).toMatchObject({ code: 0 });
});
