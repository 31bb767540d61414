import { InputError } from '../problem/errors.js';

/** Stands in for thread.ts in a browser, through the `browser` field of package.json. */
export class ThreadWorker {
  constructor() {
    throw new InputError(
      'threads: in a browser a solve runs on one thread; to keep the page free, run it in a Web Worker',
    );
  }
}
