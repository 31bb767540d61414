import { join } from 'node:path';
import { Bench } from 'tinybench';
import { model } from '../models/bus-drivers/index.js';
import { boundInstance } from '../src/index.js';
import { readInstanceFile } from '../src/io/instance-file.js';
import type { DominanceIndex } from '../src/labeling/dominance.js';
import { ResourceGraph } from '../src/labeling/index.js';
import { KdForest } from '../src/labeling/kd-tree.js';
import { LabelStore, NONE } from '../src/labeling/store.js';
import type { Label, LabelLayout } from '../src/labeling/types.js';
import { PlainScan } from '../test/support/plain-scan.js';
import { definitionOf, readInstances } from './spprclib.js';
import type { Context, Table } from './suite.js';

/** Each class of sizes runs from one of these up to the next. */
const SIZES = [1, 10, 30, 100, 300, 700, 1500, Infinity];
/** A class is replayed on about this many labels, from nodes spread evenly over the recording. */
const LABELS_PER_CLASS = 30_000;
const ROUNDS = 5;
/** The long form records one node in this many, to fit in memory. */
const LONG_NODE_STRIDE = 4;

/** The labels offered to the index at one node and key in one search, in order, and how many it admitted. */
interface Sequence {
  readonly layout: LabelLayout;
  readonly labels: LabelStore;
  readonly ids: number[];
  held: number;
}

/** The k-d tree against a plain scan, on the labels of real pricing calls. */
export async function run({ data, long }: Context): Promise<Table[]> {
  if (data === undefined) return [];
  const file = join(data, 'bus-drivers', 'instances', `realistic_${long ? '70_31' : '40_16'}.json`);
  const tours = readInstances(data).filter(({ name }) => name.startsWith('B-'));
  const sources = {
    'bus drivers': async () => boundInstance(model, await readInstanceFile(model, file), { threads: 1 }),
    'resource graph': () => {
      for (const tour of tours)
        new ResourceGraph(definitionOf(tour, true)).search({ arcCost: tour.arcCost, paths: 30, maxLabels: 3e5 });
    },
  };
  const rows: Table['rows'] = [];
  for (const [source, search] of Object.entries(sources)) {
    const sequences = await record(search, long ? LONG_NODE_STRIDE : 1);
    for (const [k, least] of SIZES.slice(0, -1).entries()) {
      const inClass = sequences.filter(({ held }) => held >= least && held < SIZES[k + 1]);
      if (inClass.length > 0) rows.push([source, ...compare(thinned(inClass))]);
    }
  }
  const header = ['search', 'labels a node holds', 'mean', 'nodes', 'scan, ns a label', 'tree, ns a label', 'speed-up'];
  return [{ title: 'The k-d tree against a plain scan', header, rows }];
}

/** Listens to every k-d tree while the searches run. */
async function record(search: () => unknown, nodeStride: number): Promise<Sequence[]> {
  const { admit, reset } = KdForest.prototype;
  const sequences: Sequence[] = [];
  const open = new Map<string, Sequence>();
  let labels: LabelStore | undefined;
  let label: Label;
  KdForest.prototype.reset = function (allowance) {
    open.clear();
    labels = undefined;
    reset.call(this, allowance);
  };
  KdForest.prototype.admit = function (id) {
    const { store } = this as unknown as { store: LabelStore };
    if (store.nodes[id] % nodeStride !== 0) return admit.call(this, id);
    const layout = { criteria: store.criteria, extras: store.width - store.criteria, words: store.words };
    if (!labels) [labels, label] = [new LabelStore(layout), store.blankLabel()];
    store.read(id, label);
    const place = `${label.node} ${label.key}`;
    const sequence = open.get(place) ?? { layout, labels, ids: [], held: 0 };
    if (sequence.ids.push(labels.write(label, NONE)) === 1) {
      open.set(place, sequence);
      sequences.push(sequence);
    }
    const isAdmitted = admit.call(this, id);
    if (isAdmitted) sequence.held++;
    return isAdmitted;
  };
  try {
    await search();
  } finally {
    Object.assign(KdForest.prototype, { admit, reset });
  }
  return sequences;
}

function thinned(sequences: Sequence[]): Sequence[] {
  const stride = Math.ceil(sum(sequences.map(({ ids }) => ids.length)) / LABELS_PER_CLASS);
  return sequences.filter((_, k) => k % stride === 0);
}

function compare(sequences: Sequence[]): (string | number)[] {
  const store = gather(sequences);
  const sizes = sequences.map(({ held }) => held);
  const replay = (index: DominanceIndex) => () => {
    index.reset(undefined);
    let held = 0;
    for (let id = 0; id < store.size; id++) if (index.admit(id)) held++;
    if (held !== sum(sizes)) throw new Error(`the replay admitted ${held} labels, the search ${sum(sizes)}`);
  };
  const replays = [replay(new PlainScan(store)), replay(new KdForest(store))];
  // The two take turns and the best time counts, so that other work on the machine favours neither.
  const bench = new Bench({ time: 15, iterations: 1, warmup: false, throws: true });
  for (let round = 0; round < 2 * ROUNDS; round++) bench.add(String(round), replays[round % 2]);
  const times = bench.runSync().map(({ result }) => (result.state === 'completed' ? result.latency.min : NaN));
  const [scan, tree] = [0, 1].map((side) => (1e6 * Math.min(...times.filter((_, k) => k % 2 === side))) / store.size);
  const range = `${Math.min(...sizes)} to ${Math.max(...sizes)}`;
  const mean = Math.round(sum(sizes) / sizes.length);
  return [range, mean, sizes.length, Math.round(scan), Math.round(tree), (scan / tree).toFixed(2)];
}

/** One store for all the sequences, each at a node of its own. Shorter bit sets are padded. */
function gather(sequences: Sequence[]): LabelStore {
  const words = Math.max(...sequences.map(({ labels }) => labels.words));
  const store = new LabelStore({ ...sequences[0].layout, words });
  for (const [node, { labels, ids }] of sequences.entries()) {
    const label = store.blankLabel();
    for (const id of ids) {
      labels.read(id, label);
      store.write({ ...label, node }, NONE);
    }
  }
  return store;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
