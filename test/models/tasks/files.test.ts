import { expect, test } from 'vitest';
import { model } from '../../../models/tasks/index.js';
import { Random } from '../../../src/index.js';
import { readInstanceFile } from '../../../src/io/instance-file.js';
import { planFormatter, readSolutionFile } from '../../../src/io/solution-file.js';
import { writeTemplate } from '../../../src/io/templates.js';
import { scratchFolder } from '../../support/cli.js';
import { forRandomCases } from '../../support/random.js';
import { bruteForce } from './brute-force.js';
import { drawData, generate, KINDS, selectionCase } from './cases.js';

const file = scratchFolder();

const DAT =
  '# two workers\nType = 1\nJobs = 3\n   0   50\n  50   90\n  20   60\nQualifications = 2\n  2:   1   0\n  1:   2 \n';

test.each([
  ['day.dat', DAT],
  ['day.txt', `\ufeff${DAT.replaceAll('\n', '\r\n\r\n').replaceAll('   ', '\t')}`],
])('%s is read as a shift minimisation file', async (name, text) => {
  expect(await readInstanceFile(model, file(name, text))).toEqual(
    model.readInstance({
      tasks: [
        { id: 0, start: 0, end: 50 },
        { id: 1, start: 50, end: 90 },
        { id: 2, start: 20, end: 60 },
      ],
      workers: [
        { id: 0, cost: 1, tasks: [1, 0] },
        { id: 1, cost: 1, tasks: [2] },
      ],
    }),
  );
});

test.each([
  ['Type = 1', 'Type = 2', 'line 2: expected Type = 1, found 2'],
  ['Jobs = 3', 'Jobs = 4', 'line 7: expected the start and end of job 3, found "Qualifications"'],
  ['Jobs = 3', 'Jobs = 2', 'line 6: expected "Qualifications = " and a number'],
  ['50   90', '50   40', 'line 5: end 40 is not after start 50'],
  ['50   90', '50', 'line 5: expected the start and end of job 1, found 1 number'],
  ['2:   1', '3:   1', 'line 8: it announces 3 jobs, and lists 2'],
  ['1:   2', '1:   3', 'line 9: there is no job 3; they run from 0 to 2'],
  ['1:   2', '1   2', 'line 9: expected the jobs of worker 1'],
  ['ions = 2', 'ions = 3', 'the file ends after 2 of the 3 lines of Qualifications'],
  ['ions = 2', 'ions = 1', 'line 9: expected no more'],
])('a .dat file with "%s" turned into "%s" is refused', (right, wrong, message) =>
  expect(readInstanceFile(model, file('bad.dat', DAT.replace(right, wrong)))).rejects.toThrow(message),
);

test.each(['fewest', 'selection', 'check-in'])('a %s instance is the same as tables', async (kind) => {
  const data = generate(new Random(1), { kind, workers: 3, hours: 48, qualified: 0 });
  await writeTemplate(model, data, `${file(kind)}/`, 'folder');
  const read = await readInstanceFile(model, file(kind));
  const plain = (instance) =>
    JSON.parse(JSON.stringify(instance, (_, value) => (value?.length === 0 ? undefined : value)));
  expect(plain(read)).toEqual(plain(model.readInstance(data)));
});

test('a plan keeps its verdict as a CSV file, with its rows in any order', () =>
  forRandomCases(30, async (random) => {
    const instance = model.readInstance(drawData(random, random.pick(KINDS), 5, 2));
    const solution = model.readSolution(bruteForce(instance));
    const [header, ...rows] = (await planFormatter(model, instance, 'plan.csv'))(solution).trimEnd().split(/\r?\n/);
    const read = await readSolutionFile(
      model,
      instance,
      file('plan.csv', [header, ...random.shuffled(rows)].join('\n')),
    );
    const [before, after] = [solution, read].map((plan) => model.check(instance, plan));
    expect(after.objective).toBeCloseTo(before.objective, 9);
    expect(after.violations.map(({ rule }) => rule)).toEqual(before.violations.map(({ rule }) => rule));
  }));

test.each([
  ['Ada,task,a,0:01,0:03', 'task a cannot move from 0 to 1'],
  ['Ada,brake,,0:03,0:05', 'did you mean "break"'],
  ['Ada,break,a,0:03,0:05', 'a task row has a task, and no other does'],
  ['Ada,shift,,0:03,', 'a shift needs its end'],
  ['Ada,shift,,0:00,0:04\nAda,shift,,0:04,0:08', 'worker Ada has hours in this availability already'],
])('the plan row %s is refused', (rows, message) => {
  const path = file('bad.csv', `worker,activity,task,start,end\n${rows}\n`);
  return expect(readSolutionFile(model, model.readInstance(selectionCase()), path)).rejects.toThrow(message);
});

const HOURS = [{ start: 0, end: 600 }];

test.each([
  [{ workers: [{ id: 'Ada', availabilities: HOURS }, { id: 'Ben' }] }, 'workers[1]: it has no availability'],
  [{ workers: [{ id: 'Ada', availabilities: [] }] }, 'workers[0]: it has no availability'],
  [{ rules: { minShift: 240 } }, 'workers[0]: with a minShift or breaks, each worker needs an availability'],
  [{ walking: { time: 5 }, workers: [{ id: 'Ada', availabilities: HOURS }] }, "tasks[0]: its id is the depot's name"],
])('a default that would surprise is refused (%#)', (part, message) => {
  const data = { tasks: [{ id: 'depot', start: 60, end: 120 }], workers: [{ id: 'Ada' }], ...part };
  expect(() => model.readInstance(data)).toThrow(message);
});
