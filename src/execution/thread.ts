import { Worker as NodeWorker } from 'node:worker_threads';
import type { EngineName } from '../lp/engine.js';
import type { Job, Report, RunnerSettings, Worker } from './runner.js';

/** A thread that dies this often in a row is not going to do better. */
const MOST_DEATHS = 5;

/** What a thread needs to build the problem for itself. */
export interface ThreadSetup {
  readonly url: string;
  readonly modelName: string;
  readonly instance: unknown;
  readonly settings: RunnerSettings;
}

export type ThreadAnswer =
  { readonly report: Report } | { readonly error: { name: string; message: string; stack?: string } };

/** What a thread loads as it starts, before it is given its setup. */
export interface Preload {
  readonly url: string;
  readonly lp: EngineName;
}

let spare: NodeWorker | undefined;

/** Starts the thread that the next worker will take. Loading takes a large part of a short solve, and can overlap. */
export function prestartThread(preload: Preload): void {
  const thread = spawn(preload);
  const forget = () => {
    if (spare === thread) spare = undefined;
  };
  thread.on('error', forget).on('exit', forget).unref();
  spare = thread;
}

function spawn(preload: Preload): NodeWorker {
  // Flags such as --input-type describe the main program, and would stop a thread from loading.
  const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
  return new NodeWorker(new URL('./thread-main.js', import.meta.url), { workerData: preload, execArgv });
}

/** A worker on a thread of its own. A part of the proof lives on one thread, which a general pool cannot promise. */
export class ThreadWorker<Payload> implements Worker<Payload> {
  private thread: NodeWorker | undefined;
  private waiting: { resolve(report: Report<Payload> | undefined): void; reject(error: Error): void } | undefined;
  private deaths = 0;
  private diedIdle = false;

  constructor(private readonly setup: ThreadSetup) {}

  /** The thread starts with the first job, unless this starts it sooner. */
  start(): NodeWorker {
    if (this.thread) return this.thread;
    const thread = spare ?? spawn({ url: this.setup.url, lp: this.setup.settings.lp });
    spare = undefined;
    thread.ref();
    thread.postMessage(this.setup);
    let cause: unknown;
    thread.on('message', (answer: ThreadAnswer) => {
      this.deaths = 0;
      if ('report' in answer) this.waiting?.resolve(answer.report as Report<Payload>);
      else this.waiting?.reject(Object.assign(new Error(), answer.error));
    });
    thread.on('error', (error) => {
      cause = error;
    });
    thread.on('exit', (code) => {
      this.thread = undefined;
      this.diedIdle = !this.waiting;
      if (++this.deaths < MOST_DEATHS) this.waiting?.resolve(undefined);
      else
        this.waiting?.reject(
          new Error(`a worker thread died ${MOST_DEATHS} times in a row: ${cause ?? `exit code ${code}`}`),
        );
    });
    this.thread = thread;
    return thread;
  }

  run(job: Job<Payload>): Promise<Report<Payload> | undefined> {
    if (this.diedIdle) {
      this.diedIdle = false;
      return Promise.resolve(undefined);
    }
    return new Promise<Report<Payload> | undefined>((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.start().postMessage(job);
    }).finally(() => {
      this.waiting = undefined;
    });
  }

  dispose(): void {
    this.waiting = undefined;
    this.thread?.unref();
    void this.thread?.terminate();
  }
}
