/**
 * Keeps in `heap` the ids with the lowest values, at most `capacity`, and returns the id that no longer fits, if any.
 * Once full, the array is a binary heap with the highest value first.
 */
export function keepBest(heap: number[], capacity: number, id: number, values: Float64Array): number | undefined {
  if (heap.length < capacity) {
    if (heap.push(id) === capacity) for (let at = (capacity >> 1) - 1; at >= 0; at--) sink(heap, at, values);
    return undefined;
  }
  const worst = heap[0];
  if (values[id] >= values[worst]) return id;
  heap[0] = id;
  sink(heap, 0, values);
  return worst;
}

function sink(heap: number[], from: number, values: Float64Array): void {
  const id = heap[from];
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && values[heap[child + 1]] > values[heap[child]]) child++;
    if (values[heap[child]] <= values[id]) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = id;
}
