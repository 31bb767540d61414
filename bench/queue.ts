/** The queue's cost against a local thread. It needs Linux, for each thread's CPU time, and redis-server on the PATH. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { RepairJob, RepairReport } from '../src/lns/repair.js';
import type { Remote } from '../src/solver/remote-search.js';
import type { View } from '../src/solver/view.js';
import { busDays, percent, rounded } from './process.js';
import type { Context, Table } from './suite.js';

const load = (path: string) => import(new URL(`../dist/${path}.js`, import.meta.url).href);
const { model }: typeof import('../models/bus-drivers/index.js') = await load('models/bus-drivers/index');
const { parseAddress }: typeof import('../src/execution/queue/address.js') = await load('src/execution/queue/address');
const { QueueClient }: typeof import('../src/execution/queue/client.js') = await load('src/execution/queue/client');
const { remoteRepairs }: typeof import('../src/execution/queue/repairs.js') = await load('src/execution/queue/repairs');
const { ThreadWorker }: typeof import('../src/execution/thread.js') = await load('src/execution/thread');
const { readInstanceFile }: typeof import('../src/io/instance-file.js') = await load('src/io/instance-file');
const { readSolutionFile }: typeof import('../src/io/solution-file.js') = await load('src/io/solution-file');
const { Random }: typeof import('../src/problem/random.js') = await load('src/problem/random');
const { Control }: typeof import('../src/run/control.js') = await load('src/run/control');
const { Incumbent }: typeof import('../src/run/incumbent.js') = await load('src/run/incumbent');
const { Coordinator }: typeof import('../src/solver/coordinator.js') = await load('src/solver/coordinator');
const { settingsOf }: typeof import('../src/solver/options.js') = await load('src/solver/options');
const { modelView }: typeof import('../src/solver/view.js') = await load('src/solver/view');

const SETTINGS = { lp: 'highs', without: [] } as const;
/** The replay changes sides after this many jobs, so that a change in the machine's load meets both. The first so many are left out. */
const TURN = 20;

interface Rig {
  readonly view: View<unknown, unknown>;
  readonly remote: Remote;
  /** In milliseconds so far. `coordinator` and `relay` are the main threads of this process and the worker's. */
  cpu(): Record<'coordinator' | 'relay' | 'worker' | 'redis' | 'all', number>;
}

export async function run(context: Context): Promise<Table[]> {
  const [searches, replays]: Table['rows'][] = [[], []];
  for (const { name, path } of busDays(context, context.match ? /./ : /_250_61/)) {
    const instance = await readInstanceFile(model, path);
    const best = await readSolutionFile(model, instance, join(path, '../../solutions', `${name}.csv`));
    // Repairs are at their shortest on a poor plan, and grow on a good one.
    for (const [from, start] of Object.entries({ first: undefined, 'best known': best })) {
      const { jobs, row } = await withRig(instance, (rig) => search(rig, start, context.seconds ?? 30));
      searches.push([name, from, ...row]);
      // A pricer learns from its jobs, so the replay has a new worker, like its new thread.
      replays.push([name, from, ...(await withRig(instance, (rig) => replay(rig, jobs)))]);
    }
  }
  const compared = ['Elapsed', 'All CPU', 'CPU to pass it on'].flatMap((what) => [
    `${what}, thread`,
    'Queue',
    'Overhead',
  ]);
  return [
    {
      title: 'LNS on one queue worker: CPU time in ms for each repair, and the threads that one coordinator can feed',
      header: ['Instance', 'Plan', 'Repairs', 'Repair', 'Coordinator', "Worker's main thread", 'Redis', 'Saturates at'],
      rows: searches,
    },
    {
      title: 'The same repairs on a local thread and through the queue, in ms for each',
      header: ['Instance', 'Plan', 'Repairs', ...compared],
      rows: replays,
    },
  ];
}

/** A coordinator with no thread of its own, so that all its CPU time is spent on the worker's repairs. */
async function search({ view, remote, cpu }: Rig, start: unknown, timeLimit: number) {
  const { problem, recheck = (plan) => plan } = view;
  const incumbent = new Incumbent(problem);
  incumbent.onPlan = (plan) => view.toSolution(plan);
  incumbent.offer(
    start
      ? view.toPlan(start, 'start').plan
      : (problem.start?.({ random: new Random(1), shouldStop: () => false }) ?? { columns: [] }),
    'start',
  );
  const jobs: RepairJob[] = [];
  const freeWorker: Remote['freeWorker'] = () => {
    const worker = remote.freeWorker();
    return worker && { ...worker, repair: (job) => worker.repair(jobs[jobs.push(job) - 1], SETTINGS) };
  };
  const control = new Control({ timeLimit, seed: 1 });
  let before = cpu();
  control.onCheckpoint = () => {
    if (control.stats.repairs <= TURN) before = cpu();
    return undefined;
  };
  const task = { problem, method: 'lns', settings: settingsOf({ timeLimit }), control, incumbent, seeds: [] } as const;
  await new Coordinator(task, [], { remote: { ...remote, freeWorker }, recheck }).run();
  const [after, count] = [cpu(), control.stats.repairs - TURN];
  const [coordinator, relay, redis, worker] = (['coordinator', 'relay', 'redis', 'worker'] as const).map(
    (part) => (after[part] - before[part]) / count,
  );
  const figures = [worker - relay, coordinator, relay, redis].map((value) => rounded(value));
  return { jobs, row: [count, ...figures, Math.round((worker - relay) / coordinator)] };
}

