import type { Context, Script } from 'node:vm';

/** Asked for at run time, so that a bundle for a browser does not need it. */
const vm = globalThis.process?.getBuiltinModule?.('node:vm');
const LONGEST_TIMER = 2 ** 31 - 1;

let sandbox: { script: Script; context: Context } | undefined;

/**
 * Calls `work`, and throws if it has not returned in time, even from a loop in WebAssembly. No `finally` of the work then
 * runs. A browser has no way to do this, and just calls it.
 */
export function cutOffAfter<Value>(seconds: number, work: () => Value): Value {
  if (!vm) return work();
  sandbox ??= { script: new vm.Script('work()'), context: vm.createContext() };
  const { script, context } = sandbox;
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.min(Math.max(1, Math.ceil(1000 * seconds)), LONGEST_TIMER) });
  } finally {
    context.work = undefined;
  }
}
