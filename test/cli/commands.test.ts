import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../models/bus-drivers/index.js';
import { findModel } from '../../src/cli/catalogue.js';
import { cheapestPartition } from '../models/bus-drivers/cases.js';
import { bnp, scratchFolder } from '../support/cli.js';

const file = scratchFolder();
const legs = [
  [300, 400],
  [320, 500],
  [430, 600],
  [540, 700],
  [640, 800],
].map(([start, end], k) => ({ tour: k % 2, start, end, startPos: 'Süd', endPos: 'Süd' }));
const data = { legs, distances: { Süd: { Süd: 10 } } };
const text = JSON.stringify(data, null, 1);
const instance = file('day.json', text);
const optimum = cheapestPartition(model.readInstance(data));

test('solve shows progress on standard error, then a summary and the shifts in clock times', async () => {
  const { code, stdout, stderr } = await bnp('solve', 'bus-drivers', instance);
  expect(code).toBe(0);
  expect(stderr).toMatch(/time +plan +bound +gap +nodes +columns/);
  expect(stdout).toMatch(new RegExp(`Status +optimal.*\nPlan +${optimum}\n`));
  expect(stdout).toMatch(/Shift 0 +05:00-/);
});

test('--json prints the result alone, --out writes the same, and check and --start read it back', async () => {
  const out = file('result.json');
  const { stdout, stderr } = await bnp(
    'solve',
    'bus-drivers',
    instance,
    '--json',
    '--quiet',
    '--out',
    out,
    '--lp',
    'glpk',
  );
  expect(stderr).toBe('');
  expect(readFileSync(out, 'utf8')).toBe(stdout);
  const head = { formatVersion: 1, model: 'bus-drivers', status: 'optimal', stopReason: 'solved' };
  expect(JSON.parse(stdout)).toMatchObject({ ...head, objective: optimum, lowerBound: optimum, gap: 0 });
  const checked = await bnp('check', 'bus-drivers', instance, out, '--json');
  expect(JSON.parse(checked.stdout)).toEqual({ valid: true, objective: optimum, violations: [] });
  const resumed = await bnp('solve', 'bus-drivers', instance, '--json', '--start', out, '--time-limit', '0');
  expect(JSON.parse(resumed.stdout)).toMatchObject({ status: 'feasible', stopReason: 'timeLimit', objective: optimum });
});

test('bound gives a bound, the fractional solution and the duals', async () => {
  const { lowerBound, relaxation } = JSON.parse((await bnp('bound', 'bus-drivers', instance, '--json')).stdout);
  expect(lowerBound).toBeLessThanOrEqual(optimum);
  expect(lowerBound).toBe(Math.ceil(relaxation.value - 1e-6));
  expect(relaxation.duals).toHaveLength(legs.length);
});

test('check exits with 1 and names each violation', async () => {
  const { code, stdout } = await bnp('check', 'bus-drivers', instance, file('bad.json', '{"shifts":[{"legs":[0,1]}]}'));
  expect(code).toBe(1);
  expect(stdout).toMatch(/\[connection\] shift 0: leg 1 cannot follow leg 0/);
  expect(stdout).toMatch(/\[cover\] leg 4 is in no shift/);
});

test('a proof of infeasibility exits with 0', async () => {
  const impossible = file('impossible.json', JSON.stringify({ ...data, rules: { maxDrivingBlock: 60 } }));
  const { code, stdout } = await bnp('solve', 'bus-drivers', impossible, '--json');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'infeasible', objective: null, lowerBound: null, solution: null });
});

test('generate gives the same readable instance for the same seed', async () => {
  const [a, b, c] = await Promise.all(
    ['4', '4', '5'].map((seed) => bnp('generate', 'bus-drivers', '--tours', '3', '--seed', seed)),
  );
  expect(a.stdout).toBe(b.stdout);
  expect(a.stdout).not.toBe(c.stdout);
  expect(new Set(model.readInstance(JSON.parse(a.stdout)).legs.map(({ tour }) => tour)).size).toBe(3);
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', Buffer.from(text, 'latin1')],
])('an instance saved with %s gives the same result', async (name, bytes) => {
  const { stdout } = await bnp('solve', 'bus-drivers', file(`${name}.json`, bytes), '--json');
  expect(JSON.parse(stdout).objective).toBe(optimum);
});

test.each([
  [['solve', 'bus-driver', instance], /did you mean "bus-drivers"/],
  [['solve', 'bus-drivers', file('absent.json')], /absent\.json: no such file/],
  [['solve', 'bus-drivers', file('cut.json', '{\n"legs": [{]')], /cut\.json: line 2, column 11: not valid JSON/],
  [['solve', 'bus-drivers', file('twice.json', '{"legs": [], "legs": []}')], /the key "legs" is given twice/],
  [
    ['solve', 'bus-drivers', file('time.json', text.replace('300', '"early"'))],
    /time\.json: legs\[0\]\.start: expected number, found "early"/,
  ],
  [['solve', 'bus-drivers', instance, '--time-limit', 'soon'], /--time-limit.*Expected a number from 0/],
  [['solve', 'bus-drivers', instance, '--out', instance], /would overwrite the instance/],
  [['solve', 'bus-drivers', instance, '--out', file('no/plan.json')], /no such file or folder/],
  [
    ['solve', 'bus-drivers', instance, '--start', file('none.json', '{"shifts":[]}')],
    /none\.json: not a valid start: leg 0 is in no shift/,
  ],
  [
    ['check', 'bus-drivers', instance, file('cell.csv', '1,0,2,0,0')],
    /cell\.csv: row 1, column 3: expected 0 or 1, found "2"/,
  ],
  [['check', 'bus-drivers', instance, file('next.json', '{"formatVersion":2}')], /reads version 1, found 2/],
  [['check', 'bus-drivers', instance, file('empty.csv', '')], /empty\.csv: the file has no rows/],
  [['solve'], /missing required argument/],
])('bad input exits with 2 and no stack trace: %#', async (args, message) => {
  const { code, stdout, stderr } = await bnp(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('check confirms a named cause of infeasibility, and only for an instance that has it', async () => {
  const hopeless = file('hopeless.json', JSON.stringify({ ...data, legs: [{ ...legs[0], end: 1200 }] }));
  const out = file('cause.json');
  await bnp('bound', 'bus-drivers', hopeless, '--out', out);
  expect(await bnp('check', 'bus-drivers', hopeless, out)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/no plan/),
  });
  expect((await bnp('check', 'bus-drivers', instance, out)).code).toBe(1);
});

test('--version prints the release', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await bnp('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
});

test("a flag's value is not taken for the model", () => {
  const catalogue = { tasks: 'tasks.js', rosters: 'rosters.js' };
  expect(findModel(catalogue, ['batch', '--out', 'rosters', 'tasks', 'day.json']).argument).toBe('tasks');
  expect(findModel(catalogue, ['solve', '--json', 'tasks', 'rosters']).argument).toBe('tasks');
});