/** Effort is counted and not timed, so both sides do the very same work. Each is fed as a coordinator feeds it. */
async function replay({ view, remote, cpu }: Rig, recorded: RepairJob[]): Promise<Table['rows'][number]> {
  const jobs = recorded.map((job) => ({ ...job, limits: { ...job.limits, timeLimit: Infinity, counted: true } }));
  const thread = new ThreadWorker({ ...(view.origin as NonNullable<Rig['view']['origin']>), settings: SETTINGS });
  const onThread = async (turn: RepairJob[]) => {
    const reports: unknown[] = [];
    for (const job of turn) reports.push(await thread.run(job));
    return reports;
  };
  const onQueue = async (turn: RepairJob[]) => {
    const reports: Promise<unknown>[] = [];
    for (const job of turn) {
      await reports.at(-2);
      reports.push((await freeWorkerOf(remote)).repair(job, SETTINGS));
    }
    return Promise.all(reports);
  };
  const warmUp = jobs.splice(0, TURN);
  await onThread(warmUp);
  await onQueue(warmUp);
  const totals = [onThread, onQueue].map((side) => ({ side, time: 0, cpu: 0, passing: 0, lpSolves: 0 }));
  for (let first = 0; first < jobs.length; first += TURN) {
    for (const total of first % (2 * TURN) ? totals.toReversed() : totals) {
      const [started, before] = [performance.now(), cpu()];
      const reports = (await total.side(jobs.slice(first, first + TURN))) as RepairReport[];
      total.time += (performance.now() - started) / jobs.length;
      const after = cpu();
      total.cpu += (after.all - before.all) / jobs.length;
      for (const part of ['coordinator', 'relay', 'redis'] as const)
        total.passing += (after[part] - before[part]) / jobs.length;
      for (const { stats } of reports) total.lpSolves += stats.lpSolves;
    }
  }
  thread.dispose();
  const [local, queue] = totals;
  if (local.lpSolves !== queue.lpSolves) throw new Error('the two sides did not do the same work');
  const compare = (part: 'time' | 'cpu' | 'passing', whole = local[part]) => [
    rounded(local[part]),
    rounded(queue[part]),
    percent((queue[part] - local[part]) / whole),
  ];
  return [jobs.length, ...compare('time'), ...compare('cpu'), ...compare('passing', local.cpu)];
}

async function freeWorkerOf(remote: Remote) {
  for (;;) {
    const worker = remote.freeWorker();
    if (worker) return worker;
    await new Promise((resume) => setTimeout(resume, 5));
  }
}

/** Redis on a free loopback port, and one worker process with one thread. */
async function withRig<Value>(
  instance: Parameters<typeof model.formulate>[0],
  use: (rig: Rig) => Promise<Value>,
): Promise<Value> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  const url = `redis://127.0.0.1:${port}`;
  const children: ChildProcess[] = [];
  const start = (command: string, args: string[], isReady: RegExp) =>
    new Promise<number>((resolve, reject) => {
      const child = spawn(command, args)
        .on('error', reject)
        .on('exit', () => reject(new Error(`${command} ended`)));
      children.push(child);
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => isReady.test(text) && resolve(child.pid as number));
    });
  try {
    const redis = await start('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], /Ready to/);
    const worker = await start(
      process.execPath,
      ['dist/bin/bnp.js', 'worker', '--queue', url, '--threads', '1'],
      /takes/,
    );
    const client = await QueueClient.open(parseAddress(url), model.name, console.error);
    const cpu = () => ({
      coordinator: cpuOf(`${process.pid}/task/${process.pid}`),
      relay: cpuOf(`${worker}/task/${worker}`),
      worker: cpuOf(worker),
      redis: cpuOf(redis),
      all: cpuOf(process.pid) + cpuOf(worker) + cpuOf(redis),
    });
    const view = modelView(model, instance) as Rig['view'];
    return await use({ view, remote: remoteRepairs(client, instance), cpu }).finally(() => client.close());
  } finally {
    for (const child of children) child.kill('SIGKILL');
  }
}

/** User and system time in milliseconds, which the kernel gives in hundredths of a second. */
function cpuOf(task: string | number): number {
  const fields = readFileSync(`/proc/${task}/stat`, 'utf8').replace(/.*\) /, '').split(' ');
  return 10 * (Number(fields[11]) + Number(fields[12]));
}
