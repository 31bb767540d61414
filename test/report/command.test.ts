import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bnp, scratchFolder } from '../support/cli.js';

const file = scratchFolder();
const ON = ['technicians', 'instances/technicians.json'];
const read = (name) => readFileSync(file(name), 'utf8');

test.each(['solve', 'bound'])('%s --report writes the page, and leaves the JSON alone', async (command) => {
  const { stdout } = await bnp(command, ...ON, '--threads', '1', '--json', '--report', file(`${command}.html`));
  const page = read(`${command}.html`);
  expect(page).toContain(`costs ${JSON.parse(stdout).objective.toFixed(2)}.`);
  expect(page).toMatch(/<h1>technicians.json<.*Cost in its parts.*Plan and bound over time.*Routes on mon/s);
});

test('check --report draws a plan that is not valid, and still exits with 1', async () => {
  const { code } = await bnp('check', ...ON, file('none.json', '{"routes": []}'), '--report', file('check.html'));
  expect(code).toBe(1);
  expect(read('check.html').match(/class="bar [^"]*flagged/g)).toHaveLength(14);
});

test.each([
  ['plan.pdf', [], 'name a .html file'],
  ['missing/plan.html', [], 'plan.html'],
  ['both', ['--out', file('both')], '--report would overwrite'],
])('--report %s is refused before the solve', async (name, flags, message) => {
  const outcome = await bnp('solve', ...ON, '--report', file(name), ...flags);
  expect(outcome).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(existsSync(file(name))).toBe(false);
});

test('--report does not overwrite the plan that it checks', async () => {
  const plan = file('plan', '{"routes": []}');
  expect(await bnp('check', ...ON, plan, '--report', plan)).toMatchObject({ code: 2 });
  expect(read('plan')).toBe('{"routes": []}');
});
