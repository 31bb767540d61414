/** What the heap has room for. Node's modules are asked for at run time, so that a bundle for a browser has none. */
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

/** A share of the old generation. V8 ends the process once its collections keep leaving more than 0.8 in use. */
const MOST_ALIVE = 0.78;
/** What is in use includes garbage, and only a collection tells how much. This far on, one is worth its time. */
const MOST_IN_USE = 0.82;
/** The heap's limit counts three halves of the new space, in which nothing stays. */
const YOUNG_PER_NEW_SPACE = 1.5;

interface Host {
  getBuiltinModule?(name: 'node:v8'): typeof V8;
  getBuiltinModule?(name: 'node:vm'): typeof Vm;
}

export interface Heap {
  /** As `--max-old-space-size` counts them. */
  readonly megabytes: number;
  readonly isFull: boolean;
}

/** The new space reaches its full size early in a large build, and shrinks again as memory runs short. */
let largestNewSpace = 0;

/** This thread's heap; nothing where the host does not tell, as in a browser. */
export function measureHeap(): Heap | undefined {
  const host = globalThis.process as Host | undefined;
  const v8 = host?.getBuiltinModule?.('node:v8');
  const vm = host?.getBuiltinModule?.('node:vm');
  if (!v8 || !vm) return undefined;
  const newSpace = () => v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  largestNewSpace = Math.max(largestNewSpace, newSpace()?.space_size ?? 0);
  const limit = v8.getHeapStatistics().heap_size_limit - YOUNG_PER_NEW_SPACE * largestNewSpace;
  const share = () => (v8.getHeapStatistics().used_heap_size - (newSpace()?.space_used_size ?? 0)) / limit;
  const megabytes = Math.round(limit / 2 ** 20);
  if (share() <= MOST_IN_USE) return { megabytes, isFull: false };
  // A context that is made under this flag has the collector as a global.
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('globalThis.gc?.()');
  return { megabytes, isFull: share() > MOST_ALIVE };
}
