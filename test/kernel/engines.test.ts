/** Engines that hang, trap or run out of time. */
import { beforeEach, expect, test, vi } from 'vitest';
import { Random, solve } from '../../src/index.js';
import { NumericalError } from '../../src/lp/engine.js';
import { createEngine as createGlpk } from '../../src/lp/glpk.js';
import { partitioning, randomPartitioning, TRIANGLE } from '../support/listed.js';

const faults = vi.hoisted(() => ({ mip: undefined, lp: undefined, instances: 0 }));

// HiGHS, with a hook before each solve. An instance that has failed must not be called again.
vi.mock('../../src/lp/highs.js', async (original) => {
  const { createEngine } = await original();
  return {
    async createEngine() {
      const engine = await createEngine();
      let isSound = true;
      const call = (hook, ...values) => {
        if (!isSound) throw new Error('a broken instance was called');
        isSound = false;
        try {
          hook?.(...values);
          isSound = true;
        } catch (error) {
          isSound = !(error instanceof WebAssembly.RuntimeError);
          throw error;
        }
      };
      faults.instances++;
      return {
        ...engine,
        solveInteger(program, limits) {
          call(faults.mip, limits);
          return engine.solveInteger(program, limits);
        },
        createProgram() {
          const program = engine.createProgram();
          const solveLp = program.solve.bind(program);
          program.solve = (seconds) => {
            call(faults.lp);
            return solveLp(seconds);
          };
          return program;
        },
      };
    },
  };
});

/** One function, `run`, with this body. */
function wasm(...body) {
  const code = [0, ...body, 0x0b];
  const sections = [1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0, 7, 7, 1, 3, ...Buffer.from('run'), 0, 0];
  const bytes = [0, ...Buffer.from('asm'), 1, 0, 0, 0, ...sections, 10, code.length + 2, 1, code.length, ...code];
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports.run;
}

const hang = wasm(0x03, 0x40, 0x0c, 0, 0x0b);
const trap = wasm(0x00);

/** Without enumeration, its root calls the MIP engine. */
function triangle() {
  const problem = partitioning(3, TRIANGLE);
  return { ...problem, blocks: [{ ...problem.blocks[0], enumerate: undefined }] };
}

beforeEach(async () => {
  Object.assign(faults, { mip: undefined, lp: undefined });
  await solve(triangle());
  faults.instances = 0;
});

test.each([
  ['hangs', hang],
  ['traps', trap],
])('a MIP that %s costs one heuristic, and neither the proof nor a later solve', async (_, fault) => {
  faults.mip = fault;
  expect(await solve(triangle(), { timeLimit: 20 })).toMatchObject({ status: 'optimal', objective: 5 });
  expect(faults.instances).toBe(1);
  faults.mip = undefined;
  expect(await solve(triangle())).toMatchObject({ status: 'optimal', objective: 5 });
});

test('an LP that traps is built again on a new instance', async () => {
  let solves = 0;
  faults.lp = () => ++solves === 3 && trap();
  expect(await solve(triangle())).toMatchObject({ status: 'optimal', objective: 5 });
  expect(faults.instances).toBe(1);
});

test('an engine that traps every time is an error', async () => {
  faults.lp = trap;
  await expect(solve(triangle())).rejects.toThrow(/unreachable/);
});

test('an LP that is beyond the engine leaves its node unproved', async () => {
  faults.lp = () => {
    throw new NumericalError();
  };
  expect(await solve(triangle())).toMatchObject({ stopReason: 'incomplete', lowerBound: null });
});

test('under a node limit, a slow MIP changes nothing', async () => {
  const allowed = [];
  faults.mip = ({ seconds }) => allowed.push(seconds);
  const drawn = randomPartitioning(new Random(7), { items: 24 });
  const problem = { ...drawn, blocks: drawn.blocks.map((block) => ({ ...block, enumerate: undefined })) };
  await solve(problem, { nodeLimit: 1, timeLimit: 100 });
  await solve(triangle(), { nodeLimit: 1, timeLimit: 100 });
  // A run is repeatable if it ends within a fifth of its time limit, so no MIP may be cut short before that.
  expect(allowed.length).toBeGreaterThan(0);
  expect(Math.min(...allowed)).toBeGreaterThan(20);
});

test('GLPK out of time gives no solution, however short the limit', async () => {
  const random = new Random(1);
  const program = (await createGlpk()).createProgram();
  const rows = [...Array(120).keys()];
  program.addRows(rows.map(() => ({ lower: 1, upper: Infinity, indices: [], values: [] })));
  program.addColumns(
    rows.concat(rows).map((own) => {
      const indices = rows.filter((row) => row === own || random.next() < 0.02);
      return { cost: 1 + random.next(), lower: 0, upper: Infinity, indices, values: indices.map(() => 1) };
    }),
  );
  const solutions = [];
  for (let k = 0; k < 100; k++) solutions.push(await program.solve(0.001 + 0.005 * random.next()));
  expect(solutions).toContain(undefined);
});
