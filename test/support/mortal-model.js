/** A user's model for the tests of threads: bus drivers, whose pricer fails on a worker as the instance's name says. */
import { openSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { model as busDrivers } from '../../dist/models/bus-drivers/index.js';

function isFirstToClaim(path) {
  try {
    return openSync(path, 'wx') >= 0;
  } catch {
    return false;
  }
}

export const mortal = {
  ...busDrivers,
  name: 'mortal',
  url: import.meta.url,
  formulate(instance) {
    const formulation = busDrivers.formulate(instance);
    const [block] = formulation.problem.blocks;
    const { price } = block;
    const { fate, marker } = JSON.parse(instance.name);
    let calls = 0;
    block.price = (request) => {
      if (!isMainThread && ++calls === 3) {
        if (fate === 'throws') throw new RangeError('planted');
        if (fate === 'always dies' || (fate === 'dies once' && isFirstToClaim(marker))) process.exit(1);
        while (fate === 'hangs');
      }
      return price(request);
    };
    return formulation;
  },
};
