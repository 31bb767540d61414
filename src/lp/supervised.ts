/**
 * An engine's WebAssembly can trap, or hang in a MIP, and its memory is then not to be trusted. Such an instance is never
 * called again: a new one takes its place, and each LP that it held fails at its next solve, to be built anew.
 */
import { type LinearProgram, type LpEngine, NumericalError, UnboundedError } from './engine.js';
import { cutOffAfter } from './watchdog.js';

/** A MIP that overruns its time by this many seconds is taken to hang. */
const GRACE = 0.5;

class Instance {
  failure: { error: unknown } | undefined;

  constructor(readonly engine: LpEngine) {}

  /** Does nothing once the instance has failed. */
  attempt<Value>(call: () => Value): Value | undefined {
    try {
      return this.failure ? undefined : call();
    } catch (error) {
      this.failure = { error };
      return undefined;
    }
  }
}

export async function supervised(create: () => Promise<LpEngine>): Promise<LpEngine> {
  let current = new Instance(await create());
  const replace = async (failed: Instance, error: unknown): Promise<void> => {
    failed.failure ??= { error };
    const engine = current === failed && (await create());
    if (engine && current === failed) current = new Instance(engine);
  };
  return {
    countsNodes: current.engine.countsNodes,
    createProgram: () => programOn(current, replace),
    async solveInteger(program, limits) {
      const instance = current;
      try {
        if (instance.failure) throw instance.failure.error;
        return await cutOffAfter(limits.seconds + GRACE, () => instance.engine.solveInteger(program, limits));
      } catch (error) {
        await replace(instance, error);
        return undefined;
      }
    },
  };
}

function programOn(instance: Instance, replace: (failed: Instance, error: unknown) => Promise<void>): LinearProgram {
  const lp = instance.attempt(() => instance.engine.createProgram()) as LinearProgram;
  return {
    addRows: (rows) => instance.attempt(() => lp.addRows(rows)),
    addColumns: (columns) => instance.attempt(() => lp.addColumns(columns)),
    removeRows: (positions) => instance.attempt(() => lp.removeRows(positions)),
    removeColumns: (positions) => instance.attempt(() => lp.removeColumns(positions)),
    setRowBounds: (lower, upper) => instance.attempt(() => lp.setRowBounds(lower, upper)),
    setColumnBounds: (lower, upper) => instance.attempt(() => lp.setColumnBounds(lower, upper)),
    setCosts: (costs) => instance.attempt(() => lp.setCosts(costs)),
    dispose: () => instance.attempt(() => lp.dispose()),
    async solve(seconds) {
      try {
        if (instance.failure) throw instance.failure.error;
        return await lp.solve(seconds);
      } catch (error) {
        if (!(error instanceof UnboundedError || error instanceof NumericalError)) await replace(instance, error);
        throw error;
      }
    },
  };
}
