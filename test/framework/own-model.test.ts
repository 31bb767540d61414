import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { bnp, scratchFolder } from '../support/cli.js';
import { shell } from '../support/install.js';
import { TRIANGLE } from '../support/listed.js';

const file = scratchFolder();
const library = JSON.stringify(pathToFileURL('dist/src/index.js').href);

/** Picks among listed sets `[cost, ...items]`, each item once. `change` is code that may alter `block` or `model`. */
const moduleWith = (name, change = '') =>
  file(
    `${name}.mjs`,
    `import { branchOnRows, defineModel } from ${library};
    const problem = ({ items, sets }) => {
      const columnOf = (k) => ({ cost: sets[k][0], rows: sets[k].slice(1), payload: k });
      const block = { max: items, columnOf, price({ duals, costWeight }) {
        const costs = sets.map(([cost, ...rows]) => rows.reduce((sum, row) => sum - duals[row], costWeight * cost));
        const bound = Math.min(...costs);
        return { columns: [columnOf(costs.indexOf(bound))], bound };
      } };
      alter(block);
      return { rows: Array(items).fill({ lower: 1, upper: 1 }), blocks: [block], branching: [branchOnRows()] };
    };
    let alter = () => {};
    let model = { name: 'sets', problem };
    ${change}
    export default model;`,
  );
const model = moduleWith('sets');
const instance = file('triangle.json', JSON.stringify({ items: 3, sets: TRIANGLE }));
const singles = file('singles.json', JSON.stringify({ columns: [3, 4, 5].map((payload) => ({ payload })) }));
const json = async (...args) => {
  const { code, stdout } = await bnp(...args, '--json');
  return { code, ...JSON.parse(stdout) };
};

test('a module with rows and a pricer gets solve on threads, check, and a report', async () => {
  const [out, page] = [file('plan.json'), file('plan.html')];
  const solved = await json('solve', model, instance, '--threads', '2', '--out', out, '--report', page);
  expect(solved).toMatchObject({ code: 0, model: 'sets', status: 'optimal', objective: 5 });
  expect(await json('check', model, instance, out)).toEqual({ code: 0, valid: true, objective: 5, violations: [] });
  expect(readFileSync(page, 'utf8')).toMatch(/triangle\.json/);
});

test.skipIf(process.platform === 'win32')('check reads a plan from a pipe', async () => {
  const { stdout } = await shell(
    `cat "${singles}" | node dist/bin/bnp.js check "${model}" "${instance}" /dev/stdin`,
    '.',
  );
  expect(stdout).toBe('Valid, at cost 9\n');
});

test('check names a payload that is no column, and a row that is not met', async () => {
  const messageFor = async (payloads) => {
    const plan = file(`${payloads}.json`, JSON.stringify({ columns: payloads.map((payload) => ({ payload })) }));
    const { code, violations } = await json('check', model, instance, plan);
    return `${code} ${violations[0].message}`;
  };
  expect(await messageFor([0, 9])).toMatch(/^1 columns\[1\]: /);
  expect(await messageFor([0])).toBe('1 row 2 adds up to 0; expected 1');
});

test("bound measures someone's solution, and check derives the bound again or refuses a raised one", async () => {
  const [out, master] = [file('bound.json'), file('master.lp')];
  const result = await json('bound', model, instance, '--start', singles, '--out', out, '--master', master);
  expect(result).toMatchObject({ objective: 9, lowerBound: expect.closeTo(3, 7), gap: expect.closeTo(2 / 3, 7) });
  expect(result.relaxation.columns.map(({ count }) => count)).toEqual(Array(3).fill(expect.closeTo(0.5, 7)));
  expect(readFileSync(master, 'utf8')).toMatch(/^min/m);
  expect(await json('check', model, instance, out)).toMatchObject({
    code: 0,
    valid: true,
    objective: 9,
    lowerBound: expect.closeTo(3, 7),
  });

  const { code: _, ...saved } = result;
  const forged = file(
    'forged.json',
    JSON.stringify({ ...saved, lowerBound: 6, certificate: { ...saved.certificate, duals: [2, 2, 2] } }),
  );
  const verdict = await json('check', model, instance, forged);
  expect(verdict).toMatchObject({ code: 1, valid: false, violations: [{ rule: 'certificate' }] });
  expect(verdict.lowerBound).toBeLessThanOrEqual(3);
});

