import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../models/technicians/index.js';
import { openReport } from '../../src/cli/report.js';
import { bnp, scratchFolder } from '../support/cli.js';

const file = scratchFolder();
const ON = ['technicians', 'instances/technicians.json'];
const read = (name) => readFileSync(file(name), 'utf8');

test('bound --report writes the page, and check --report goes by the certificate', async () => {
  const result = JSON.parse((await bnp('bound', ...ON, '--json', '--report', file('bound.html'))).stdout);
  expect(read('bound.html')).toContain(`costs ${result.objective.toFixed(2)}.`);
  expect(read('bound.html')).toMatch(/<h1>technicians.json<.*in its parts.*Plan and bound over time.*Routes on mon/s);

  const raised = JSON.stringify({ ...result, solution: null, lowerBound: result.lowerBound + 1 });
  await bnp('check', ...ON, file('raised.json', raised), '--report', file('raised.html'));
  expect(read('raised.html')).toContain('The certificate in the file does not hold.');
});

test('check --report draws a plan that is not valid, and still exits with 1', async () => {
  const { code } = await bnp('check', ...ON, file('none.json', '{"routes": []}'), '--report', file('check.html'));
  expect(code).toBe(1);
  expect(read('check.html').match(/class="bar [^"]*flagged/g)).toHaveLength(14);
});

test('solve refuses a report that would overwrite its other output, before it solves', async () => {
  const outcome = await bnp('solve', ...ON, '--report', file('both'), '--out', file('both'));
  expect(outcome).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining('--report would overwrite') });
});

test('a report is refused if it is named as another kind of file, has no folder, or links to an input', async () => {
  const plan = file('plan.json', '{}');
  symlinkSync(plan, file('link.html'));
  const open = (name) => openReport(file(name), { model, instancePath: ON[1] }, [plan]);
  await expect(open('plan.pdf')).rejects.toThrow('name a .html file');
  await expect(open('missing/plan.html')).rejects.toThrow('no such file or folder');
  await expect(open('link.html')).rejects.toThrow('--report would overwrite');
});
