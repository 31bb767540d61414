import { afterEach, expect, test, vi } from 'vitest';
import { loadEngine } from '../../src/lp/load.js';
import { Master } from '../../src/master/master.js';
import { RoughGeneration } from '../../src/master/rough-generation.js';
import { Control, stopReasonOf } from '../../src/run/control.js';
import { Incumbent } from '../../src/run/incumbent.js';
import { Root } from '../../src/solver/root.js';

const ROWS = 800;
const engine = await loadEngine('highs');

afterEach(() => vi.restoreAllMocks());

/**
 * A large master that never settles, on a clock that only its pricer moves: by `seconds[level]` a call. `levels` has the calls
 * before the first dive, which ends the run.
 */
function slowMaster(seconds, timeLimit = 100) {
  let clock = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * clock);
  const control = new Control({ timeLimit, seed: 1 });
  const levels = [];
  function price({ level: asked }) {
    if (master.scope.openRows < ROWS) {
      control.stop('aborted');
      return { columns: [] };
    }
    const level = Math.min(asked, seconds.length - 1);
    levels.push(level);
    clock += seconds[level];
    const cost = 0.8 ** levels.length;
    return { columns: Array.from({ length: ROWS }, (_, row) => ({ cost, rows: [row], payload: levels.length })) };
  }
  const problem = {
    rows: Array(ROWS).fill({ lower: 1, upper: 1 }),
    blocks: [{ price, heuristicLevels: seconds.length - 1 }],
  };
  const master = new Master({ problem, engine, without: [], control, incumbent: new Incumbent(problem) });
  master.dualGuess = new Float64Array(ROWS).fill(1);
  return { master, levels };
}

async function levelsBeforeDive(seconds) {
  const { master, levels } = slowMaster(seconds);
  await new Root(master).search().catch(stopReasonOf);
  master.dispose();
  return levels;
}

test('a level is not tried while the untried one below it would already be too slow for the pace', async () => {
  const levels = await levelsBeforeDive([1, 8, 64, 512]);
  expect(new Set(levels)).toEqual(new Set([0]));
});

test('slow rounds put off the dive, but not past half of the time', async () => {
  expect(await levelsBeforeDive([1, 512])).toHaveLength(40);
  expect(await levelsBeforeDive([4, 512])).toHaveLength(13);
});

test('a round for a bound first tries the level below the exact one, unless it has been used', async () => {
  const { master, levels } = slowMaster([1, 2, 3, 4]);
  const rough = RoughGeneration.of(master);
  await rough.round({ wantsBound: () => true });
  await rough.round({ wantsBound: () => true });
  master.dispose();
  expect(levels).toEqual([2, 3, 3]);
});
