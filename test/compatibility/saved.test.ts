/** Files that a release wrote must keep their meaning. When a test here fails, mend the reader and never the file. */
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkClaim } from '../../src/cli/claim.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { bnp, scratchFolder } from '../support/cli.js';

const MODELS = readdirSync('models');
const releases = readdirSync('test/saved').filter((name) => /^\d/.test(name));
const folders = releases.flatMap((release) => readdirSync(`test/saved/${release}`).map((name) => `${release}/${name}`));
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const modelNamed = async (name) => (await import(`../../models/${name}/index.ts`)).model;
/** A reader may turn a list into an object with the positions as keys. */
const indexed = (data) => JSON.parse(JSON.stringify(data, (_, part) => (Array.isArray(part) ? { ...part } : part)));
const file = scratchFolder();

test('every model has saved files', () => {
  expect(folders.map((folder) => folder.split('/')[1])).toEqual(expect.arrayContaining(MODELS));
});

describe.each(folders)('%s', (folder) => {
  const at = (name) => `test/saved/${folder}/${name}`;
  const [result, bound] = [json(at('result.json')), json(at('bound.json'))];
  const isJson = existsSync(at('instance.json'));
  const open = async () => {
    const [model, warnings] = [await modelNamed(result.model), []];
    const path = at(isJson ? 'instance.json' : 'instance');
    return { model, warnings, instance: await readInstanceFile(model, path, {}, (line) => warnings.push(line)) };
  };

  test('the instance opens whole', async () => {
    const { instance, warnings } = await open();
    expect(warnings).toEqual([]);
    if (isJson) expect(indexed(instance)).toMatchObject(indexed(json(at('instance.json'))));
  });

  test('the solution is valid at its saved objective, and serves as a start', async () => {
    const { model, instance } = await open();
    const verdict = { objective: expect.closeTo(result.objective, 6), violations: [] };
    const { toPlan, toSolution } = model.formulate(instance);
    for (const name of isJson ? ['result.json'] : ['result.json', 'plan.csv']) {
      const solution = await readSolutionFile(model, instance, at(name));
      expect(model.check(instance, solution)).toEqual(verdict);
      expect(model.check(instance, toSolution(toPlan(solution)))).toEqual(verdict);
    }
  });

  test('the certificate proves its saved bound', async () => {
    const { model, instance } = await open();
    const claimed = bound.upperBound ?? bound.lowerBound;
    const claim = checkClaim(model, instance, bound, bound.objective);
    expect(bound.certificate).not.toBeNull();
    expect(claim.violations).toEqual([]);
    expect(Math.abs(claim.bound - claimed)).toBeLessThanOrEqual(1e-5 * Math.max(1, Math.abs(claimed)));
  });
});

describe('formatVersion', () => {
  const NEWER = 'formatVersion: this release reads version 1, found 2; the file needs a newer release';

  test.each(MODELS)('an instance of %s may state it, and a newer one is refused before its fields', async (name) => {
    const [model, data] = [await modelNamed(name), json(`instances/${name}.json`)];
    expect(model.readInstance({ formatVersion: 1, ...data })).toEqual(model.readInstance(data));
    expect(() => model.readInstance({ ...data, formatVersion: 2, novelty: true })).toThrow(NEWER);
    expect(() => model.readInstance({ ...data, formatVersion: '1' })).toThrow(/found "1"$/);
  });

  test.each(['instance', 'result', 'bound'])('the command names a newer %s file', async (kind) => {
    const at = (name) => `test/saved/0.1.0/technicians/${name}.json`;
    const newer = file(`${kind}.json`, JSON.stringify({ ...json(at(kind)), formatVersion: 2 }));
    const files = kind === 'instance' ? [newer, at('result')] : [at('instance'), newer];
    const { code, stderr } = await bnp('check', 'technicians', ...files);
    expect(code).toBe(2);
    expect(stderr).toContain(`${newer}: ${NEWER}`);
  });

  test('a batch leaves a newer result alone', async () => {
    const text = '{"formatVersion": 2}';
    mkdirSync(file('results'));
    const newer = file('results/technicians.json', text);
    const { code, stderr } = await bnp('batch', 'technicians', 'instances/technicians.json', '--out', file('results'));
    expect([code, readFileSync(newer, 'utf8')]).toEqual([2, text]);
    expect(stderr).toContain(`${newer}: ${NEWER}`);
  });
});
