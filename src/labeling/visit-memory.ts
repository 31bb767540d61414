import { bitSets, clearBit, setBit } from './bits.js';
import { DEPOT } from './resources.js';

/** For each node, the set of nodes whose visit a path still remembers once it is there. */
export type VisitMemory = readonly Int32Array[];

/** For each node, itself and its nearest others, `size` in all. The depot is in none; ties go to the lower number. */
export function ngSets(nodes: number, size: number, distance: (from: number, to: number) => number): number[][] {
  const visits = Array.from({ length: nodes - 1 }, (_, k) => k + 1);
  const nearest = (from: number): number[] => {
    const distances = [0, ...visits.map((to) => (to === from ? -Infinity : distance(from, to)))];
    return visits.toSorted((a, b) => distances[a] - distances[b] || a - b).slice(0, size);
  };
  return [[], ...visits.map(nearest)];
}

/** The memory of elementary paths. */
export function fullMemory(nodes: number): VisitMemory {
  const [all] = bitSets(1, nodes);
  clearBit(all.fill(-1), DEPOT);
  return Array.from({ length: nodes }, () => all);
}

export function ngMemory(sets: readonly (readonly number[])[], neverForgotten: readonly number[]): VisitMemory {
  const memory = bitSets(sets.length, sets.length);
  sets.forEach((set, node) => {
    for (const other of [...set, ...neverForgotten]) if (other !== DEPOT) setBit(memory[node], other);
    if (node !== DEPOT) setBit(memory[node], node);
  });
  return memory;
}

export function isElementary(path: readonly number[]): boolean {
  return new Set(path).size === path.length;
}

/** Makes the nodes on each cycle remember the node that it returns to, so that the cycle cannot come again. */
export function forbidCycles(memory: VisitMemory, path: readonly number[]): void {
  path.forEach((node, first) => {
    const again = path.indexOf(node, first + 1);
    for (let between = first + 1; between < again; between++) setBit(memory[path[between]], node);
  });
}
