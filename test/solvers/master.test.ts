/** Exported masters, as the programs `cbc` and `glpsol` and the library HiGHS read them. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { extname } from 'node:path';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { formatMaster } from '../../src/index.js';
import { bnp, scratchFolder } from '../support/cli.js';
import { bruteForce, partitioning, randomGeneral, TRIANGLE } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

const file = scratchFolder();
const highs = await loadHighs();
const GLPSOL_FLAGS = { '.lp': '--lp', '.mps': '--freemps' };

/** The program's log, and what it wrote to the file whose name ends its arguments. */
function run(program, ...args) {
  rmSync(file('answer'), { force: true });
  const log = execFileSync(program, [...args, file('answer')], { encoding: 'utf8', timeout: 120_000 });
  expect(log).not.toMatch(/warning|###|bad image|no match|[1-9]\d* errors/i);
  return { log, answer: readFileSync(file('answer'), 'utf8') };
}

/** Each gives the optimum of the file or of its relaxation, which is infinite if there is no solution. */
const SOLVERS = {
  cbc(path, isRelaxed) {
    const { answer } = run('cbc', path, isRelaxed ? '-initialSolve' : '-solve', '-solution');
    return /^(Integer )?infeasible/i.test(answer)
      ? Infinity
      : Number(/^Optimal - objective value (\S+)/.exec(answer)[1]);
  },
  glpsol(path, isRelaxed) {
    const { log, answer } = run(
      'glpsol',
      GLPSOL_FLAGS[extname(path)],
      path,
      ...(isRelaxed ? ['--nomip'] : []),
      '--write',
    );
    if (/HAS NO (\w+ )?FEASIBLE SOLUTION/.test(log)) return Infinity;
    return Number(/^s (?:mip \d+ \d+ o|bas \d+ \d+ f f) (\S+)/m.exec(answer)[1]);
  },
  highs(path, isRelaxed) {
    const model = highs.createModel();
    try {
      model.options.set({ output_flag: false, mip_rel_gap: 0, solve_relaxation: isRelaxed });
      model.readModel({ format: extname(path).slice(1), data: readFileSync(path, 'utf8') });
      model.run();
      const isInfeasible = model.getModelStatus() === highs.constants.modelStatus.infeasible;
      return isInfeasible ? Infinity : model.info.get('objective_function_value');
    } finally {
      model.dispose();
    }
  },
};

function expectValue(found, expected, place) {
  if (expected === Infinity) expect(found, place).toBe(Infinity);
  else expect(Math.abs(found - expected), `${place}: ${found}`).toBeLessThan(1e-7 * Math.max(1, Math.abs(expected)));
}

const over = (rows, ...variables) => ({ rows, blocks: [], variables });
const real = (cost, rows, more = {}) => ({ cost, rows, ...more });
const whole = (cost, rows, more = {}) => ({ cost, rows, integer: true, ...more });
const FREE = { lower: -Infinity };

/** Each with its integer optimum and its LP value, worked out by hand. */
const CASES = {
  'half of each pair': [partitioning(3, TRIANGLE), 5, 3],
  'an integer above 1': [over([{ lower: 6.5 }], whole(1, [0])), 7, 6.5],
  'a binary': [over([{ upper: 0.5 }], whole(-1, [0], { upper: 1 }), whole(-2, [], { upper: 1 })), -2, -2.5],
  'integers among reals': [
    over([{ lower: 0.5 }, { lower: 0.5 }, { lower: 0.5 }], whole(1, [0]), real(2, [1]), whole(4, [2])),
    6,
    3.5,
  ],
  'both ends of ranges': [
    over(
      [
        { lower: 1.5, upper: 4.5 },
        { lower: 1.5, upper: 4.5 },
        { lower: -7.5, upper: -2.5 },
        { lower: -7.5, upper: -2.5 },
      ],
      ...[whole(1, [0]), whole(-10, [1]), whole(100, [2], FREE), whole(-1000, [3], FREE)],
    ),
    2 - 40 - 700 + 3000,
    1.5 - 45 - 750 + 2500,
  ],
  'a range with one end far off': [over([{ lower: 0.3, upper: 1e17 }], real(1, [0])), 0.3, 0.3],
  'a range whose lower end is far off': [over([{ lower: -1e17, upper: 0.3 }], real(-1, [0])), -0.3, -0.3],
  'free columns': [over([{ lower: -3.5 }, { lower: -1.5 }], whole(1, [0], FREE), real(1, [1], FREE)), -4.5, -5],
  'negative bounds': [
    over(
      [{ lower: -8.5 }, { upper: 9.5 }],
      whole(1, [], { lower: -5, upper: -2 }),
      whole(-10, [], { lower: -5, upper: -2 }),
      whole(100, [0], { ...FREE, upper: -1 }),
      real(-1000, [], { ...FREE, upper: -1.5 }),
      whole(-1, [1], { lower: -4 }),
    ),
    -5 + 20 - 800 + 1500 - 9,
    -5 + 20 - 850 + 1500 - 9.5,
  ],
  'fixed columns': [over([{ lower: -9 }], whole(1, [0], { lower: -2, upper: -2 }), real(-1, [], { upper: 0 })), -2, -2],
  'fractional bounds on integers': [over([], whole(1, [], { lower: 0.5 }), whole(-1, [], { upper: 2.5 })), -1, -2],
  'no integer between the bounds': [over([], whole(1, [], { lower: 0.25, upper: 0.75 })), Infinity, 0.25],
  'empty rows that hold': [over([{ upper: 2 }, { lower: 0, upper: 0 }, { lower: 1 }], whole(3, [2])), 3, 3],
  'an empty row that fails': [over([{ lower: 1 }, { lower: 1 }], whole(3, [1])), Infinity, Infinity],
  'a row without bounds': [over([{}, { lower: 2 }], whole(3, [0, 1], { coefficients: [-5, 1] })), 6, 6],
  'entries that cancel': [over([{ upper: 0 }, { lower: 2 }], whole(3, [0, 0, 1], { coefficients: [1, -1, 1] })), 6, 6],
  'an empty objective': [over([{ lower: 1, upper: 1 }], whole(0, [0], { coefficients: [2] })), Infinity, 0],
  'a column in no row and without a cost': [over([{ lower: 1 }], whole(0, []), real(0, []), real(2, [0])), 2, 2],
  'no rows': [over([], whole(2, [], { lower: 3 })), 6, 6],
  'no columns': [over([{ upper: 1 }]), 0, 0],
  'no columns for a row that needs one': [over([{ lower: 1 }]), Infinity, Infinity],
  'nothing at all': [over([]), 0, 0],
  'a row of 3,000 columns': [
    over([{ lower: 1.5 }], ...Array.from({ length: 3000 }, (_, k) => whole(3000 - k + 1 / 3, [0]))),
    8 / 3,
    2,
  ],
  'tiny numbers': [
    over([{ lower: 1 }], real(1e-4 / 3, [0], { coefficients: [1e-7 / 3] }), real(1e-300, [], { upper: 1e-300 })),
    1000,
    1000,
  ],
  'huge numbers': [over([{ lower: 2.5e12 }], whole(1e15 / 3, [0], { coefficients: [1e12] })), 1e15, 2.5e15 / 3],
  'huge bounds that stand for none': [
    over([{ lower: 1.5, upper: Number.MAX_VALUE }], whole(1, [0], { lower: -1e30, upper: 1e300 })),
    2,
    1.5,
  ],
};

describe.each(['lp', 'mps'])('an .%s file', (format) => {
  const written = async (problem) => {
    const all = problem.blocks.flatMap(({ columns }, block) => columns.map((column) => ({ block, column })));
    return file(`master.${format}`, await formatMaster(problem, all, format));
  };

  describe.each(Object.entries(SOLVERS))('in %s', (solver, optimumOf) => {
    test.each(Object.entries(CASES))('has %s', async (_, [problem, optimum, relaxed]) => {
      const path = await written(problem);
      expectValue(optimumOf(path, false), optimum, 'the optimum');
      expectValue(optimumOf(path, true), relaxed, 'the LP');
    });

    test('has the optimum that brute force finds', () =>
      forRandomCases(40, async (random) => {
        const problem = randomGeneral(random);
        expectValue(optimumOf(await written(problem), false), bruteForce(problem), solver);
      }));
  });

  test.each(readdirSync('models'))('of %s has the LP value of the run, and its integer columns', async (name) => {
    const [path, source] = [file(`${name}.${format}`), `instances/${name}.json`];
    const { model } = await import(`../../models/${name}/index.ts`);
    const instance = model.readInstance(JSON.parse(readFileSync(source, 'utf8')));
    const { relaxation } = JSON.parse((await bnp('bound', name, source, '--master', path, '--json')).stdout);
    const cost = model.maximises?.(instance) ? -relaxation.value : relaxation.value;
    for (const [solver, optimumOf] of Object.entries(SOLVERS)) expectValue(optimumOf(path, true), cost, solver);

    const { variables = [] } = model.formulate(instance).problem;
    const columns = new Set(readFileSync(path, 'utf8').match(/\bc\d+\b/g)).size;
    const integers = columns - variables.filter(({ integer }) => !integer).length;
    expect(run('cbc', path, '-stat', '-initialSolve', '-solution').log).toContain(
      `Original problem has ${integers} integers`,
    );
    expect(run('glpsol', GLPSOL_FLAGS[`.${format}`], path, '--check', '--wglp').log).toContain(
      `\n${integers} integer variables`,
    );
  });
});
