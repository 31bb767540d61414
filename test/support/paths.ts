import { capacity, counter, timeWindows } from '../../src/index.js';

/** A small path problem, with each graph's legal paths costed by hand as `columns`. */
export function randomPaths(random) {
  const kind = random.pick(['partition', 'partition', 'cover', 'modes']);
  const items = random.integer(3, kind === 'cover' ? 5 : 6);
  const rows = Array.from({ length: items }, () =>
    kind === 'cover' ? { lower: random.pick([1, 1, 2]) } : { lower: 1, upper: 1 },
  );
  const sideRow = rows.push({ upper: random.integer(1, 3) }) - 1;
  const graphs = Array.from({ length: kind === 'cover' ? 1 : random.pick([1, 2]) }, () =>
    randomGraph(random, items, kind, sideRow),
  );
  const variables = random.next() < 0.2 ? [{ cost: 25, rows: [0], upper: 1, integer: true }] : [];
  const blocks = graphs.map(({ columns, min, max = 2 * items }) => ({ columns, min, max }));
  return { rows, graphs, variables, listed: { rows, blocks, variables }, isPartitioning: kind !== 'cover' };
}

function randomGraph(random, items, kind, sideRow) {
  // With modes, the last node is another way to serve the first item.
  const nodes = 1 + items + Number(kind === 'modes');
  const table = (draw) =>
    Array.from({ length: nodes }, (_, from) => Array.from({ length: nodes }, (_, to) => draw(from, to)));
  const fraction = random.pick([0, 1]);
  const costs = table((from) => random.integer(from === 0 ? 8 : -1, 10) + fraction * random.next());
  const open = table(() => random.next() < 0.85);
  const times = table(() => random.integer(0, 5));
  const earliest = table(() => random.integer(0, 6))[0].with(0, 0);
  const latest = earliest.map((time, node) => (node === 0 ? 22 : time + random.integer(3, 14)));
  const [load, fewest, lateCost] = [random.integer(2, 3), random.pick([0, 0, 2]), random.pick([0, 0.5])];
  const usesSide = table(() => random.next() < 0.2)[0];
  const rowsAt = (node) => [...(node === 0 ? [] : [(node - 1) % items]), ...(usesSide[node] ? [sideRow] : [])];
  const lateness = (time, node) => lateCost * Math.max(0, time - earliest[node] - 2);

  const columns = [];
  const extend = (path, time, cost) => {
    const from = path.at(-1) ?? 0;
    for (let to = 0; to < nodes; to++) {
      const arrival = Math.max(time + times[from][to], earliest[to]);
      if (to === from || !open[from][to] || path.includes(to) || arrival > latest[to]) continue;
      const total = cost + costs[from][to] + lateness(arrival, to);
      if (to > 0 && path.length < load) extend([...path, to], arrival, total);
      if (to === 0 && path.length >= fewest)
        columns.push({ cost: total, rows: [0, ...path].flatMap(rowsAt), payload: path });
    }
  };
  extend([], 0, 0);

  const penalty = lateCost > 0 ? lateness : undefined;
  return {
    nodes,
    hasArc: (from, to) => open[from][to],
    cost: (from, to) => costs[from][to],
    entries: (node) => ({ rows: rowsAt(node) }),
    resources: [
      timeWindows({
        duration: (from, to) => times[from][to],
        earliest: (node) => earliest[node],
        latest: (node) => latest[node],
        penalty,
      }),
      capacity({ demand: () => 1, limit: load }),
      ...(fewest > 0 ? [counter({ min: fewest })] : []),
    ],
    min: random.pick([0, 0, 1]),
    max: kind === 'cover' ? 4 : random.pick([2, 3, undefined]),
    columns: cheapestBySet(columns),
  };
}

function cheapestBySet(columns) {
  const sorted = columns.toSorted((a, b) => b.cost - a.cost);
  return [...new Map(sorted.map((column) => [String(column.payload.toSorted()), column])).values()];
}
