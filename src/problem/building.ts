/**
 * Long steps that have nothing to show until they end, such as building a graph. Their loops call `heedLimits`, which
 * unwinds them once time or memory is out. A build never yields, so those under way are a stack, and no loop has to
 * be handed a clock.
 */
import { InputError } from './errors.js';
import { measureHeap } from './heap.js';

const STEPS_PER_POLL = 2000;
/** A build gets this long even if time is out, so that a small instance has its first plan under any limit. */
const GRACE_MILLISECONDS = 250;
const MILLISECONDS_PER_MEASURE = 5;
/** Where the heap cannot be measured, a build may keep this many items: some two gigabytes of nodes. */
const MOST_ITEMS = 5e7;

interface Build {
  readonly shouldStop: () => boolean;
  readonly graceEnds: number;
}

class CutShort extends Error {}

/** The outermost first. */
const builds: Build[] = [];
let stepsSincePoll = 0;
let itemsSincePoll = 0;
let itemsInBuild = 0;
let measuredAt = -Infinity;

/**
 * Call this in the loops of a build, with about the number of steps since the last call; it costs next to nothing. Once
 * time is out it throws, which ends `formulate` or the nearest `unlessStopped`. So store only what is complete.
 *
 * If each step keeps an item, such as a node, give the `cause`: the setting that makes them many, and what to do about
 * it. That is the message of the `InputError` if the heap is about to run out.
 */
export function heedLimits(steps: number, cause?: string): void {
  stepsSincePoll += steps;
  if (stepsSincePoll >= STEPS_PER_POLL) heedTime();
  if (cause === undefined) return;
  itemsSincePoll += steps;
  if (itemsSincePoll >= STEPS_PER_POLL) heedMemory(cause);
}

/** What `build` gives, or nothing if `heedLimits` ends it since `shouldStop` is true. */
export function unlessStopped<Built>(shouldStop: () => boolean, build: () => Built): Built | undefined {
  return unlessCutShort(() => building(shouldStop, build));
}

/** Sets the limit that `heedLimits` heeds during `build`, beside those of any builds around it. */
export function building<Built>(shouldStop: () => boolean, build: () => Built): Built {
  builds.push({ shouldStop, graceEnds: performance.now() + GRACE_MILLISECONDS });
  try {
    return build();
  } finally {
    builds.pop();
    if (builds.length === 0) itemsInBuild = 0;
  }
}

export function unlessCutShort<Built>(build: () => Built): Built | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof CutShort) return undefined;
    throw error;
  }
}

function heedTime(): void {
  stepsSincePoll = 0;
  const now = performance.now();
  for (const { shouldStop, graceEnds } of builds) if (now > graceEnds && shouldStop()) throw new CutShort();
}

function heedMemory(cause: string): void {
  itemsInBuild += builds.length > 0 ? itemsSincePoll : 0;
  itemsSincePoll = 0;
  const now = performance.now();
  if (Math.abs(now - measuredAt) < MILLISECONDS_PER_MEASURE) return;
  measuredAt = now;
  const heap = measureHeap();
  if (heap ? !heap.isFull : itemsInBuild <= MOST_ITEMS) return;
  const remedy = heap
    ? `The ${heap.megabytes} MB that Node may use are too few for this; NODE_OPTIONS=--max-old-space-size=${2 * heap.megabytes} allows twice that`
    : 'This takes too much memory';
  throw new InputError(`${cause}. ${remedy}`);
}
