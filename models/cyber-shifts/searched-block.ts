import { type Block, type Column, type PricingRequest, unlessStopped } from '../../src/index.js';
import type { SearchOptions, SearchResult } from '../../src/labeling/index.js';
import type { Payload } from './columns.js';

/** Thousands of patterns often tie at the LP's duals, and a longer list is slower to scan than a graph is to search. */
const LONGEST_LIST = 1000;
const STOPPED: SearchResult = { paths: [], bound: -Infinity, complete: false, labels: 0 };

export interface PathSearch {
  search(request: PricingRequest, options: SearchOptions): SearchResult;
  columnOf(steps: number[]): Column<Payload>;
}

/** Pricing and enumeration for a block whose columns are a search's paths. `beams` has a width for each level of effort. */
export function searchedBlock(paths: PathSearch, columnsPerCall: number, beams: readonly number[]): Block<Payload> {
  const run = (request: PricingRequest, options: SearchOptions) => {
    const { threshold: limit, shouldStop, selfCheck } = request;
    const result =
      unlessStopped(shouldStop, () => paths.search(request, { ...options, limit, shouldStop, selfCheck })) ?? STOPPED;
    return { ...result, columns: result.paths.map(({ steps }) => paths.columnOf(steps)) };
  };
  return {
    heuristicLevels: beams.length - 1,
    price: (request) => {
      const options = { paths: Math.min(columnsPerCall, request.maxColumns), beam: beams[request.level] };
      const { columns, bound } = run(request, options);
      return { columns, bound };
    },
    enumerate: (request) => {
      const maxColumns = Math.min(request.maxColumns, LONGEST_LIST);
      const { columns, complete } = run(request, {
        maxPaths: maxColumns,
        dominance: false,
        maxLabels: 50 * LONGEST_LIST,
      });
      return complete ? columns : undefined;
    },
  };
}
