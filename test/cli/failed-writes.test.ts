/** Files that cannot be replaced, or written at all. The faults of mounts, users and Windows come from a mock. */
import { execFile } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ResultFile } from '../../src/cli/batch/result-file.js';
import { OutFile } from '../../src/cli/output.js';
import { defineModel } from '../../src/index.js';
import { writeInstanceFiles } from '../../src/io/templates.js';
import { checkWritable, isSameFile, replaceFile } from '../../src/io/write.js';
import { emptyStats } from '../../src/problem/result.js';
import { bnp, scratchFolder } from '../support/cli.js';
import sets from './sets.js';

/** By the name of a function of `node:fs`: what to do in its place, given the real one and the arguments. */
const standIns = vi.hoisted(() => new Map());
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const names = ['fchownSync', 'openSync', 'renameSync', 'statSync', 'writeFileSync', 'writeSync'];
  const wrap =
    (name) =>
    (...args) =>
      standIns.has(name) ? standIns.get(name)(fs[name], ...args) : fs[name](...args);
  return { ...fs, ...Object.fromEntries(names.map((name) => [name, wrap(name)])) };
});

function refuse(name, code, applies = () => true) {
  standIns.set(name, (real, ...args) => {
    if (applies(...args)) throw Object.assign(new Error(code), { code });
    return real(...args);
  });
}

function openInExcel(path, code = 'EBUSY') {
  refuse('renameSync', 'EPERM', (_, target) => target === path);
  refuse('openSync', code, (target, flags) => target === path && flags !== 'r');
}

const file = scratchFolder();
const read = (path) => readFileSync(path, 'utf8');
const isPosix = process.platform !== 'win32';
let said = '';

beforeEach(() => {
  said = '';
  vi.stubEnv('TMPDIR', file('.'));
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    said += text;
    return true;
  });
});
afterEach(() => {
  standIns.clear();
  vi.restoreAllMocks();
});

describe('a file that is replaced', () => {
  test.runIf(isPosix).each([0o664, 0o600, 0o777])('keeps its mode %o', (mode) => {
    chmodSync(file('mode', 'old'), mode);
    replaceFile(file('mode'), 'new');
    expect(statSync(file('mode')).mode & 0o777).toBe(mode);
  });

  test.runIf(process.getuid?.() === 0).each([false, true])('keeps its owner, with chown refused: %s', (isRefused) => {
    chownSync(file('owned', 'old'), 1234, 5678);
    if (isRefused) refuse('fchownSync', 'EPERM');
    replaceFile(file('owned'), 'new');
    expect([statSync(file('owned')), read(file('owned'))]).toMatchObject([{ uid: 1234, gid: 5678 }, 'new']);
  });

  test.runIf(isPosix)('keeps its hard links, and a symbolic link to it even before it exists', () => {
    linkSync(file('one', 'the old text'), file('twin'));
    replaceFile(file('one'), 'new');
    symlinkSync('later', file('latest'));
    replaceFile(file('latest'), 'new');
    expect([read(file('twin')), read(file('later')), lstatSync(file('latest')).isSymbolicLink()]).toEqual([
      'new',
      'new',
      true,
    ]);
  });

  test('may have the longest name', () => {
    const path = file('n'.repeat(255));
    checkWritable(path);
    replaceFile(path, 'new');
    expect(read(path)).toBe('new');
  });

  test.each([
    ['a mount point', 'EBUSY', ['renameSync']],
    ['in a closed folder', 'EACCES', ['openSync', 'writeFileSync']],
    ['mounted in a read-only folder', 'EROFS', ['openSync', 'writeFileSync']],
  ])('is written in place if it is %s', (name, code, calls) => {
    mkdirSync(file(name));
    const path = file(`${name}/plan`, 'old');
    for (const call of calls) refuse(call, code, (draft) => draft !== path);
    checkWritable(path);
    for (const text of ['a longer text', 'short']) {
      replaceFile(path, text);
      expect([read(path), readdirSync(file(name))]).toEqual([text, ['plan']]);
    }
  });

  test('stays whole if the disk fills while it is written in place', () => {
    refuse('renameSync', 'EBUSY');
    standIns.set('writeSync', (real, descriptor, bytes, offset, _, position) => {
      if (position >= 5) throw Object.assign(new Error(), { code: 'ENOSPC' });
      return real(descriptor, bytes, offset, 1, position);
    });
    expect(() => replaceFile(file('tight', 'old'), 'a longer text')).toThrow('the disk is full');
    expect(read(file('tight'))).toBe('old');
  });
});

