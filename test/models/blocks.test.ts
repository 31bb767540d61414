import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const MEMBERS = ['min', 'max', 'minCost', 'heuristicLevels', 'dependent', 'price', 'enumerate', 'columnOf'];

test.each(readdirSync('models'))('a copy of a block of %s has all that the block has', async (name) => {
  const { model } = await import(`../../models/${name}/index.ts`);
  const instance = model.readInstance(JSON.parse(readFileSync(`instances/${name}.json`, 'utf8')));
  for (const block of model.formulate(instance).problem.blocks) {
    const copy = { ...block };
    expect(MEMBERS.filter((member) => copy[member] !== block[member])).toEqual([]);
  }
});
