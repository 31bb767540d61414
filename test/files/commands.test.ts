import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { defineGenerate } from '../../src/cli/generate.js';
import { checkOutput } from '../../src/cli/overwrite.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { bnp } from '../support/cli.js';
import { BUS_DAY, busDrivers, FEED, scratch } from './support.js';

const { file, folder } = scratch();

test('generate writes the same instance as JSON, as a folder and as a workbook', async () => {
  const paths = ['new.json', 'new', 'new.xlsx'].map((name) => file(name));
  for (const path of paths) {
    const command = defineGenerate(new Command(), busDrivers.generator, busDrivers);
    await command.parseAsync(['--tours', '2', '--out', path], { from: 'user' });
  }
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
  const renamed = file('renamed.csv', readFileSync(out, 'utf8').replace(/^0,/gm, '"Anna\u009b\nValid",'));
  const checked = await bnp('check', ...day, renamed, '--rules', file('strict.csv', 'maxSpan,1:00'));
  expect(checked).toMatchObject({ code: 1, stdout: expect.stringContaining('[maxSpan] shift Anna\ufffd\ufffdValid:') });
});

test('output may go beside the tables of an instance, but not over them or over its rules', () => {
  const [day, rules] = [folder(BUS_DAY), file('own.csv', 'maxSpan,600')];
  const writing = (path) => () => checkOutput('--out', path, { model: busDrivers, instancePath: day, rules });
  for (const path of [join(day, 'legs.csv'), join(day, 'positions.csv'), rules])
    expect(writing(path)).toThrow('would overwrite');
  expect(writing(join(day, 'plan.csv'))).not.toThrow();
});