test.each([
  ['that differ only past 53 bits', 2n ** 60n, 2n ** 60n + 1n],
  ['that the drive does not give', 0n, 0n],
])('files with ids %s are told apart', (_, ...ids) => {
  const paths = [file('a', 'a'), file('b', 'b')];
  standIns.set('statSync', (real, path, options) => {
    const id = ids[paths.indexOf(path)];
    return Object.assign(real(path, options), { ino: options?.bigint ? id : Number(id) });
  });
  expect([isSameFile(paths[0], paths[1]), isSameFile(paths[0], paths[0])]).toEqual([false, true]);
});

describe('a result', () => {
  const [model, instance] = [defineModel(sets), { items: 2 }];
  const inputs = { model, instancePath: file('two.json', JSON.stringify(instance)) };
  const solution = model.readSolution({ columns: [{ payload: [0, 1] }] });
  const plan = { type: 'solution', solution, objective: 2, lowerBound: null, gap: null };
  const result = { ...plan, status: 'optimal', stopReason: 'solved', stats: emptyStats() };
  const placeIn = ({ message }) => /the result is in (.*)/.exec(message)[1];

  test.each(['EBUSY', 'EPERM'])('goes beside a file that stays open in Excel (%s)', async (code) => {
    const path = file(`${code}.json`, '');
    openInExcel(path, code);
    const out = await OutFile.open(path, inputs, instance, []);
    expect(said).toContain('open in another program; close it');
    out.record(plan);
    expect(await out.close(result).catch(placeIn)).toBe(file(`${code}.unsaved.json`));
    expect(JSON.parse(read(file(`${code}.unsaved.json`))).status).toBe('optimal');
  });

  test('is written once a fault in mid-solve has passed, which is told once', async () => {
    const out = await OutFile.open(file('passing.json'), inputs, instance, []);
    refuse('renameSync', 'EDQUOT');
    out.record(plan);
    out.flush();
    expect(said).toMatch(/^warning: .*the disk quota is used up; the run goes on.*\n$/);
    standIns.clear();
    await vi.waitUntil(() => existsSync(file('passing.json')), { timeout: 60_000 });
    expect(JSON.parse(read(file('passing.json'))).objective).toBe(2);
  });

  test('goes to a temporary folder if its disk is full, and to the screen if all are', async () => {
    const out = await OutFile.open(file('full.json'), inputs, instance, []);
    refuse('writeFileSync', 'ENOSPC', (path) => !String(path).includes('bnp-kept-'));
    expect(JSON.parse(read(await out.close(result).catch(placeIn))).objective).toBe(2);
    refuse('writeFileSync', 'ENOSPC');
    await expect(out.close(result)).rejects.toThrow(/the disk is full; .* printed above/);
    expect(JSON.parse(said).objective).toBe(2);
  });

  test('does not replace work that cannot be copied', async () => {
    const out = await OutFile.open(file('mine.json', 'my work'), inputs, instance, []);
    refuse('writeFileSync', 'ENOSPC', (path) => String(path).endsWith('.bak'));
    await expect(out.close(result)).rejects.toThrow(/left as it is.*mine.unsaved.json/);
    expect(read(file('mine.json'))).toBe('my work');
  });

  test.each(['solved', 'aborted'])('of a batch is not lost either, when %s', (stopReason) => {
    const entry = new ResultFile(file(`${stopReason}.json`), model, { ...inputs, instance, digest: '' }, {}, () => {});
    refuse('renameSync', 'EIO');
    expect(() => {
      entry.save({ ...result, stopReason });
      entry.close();
    }).toThrow('the result is in');
    expect(JSON.parse(read(entry.savedIn))).toMatchObject({ objective: 2, stopReason });
  });
});

