import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readInstanceFile } from '../../src/io/documents.js';
import { bnp } from '../support/cli.js';
import { BUS_DAY, busDrivers, FEED, scratch } from './support.js';

const { file, folder } = scratch();

test('generate writes the same instance as JSON, as a folder and as a workbook', async () => {
  const paths = ['new.json', 'new', 'new.xlsx'].map((name) => file(name));
  for (const path of paths) await bnp('generate', 'bus-drivers', '--tours', '2', '--out', path);
  const [json, ...others] = await Promise.all(paths.map((path) => readInstanceFile(busDrivers, path)));
  expect(others).toEqual([json, json]);
});

test('a feed is planned in its own names, without control characters, and checked under other rules', async () => {
  const feed = folder({ ...FEED, 'stops.txt': FEED['stops.txt'].replace('See', '=See\u001b[2J\u009b') });
  const [day, out] = [['bus-drivers', feed, '--date', '2025-06-11'], file('plan.csv')];
  const solved = await bnp('solve', ...day, '--out', out, '--threads', '1', '--json');
  expect(JSON.parse(solved.stdout).solution.shifts[0].details[1]).toMatchObject({ leg: 'back', to: 'Depot bay 2' });
  expect(solved.stderr).toMatch(/^warning: .*--change-time/);
  expect(solved.stdout + solved.stderr).not.toMatch(/[^\P{Cc}\n]/u);
  expect(readFileSync(out, 'utf8')).toMatch(/^shift,leg,tour,start,end,from,to\n0,out,7,06:00,06:40,Depot,/);
  const checked = await bnp('check', ...day, out, '--rules', file('strict.csv', 'maxSpan,1:00'));
  expect(checked).toMatchObject({ code: 1, stdout: expect.stringContaining('[maxSpan]') });
});

test('--out does not overwrite a table of the instance', async () => {
  const day = folder(BUS_DAY);
  const { code, stderr } = await bnp('solve', 'bus-drivers', day, '--out', join(day, 'legs.csv'));
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('would overwrite the instance') });
});