test('a proof that there is no plan is certified too', async () => {
  const [hopeless, out] = [file('hopeless.json', JSON.stringify({ items: 4, sets: TRIANGLE })), file('none.json')];
  expect(await json('bound', model, hopeless, '--out', out)).toMatchObject({ status: 'infeasible' });
  expect(await json('check', model, hopeless, out)).toMatchObject({ code: 0, valid: true, infeasible: true });
});

test('a model that maximises has its objective and an upper bound in its own sense', async () => {
  const maximiser = moduleWith(
    'maximiser',
    `const base = defineModel(model);
    const check = (...args) => ({ ...base.check(...args), objective: -base.check(...args).objective });
    model = { ...base, check, maximises: () => true };`,
  );
  // The three pairs are worth 10 each, and a single is worth 1.
  const prizes = file(
    'prizes.json',
    JSON.stringify({ items: 3, sets: TRIANGLE.map(([cost, ...rows]) => [cost === 2 ? -10 : -1, ...rows]) }),
  );
  const out = file('upper.json');
  expect(await json('solve', maximiser, prizes)).toMatchObject({ status: 'optimal', objective: 11, upperBound: 11 });
  const upperBound = expect.closeTo(15, 6);
  expect(await json('bound', maximiser, prizes, '--start', singles, '--out', out)).toMatchObject({
    objective: 3,
    lowerBound: null,
    upperBound,
    gap: expect.closeTo(0.8, 6),
  });
  expect(await json('check', maximiser, prizes, out)).toMatchObject({ valid: true, objective: 3, upperBound });
});

test('--follow says what it checked, and names a fault of the model with code 2', async () => {
  const { stdout } = await bnp('solve', model, instance, '--follow', singles);
  expect(stdout).toMatch(
    /Self-check +no fault found\n +[1-9]\d* columns costed again\n +0 bounds .*needs an enumerate/,
  );
  const cheat = moduleWith(
    'cheat',
    'alter = (block) => { const { price } = block; block.price = (request) => ({ ...price(request), bound: 99 }); };',
  );
  expect(await bnp('solve', cheat, instance, '--self-check', '--quiet')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error in the model: the pricer of block 0 stated the bound 99/),
  });
});

test("an error in the user's pricer shows its place, and --out keeps the best plan", async () => {
  const broken = moduleWith('broken', "alter = (block) => { block.price = () => { throw new Error('planted'); }; };");
  const out = file('kept.json');
  const { code, stdout, stderr } = await bnp('solve', broken, instance, '--start', singles, '--out', out, '--json');
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/error in the model: Error: planted\n.*broken\.mjs/);
  expect(JSON.parse(readFileSync(out, 'utf8')).objective).toBe(9);
});

test('a fault that is not in the module exits with 3', async () => {
  const unbounded = moduleWith(
    'unbounded',
    'model.problem = () => ({ rows: [], blocks: [], variables: [{ cost: -1, rows: [] }] });',
  );
  expect(await bnp('solve', unbounded, instance, '--quiet')).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/^internal error: /),
  });
});

test.each([
  ['a missing file', () => ['solve', file('absent.js'), instance], /absent\.js: no such file/],
  ['bad syntax', () => ['solve', file('bad.mjs', 'export {'), instance], /bad\.mjs: SyntaxError/],
  ['no model', () => ['solve', file('empty.mjs', 'export const x = 1;'), instance], /must export one model.*found 0/],
  ['no generator', () => ['generate', model], /has no generator/],
  [
    'a plan that nothing can cost',
    () => ['check', moduleWith('trusting', 'alter = (block) => { block.columnOf = undefined; };'), instance, singles],
    /singles\.json: columns\[0\]: block 0 needs a columnOf/,
  ],
])('%s is refused', async (_, args, message) => {
  expect(await bnp(...args())).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