test('no table of a template is replaced while one is open in Excel', () => {
  const tables = [file('legs.csv', 'mine'), file('settings.csv', 'mine')];
  openInExcel(tables[1]);
  expect(() =>
    writeInstanceFiles(
      tables.map((path) => [path, 'new']),
      () => {},
    ),
  ).toThrow('open in another program');
  expect(tables.map(read)).toEqual(['mine', 'mine']);
});

describe.runIf(existsSync('/dev/full'))('through devices', () => {
  const ON = `test/cli/sets.js ${file('three.json', '{"items": 3}')}`;
  const shell = (command) =>
    new Promise((resolve) => {
      const script = `bnp() { "${process.execPath}" dist/bin/bnp.js "$@"; }; ${command}`;
      execFile('sh', ['-c', script], (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }));
    });

  test('a failed --out stops no other output', async () => {
    const { code, stderr } = await shell(
      `bnp bound ${ON} --out /dev/full --report ${file('r.html')} --master ${file('m.lp')}`,
    );
    expect([code, existsSync(file('r.html')), existsSync(file('m.lp'))]).toEqual([2, true, true]);
    expect(JSON.parse(read(/the disk is full; the result is in (.*)/.exec(stderr)[1])).lowerBound).toBeCloseTo(2);
  });

  test('a result that standard output cannot take is in --out, or else in a temporary file', async () => {
    const saved = await shell(`bnp solve ${ON} --quiet --out ${file('saved.json')} > /dev/full`);
    expect(saved).toMatchObject({ code: 2, stderr: 'error: standard output: the disk is full\n' });
    const { stderr } = await shell(`bnp solve ${ON} --json > /dev/full`);
    for (const path of [file('saved.json'), /the result is in (.*)/.exec(stderr)[1]])
      expect(JSON.parse(read(path)).status).toBe('optimal');
  });

  test('--out /dev/stdout gives the last result to a file that standard output goes to', async () => {
    expect(await shell(`bnp solve ${ON} --quiet --out /dev/stdout > ${file('piped')}`)).toMatchObject({ code: 0 });
    expect(JSON.parse(read(file('piped'))).stopReason).toBe('solved');
  });

  test('progress that cannot be written does not end the solve', async () => {
    expect(await shell(`bnp solve ${ON} 2> /dev/full`)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('optimal'),
    });
  });

  test.each([
    ['bnp generate tasks > /dev/full', 'standard output: the disk is full'],
    ['bnp --help > /dev/full', 'standard output: the disk is full'],
    [`ulimit -f 1; bnp generate tasks > ${file('cut.json')}`, 'standard output: file too large'],
    [`ulimit -f 1; bnp generate tasks --out ${file('big.json')}`, `${file('big.json')}: file too large`],
  ])('output that is cut short is an error of one line: %#', async (command, message) => {
    expect(await shell(command)).toMatchObject({ code: 2, stderr: `error: ${message}\n` });
  });
});

test('an analysis that fails does not take the result with it', async () => {
  const [index, definition] = ['dist/src/index.js', 'test/cli/sets.js'].map(
    (path) => new URL(`../../${path}`, import.meta.url),
  );
  const module = file(
    'study.mjs',
    `import { defineModel } from '${index}';
     import sets from '${definition}';
     const study = { description: 'fails', run: async () => { throw new Error('planted'); } };
     export default { ...defineModel(sets), analyses: { study } };`,
  );
  const { code, stderr } = await bnp(
    'solve',
    module,
    file('one.json', '{"items": 2}'),
    '--study',
    '--out',
    file('studied.json'),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('planted')]);
  expect(JSON.parse(read(file('studied.json'))).status).toBe('optimal');
});
