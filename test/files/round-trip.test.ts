import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { Random, solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { planFormatter, readSolutionFile } from '../../src/io/solution-file.js';
import { writeTemplate } from '../../src/io/templates.js';
import { forRandomCases } from '../support/random.js';
import { MODELS, scratch } from './support.js';

const { file, folder } = scratch();

const ODD_NAMES = [
  ...['=1+1', '+49 1', '-x', '@SUM(A1)', "'=1", "'plain", '\t=1', 'a;=1', '\u001b[2J', 'two\nlines', ' edge', 'edge '],
  ...['Smith, J.', 'a: 1', 'a|b', '"quoted"', 'back\\slash', '007', '7.0', '1E+03', '#N/A', 'none', 'default', 'Total'],
  ...['<b>&amp;', '_x0041_', 'Süd', 'Su\u0308d', '東京 🚌', 'constructor', 'from', 'id', '6:40', '\ud800'],
];

/** Gives every name in the instance an odd one. The cases' names are a letter or a word, and a number. */
function withOddNames(random, { model, draw }) {
  const [odd, names] = [random.shuffled(ODD_NAMES), new Map()];
  const rename = (name) => names.set(name, names.get(name) ?? odd[names.size]).get(name);
  const instance = draw(random);
  if (instance.legs) {
    const byPosition = (record, change = (value) => value) =>
      Object.fromEntries(Object.entries(record).map(([key, value]) => [rename(key), change(value)]));
    instance.legs = instance.legs.map((leg, k) => ({
      ...leg,
      id: rename(`leg${k}`),
      tour: rename(`tour${leg.tour}`),
      startPos: rename(String(leg.startPos)),
      endPos: rename(String(leg.endPos)),
    }));
    return { ...instance, distances: byPosition(instance.distances, byPosition), extra: byPosition(instance.extra) };
  }
  const text = JSON.stringify(instance).replace(/"([a-z]+\d+|[ab])"/g, (name) => JSON.stringify(rename(name)));
  return model.readInstance(JSON.parse(text));
}

function expectNoFormulas(path) {
  const text = readFileSync(path, 'utf8');
  expect(text).not.toMatch(/[^\P{Cc}\n]|;\s*[=+@]/u);
  for (const cell of parse(text, { bom: true }).flat()) expect(cell).not.toMatch(/^([=+@]|-\D)/);
}

describe.each(MODELS)('$model.name', (subject) => {
  const { model, draw } = subject;

  test.each([
    ['folder', 8],
    ['workbook', 2],
  ])('an instance comes back from a %s as it was, whatever its names', (form, count) =>
    forRandomCases(count, async (random) => {
      const instance = random.next() < 0.4 ? draw(random) : withOddNames(random, subject);
      const path = form === 'folder' ? folder({}) : file('day.xlsx');
      await writeTemplate(model, instance, path, form);
      expect(await readInstanceFile(model, path)).toEqual(instance);
      if (form === 'folder') for (const name of readdirSync(path)) expectNoFormulas(join(path, name));
    }),
  );

  test('a plan costs the same when it is read back with its rows in any order, and serves as a start', async () => {
    const random = new Random(1);
    for (let plans = 0; plans < 2; ) {
      const instance = withOddNames(random, subject);
      const { solution, objective } = await solveInstance(model, instance, {
        threads: 1,
        nodeLimit: 1,
        method: 'root',
      });
      if (!objective) continue;
      plans++;
      const text = (await planFormatter(model, instance, 'plan.csv'))(solution);
      expectNoFormulas(file('plan.csv', text));
      const [header, ...rows] = text.split('\n');
      // Visits that take no time can share a start, and then only their rows give their order.
      const starts = solution.routes?.flatMap(({ visits }, k) => visits.map(({ start }) => `${k} ${start}`)) ?? [];
      const edited = new Set(starts).size < starts.length ? rows : random.shuffled(rows);
      const start = await readSolutionFile(model, instance, file('plan.csv', [header, ...edited].join('\n')));
      expect(model.check(instance, start)).toEqual({ objective: expect.closeTo(objective, 6), violations: [] });
      const resumed = await solveInstance(model, instance, { threads: 1, start, timeLimit: 0 });
      expect(resumed.objective).toBeLessThanOrEqual(objective + 1e-6);
    }
  });
});
