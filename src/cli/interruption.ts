/** `npx` and `timeout` pass on a signal that the whole process group got, so within this time it is still the first. */
const ECHO_MILLISECONDS = 300;

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The first Ctrl-C ends the work in good order, and a second ends the process. */
export async function untilInterrupted<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const interruption = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => {
    // The thread sleeps through the echo. A timer would not do: work that hangs would keep it from firing, and so keep
    // this listener, with which no Ctrl-C ends the process.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ECHO_MILLISECONDS);
    process.off(name, interrupt);
    interruption.abort();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(interruption.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
