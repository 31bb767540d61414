import { expect, test } from 'vitest';
import { greedyColumn } from '../../src/index.js';

const column = (cost, ...rows) => ({ cost, rows, payload: null });
const duals = Float64Array.of(5, 1);

/** A block whose pricer answers each level from a list, and notes the levels that it was asked at. */
function answering(...answers) {
  const levels = [];
  const price = ({ level }) => answers[levels[levels.push(level) - 1]];
  return { levels, heuristicLevels: answers.length - 1, price };
}

test('the best column of the first level that has one under the threshold is taken', () => {
  const best = column(2, 0);
  const block = answering({ columns: [column(9, 0)] }, { columns: [column(4, 0, 1), best] }, { columns: [] });
  expect(greedyColumn(block, duals)).toBe(best);
  expect(block.levels).toEqual([0, 1]);
});

test('a column that does not pay is taken only under a threshold that allows it', () => {
  const dear = column(9, 0);
  expect(greedyColumn(answering({ columns: [dear] }), duals)).toBeUndefined();
  expect(greedyColumn(answering({ columns: [dear] }), duals, { threshold: Infinity })).toBe(dear);
});

test('no higher level is asked once a bound rules a column out, or the time is up', () => {
  const bounded = answering({ columns: [], bound: 0 }, { columns: [] });
  expect(greedyColumn(bounded, duals)).toBeUndefined();
  expect(bounded.levels).toEqual([0]);
  const late = answering({ columns: [] }, { columns: [column(0, 0)] });
  expect(greedyColumn(late, duals, { shouldStop: () => late.levels.length > 0 })).toBeUndefined();
});
