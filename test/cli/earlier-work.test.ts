/** What a command does with a file that is there already. */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { model as busDrivers } from '../../models/bus-drivers/index.js';
import { OutFile } from '../../src/cli/output.js';
import { emptyStats } from '../../src/problem/result.js';
import { bnp, scratchFolder } from '../support/cli.js';

const file = scratchFolder();
const read = (name) => readFileSync(file(name), 'utf8');
const objectiveIn = (name) => JSON.parse(read(name)).objective;
const namesLike = (stem) =>
  readdirSync(file('.'))
    .filter((name) => name.startsWith(`${stem}.`))
    .sort();

const SETS = 'test/cli/sets.js';
const three = file('three.json', '{"items": 3}');
const singles = file('singles.json', JSON.stringify({ columns: [0, 1, 2].map((item) => ({ payload: [item] })) }));
const pair = file('pair.json', JSON.stringify({ columns: [{ payload: [0, 1] }, { payload: [2] }] }));
const solve = (out, ...flags) => bnp('solve', SETS, three, '--threads', '1', '--quiet', '--out', file(out), ...flags);
const from = (start) => ['--start', start, '--time-limit', '0'];

test.each([
  ['day/', 'day/legs.csv'],
  ['day.json', 'day.json'],
  ['day.xlsx', 'day.xlsx'],
])('generate --out %s backs up each edit, and nothing else', async (out, edited) => {
  const generate = () => bnp('generate', 'bus-drivers', '--tours', '2', '--out', file(out));
  await generate();
  const template = read(edited);
  expect(await generate()).toMatchObject({ code: 0, stderr: '' });
  for (const [work, backup] of [
    ['first edit', `${edited}.bak`],
    ['second edit', `${edited}.2.bak`],
  ]) {
    file(edited, work);
    expect(await generate()).toMatchObject({ code: 0, stderr: expect.stringContaining(`kept in ${file(backup)}\n`) });
  }
  expect([edited, `${edited}.bak`, `${edited}.2.bak`].map(read)).toEqual([template, 'first edit', 'second edit']);
  expect(await bnp('solve', 'bus-drivers', file(out), '--quiet', '--time-limit', '0')).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test('a better plan is set aside, and each later run says where it is', async () => {
  await solve('best.json');
  const best = read('best.json');
  for (const [start, objective] of [
    [pair, 5],
    [singles, 9],
  ]) {
    const { code, stderr } = await solve('best.json', ...from(start));
    expect([code, objectiveIn('best.json')]).toEqual([0, objective]);
    expect(stderr).toContain(`2 against ${objective}; that is kept in ${file('best.better.json')}`);
  }
  expect(read('best.better.json')).toBe(best);
  expect(await solve('best.json')).toMatchObject({ code: 0, stderr: '' });
  expect(namesLike('best')).toEqual(['best.better.json', 'best.json']);
});

test('a still better plan gets a copy of its own', async () => {
  for (const flags of [from(pair), from(singles), [], from(singles)]) await solve('steps.json', ...flags);
  expect(['steps.json', 'steps.better.json', 'steps.2.better.json'].map(objectiveIn)).toEqual([9, 5, 2]);
});

test('bound --out keeps a better plan too, and a proof counts between equal plans', async () => {
  await solve('bound.json');
  await bnp('bound', SETS, three, '--start', singles, '--out', file('bound.json'));
  expect(['bound.json', 'bound.better.json'].map(objectiveIn)).toEqual([9, 2]);
  await solve('proof.json');
  expect((await solve('proof.json', ...from(file('proof.json')))).stderr).toContain('proved 2 optimal');
  expect(JSON.parse(read('proof.better.json')).status).toBe('optimal');
});

test('where a model maximises, the larger plan is the better', async () => {
  const items = file('items.json', '{"values": [1, 5, 7], "isCheckable": true}');
  const run = (...flags) =>
    bnp('solve', 'test/queue/two-items.js', items, '--quiet', '--out', file('most.json'), ...flags);
  const poor = from(file('poor.json', '{"columns": [{"payload": 0}]}'));
  await run(...poor);
  expect((await run()).stderr).toBe('');
  await run(...poor);
  expect(['most.json', 'most.better.json'].map(objectiveIn)).toEqual([1, 12]);
});

test('a plan that the model cannot cost from a file is taken at its word', async () => {
  const blind = file('blind.json', '{"items": 3, "isCheckable": false}');
  const run = (...flags) => bnp('solve', SETS, blind, '--quiet', '--out', file('word.json'), ...flags);
  await run();
  expect((await run()).stderr).toBe('');
  await run('--time-limit', '0');
  expect(['word.json', 'word.better.json'].map(objectiveIn)).toEqual([9, 2]);
});

test('the result for another instance is replaced without a word', async () => {
  await bnp('solve', SETS, file('two.json', '{"items": 2}'), '--out', file('other.json'));
  expect(await solve('other.json', ...from(singles))).toMatchObject({ code: 0, stderr: '' });
  expect([namesLike('other'), objectiveIn('other.json')]).toEqual([['other.json'], 9]);
});

test('a run that is killed leaves the better plan where it was', async () => {
  await solve('killed.json');
  const [best, marker] = [read('killed.json'), file('priced')];
  const slow = file('slow.json', JSON.stringify({ items: 3, marker, hangs: true }));
  const running = bnp('solve', SETS, slow, '--start', singles, '--out', file('killed.json'));
  await vi.waitUntil(() => existsSync(marker), { timeout: 60_000 });
  running.child.kill('SIGKILL');
  await running;
  expect(read('killed.json')).toBe(best);
});

test('a better plan that another run writes meanwhile is kept', async () => {
  const legs = [0, 1].map((k) => ({ tour: 0, start: 300 + 60 * k, end: 360 + 60 * k, startPos: 'A', endPos: 'A' }));
  const data = { legs, distances: { A: { A: 0 } } };
  const inputs = { model: busDrivers, instancePath: file('legs.json', JSON.stringify(data)) };
  const instance = busDrivers.readInstance(data);
  const out = await OutFile.open(file('race.json'), inputs, instance, []);
  const theirs = '{"shifts": [{"legs": [0, 1]}]}';
  file('race.json', theirs);
  const solution = busDrivers.readSolution({ shifts: [{ legs: [0] }, { legs: [1] }] });
  const { objective } = busDrivers.check(instance, solution);
  out.record({ type: 'solution', solution, objective });
  await out.close({ status: 'feasible', solution, objective, stats: emptyStats() });
  expect([read('race.better.json'), objectiveIn('race.json')]).toEqual([theirs, objective]);
});

test('a better CSV plan is kept, and so is an edited one', async () => {
  const ON = ['bus-drivers', 'instances/bus-drivers.json'];
  const run = (...flags) => bnp('solve', ...ON, '--threads', '1', '--quiet', '--out', file('plan.csv'), ...flags);
  const { legs } = JSON.parse(readFileSync(ON[1], 'utf8'));
  const poor = from(file('alone.json', JSON.stringify({ shifts: legs.map((_, leg) => ({ legs: [leg] })) })));
  await run('--gap', '0.1');
  const good = read('plan.csv');
  await run(...poor);
  expect(read('plan.better.csv')).toBe(good);
  expect(read('plan.csv')).not.toBe(good);
  const named = read('plan.csv').replace(/^0,/m, 'Anna,');
  file('plan.csv', named);
  await run(...poor);
  expect(read('plan.csv.bak')).toBe(named);
});

test.each(readdirSync('models'))(
  'a second run of %s knows its own table and report, and copies neither',
  async (name) => {
    const outputs = ['--out', file(`${name}.csv`), '--report', file(`${name}.html`)];
    const run = (...flags) =>
      bnp('solve', name, `instances/${name}.json`, '--threads', '1', '--quiet', ...flags, ...outputs);
    await run('--gap', '1');
    expect(await run('--gap', '0.05', '--start', outputs[1])).toMatchObject({ code: 0, stderr: '' });
  },
);

test.each([
  ['--out', 'notes.json'],
  ['--report', 'notes.html'],
  ['--master', 'notes.lp'],
  ['--master', 'notes.mps'],
])("%s %s backs up a person's file, and not its own", async (flag, name) => {
  const bound = (instance) => bnp('bound', SETS, instance, '--quiet', flag, file(name));
  file(name, '{"mine": true}');
  expect(await bound(three)).toMatchObject({ code: 0, stderr: expect.stringContaining(`${name}.bak`) });
  expect(await bound(file('four.json', '{"items": 4}'))).toMatchObject({ code: 0, stderr: '' });
  expect(read(`${name}.bak`)).toBe('{"mine": true}');
});

test('a batch keeps every result that it replaces', async () => {
  for (const items of [2, 3, 4]) {
    file('depot.json', JSON.stringify({ items }));
    await bnp('batch', SETS, file('depot.json'), '--out', file('results'), '--threads', '1');
  }
  const itemsIn = (name) => JSON.parse(read(`results/${name}`)).solution.columns[0].payload.length;
  expect(['depot.json.bak', 'depot.json.2.bak', 'depot.json'].map(itemsIn)).toEqual([2, 3, 4]);
});

mkdirSync(file('real'));
symlinkSync(file('real'), file('linked'), 'junction');
const module = file('model.mjs', readFileSync(SETS));
test.each([
  [['solve', SETS, three, '--out', ''], /--out: the name is empty/],
  [['solve', SETS, three, '--out', `${file('absent')}/`], /this is a folder/],
  [['solve', SETS, three, '--report', `${file('absent')}/`], /this is a folder/],
  [['bound', SETS, three, '--master', `${file('absent.lp')}/`], /this is a folder/],
  [['check', SETS, three, singles, '--report', `${file('absent')}/`], /this is a folder/],
  [['solve', module, three, '--out', module], /would overwrite the model/],
  [['solve', SETS, three, '--out', file('real/both'), '--report', file('linked/both')], /--report would overwrite/],
  [['batch', SETS, three, '--out', ''], /--out: the name is empty/],
  [['batch', SETS, three, '--out', `${three}/results`], /no such folder/],
  [['generate', 'tasks', '--out', ''], /--out: the name is empty/],
])('an output that could not be written is refused before any work: %#', async (args, message) => {
  expect(await bnp(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});
