import { type BranchingRule, branchOnFeatures, heedLimits, type Plan, type Use } from '../../src/index.js';
import type { Arc } from './graph.js';
import type { Stint } from './kinds.js';
import { LARGE_GRAPH, LAST_OFF } from './memory.js';
import type { Stints } from './stints.js';

/** A flow this near to a whole number counts as that number. */
export const NOISE = 1e-6;
const NO_FEATURE = -1;

/** A rule on sums of arcs. With `byLayer`, each layer has features of its own, numbered as steps are. */
export interface Tally {
  readonly rule: ReturnType<typeof branchOnFeatures<Stint, number>>;
  readonly features: Int32Array;
  readonly byLayer: boolean;
}

/** What a roster does about a set of hubs, which are named by their rows. */
export interface HubDecision {
  readonly hubs: readonly number[];
  readonly roster: 'leaves' | 'staysIn' | 'staysOut';
}

export type GapDecision = { readonly most: number } | { readonly least: number };

export interface StintRules {
  /** In the order in which they are tried. */
  readonly all: readonly BranchingRule<Stint>[];
  readonly connection: BranchingRule<Stint, HubDecision>;
  readonly gaps: BranchingRule<Stint, GapDecision>;
  /** From coarse to fine. Once the last is whole, an Euler circuit makes a roster of the point, at the same cost. */
  readonly tallies: readonly Tally[];
}

export function stintRules(stints: Stints): StintRules {
  const { arcs } = stints.graph;
  const tally = (nameOf: (arc: Arc, index: number) => unknown, byLayer = false): Tally => {
    const numbers = new Map<unknown, number>([[false, NO_FEATURE]]);
    const features = Int32Array.from(arcs, (arc, index) => {
      heedLimits(1, LARGE_GRAPH);
      const name = nameOf(arc, index);
      if (!numbers.has(name)) numbers.set(name, numbers.size - 1);
      return numbers.get(name) as number;
    });
    const rule = branchOnFeatures((stint: Stint) =>
      stint.flatMap((step) => {
        const arc = step % arcs.length;
        return features[arc] === NO_FEATURE ? [] : [features[arc] + (byLayer ? step - arc : 0)];
      }),
    );
    return { rule, features, byLayer };
  };
  const isTurn = (arc: Arc) => arc.startsRun || arc.duty === LAST_OFF;
  const hasGaps = stints.kinds[0].type === 'layered';
  // Weeks; free weekends; staff on a shift; runs of a shift, and blocks; gaps of a length.
  const totals = [
    tally((arc) => stints.isSunday(arc)),
    tally((arc) => arc.endsFreeWeekend),
    tally((arc) => arc.duty >= 0 && `${arc.day} ${arc.duty}`),
    tally((arc) => isTurn(arc) && arc.duty),
    ...(hasGaps ? [tally((arc) => arc.endsFreeWeekend, true)] : []),
  ];
  const details = [
    tally((arc) => isTurn(arc) && `${arc.day} ${arc.duty}`),
    tally((arc) => `${arc.day} ${arc.duty} ${arc.after} ${arc.run} ${arc.block}`),
    tally((_, index) => index),
    ...(hasGaps ? [tally((_, index) => index, true)] : []),
  ];
  const [connection, gaps] = [connectionRule(stints), gapRule(stints)];
  const rulesOf = (tallies: Tally[]) => tallies.map(({ rule }) => rule);
  const all = [kindRule(), gaps, ...rulesOf(totals), connection, ...rulesOf(details)];
  return { all, connection, gaps, tallies: [...totals, ...details] };
}

/** A decision is the one block that has columns. */
function kindRule(): BranchingRule<Stint, number> {
  return {
    propose({ columns }) {
      const blocks = new Set(columns.filter(({ count }) => count > NOISE).map(({ block }) => block));
      return blocks.size > 1 ? [{ children: [0, 1], score: 1 }] : [];
    },
    enforce: (block) => ({ count: { blocks: [1 - block], upper: 0 } }),
  };
}

/**
 * Stints that balance at every hub may still form several cycles. No hub has to be used, so no cut rules that out; but
 * a roster either leaves a set of hubs, or stays in it, or stays out.
 */
function connectionRule(stints: Stints): BranchingRule<Stint, HubDecision> {
  const endsOf = (stint: Stint, block: number) => stints.kinds[block].endsOf(stint);
  return {
    lazy: true,
    propose({ columns }) {
      const links = columns
        .filter(({ count }) => count > NOISE)
        .map(({ column, block, count }) => ({ ends: endsOf(column.payload, block), count }));
      return looseSets(links).map(({ hubs, leaving }) => ({
        children: (['leaves', 'staysOut', 'staysIn'] as const).map((roster) => ({ hubs, roster })),
        score: -leaving - NOISE * hubs.length,
      }));
    },
    enforce({ hubs, roster }) {
      const inside = (stint: Stint, block: number) => endsOf(stint, block).map((hub) => hubs.includes(hub));
      if (roster !== 'leaves') {
        return { allows: ({ payload }, block) => !inside(payload, block).includes(roster === 'staysOut') };
      }
      const coefficient = ({ payload }: { payload: Stint }, block: number) => {
        const [start, end] = inside(payload, block);
        return Number(start && !end);
      };
      return { row: { lower: 1, coefficient } };
    },
  };
}

/**
 * Sets of hubs, short of all, that nothing leaves, or that have a whole stint within and under half of one leaving.
 * They are sought among the clusters that form as the links join their ends, heaviest first.
 */
function looseSets(links: { ends: number[]; count: number }[]): { hubs: number[]; leaving: number }[] {
  const clusterOf = new Map(links.flatMap(({ ends }) => ends.map((hub) => [hub, [hub]])));
  const clusters = [...clusterOf.values()];
  for (const { ends } of links.toSorted((a, b) => b.count - a.count)) {
    const [first, second] = ends.map((hub) => clusterOf.get(hub) as number[]);
    if (first === second) continue;
    const joined = [...first, ...second];
    for (const hub of joined) clusterOf.set(hub, joined);
    clusters.push(joined);
  }
  return clusters.flatMap((hubs) => {
    const members = new Set(hubs);
    let [within, leaving] = [0, 0];
    for (const { ends, count } of links) {
      if (!members.has(ends[0])) continue;
      if (members.has(ends[1])) within += count;
      else leaving += count;
    }
    const isLoose = leaving === 0 || (leaving < 0.5 && within >= 1);
    return isLoose && hubs.length < clusterOf.size ? [{ hubs: hubs.toSorted((a, b) => a - b), leaving }] : [];
  });
}

export function longestGap(stints: Stints, columns: readonly Use<Stint>[]): number {
  const used = columns.filter(({ count }) => count > NOISE);
  return used.reduce((most, { column, block }) => Math.max(most, stints.gapOf(column.payload, block)), 0);
}

/** No row holds the variable above the longest gap. This rule does, by barring the stints that are longer. */
function gapRule(stints: Stints): BranchingRule<Stint, GapDecision> {
  return {
    lazy: true,
    propose({ columns, variables = [] }: Plan<Stint>) {
      if (stints.variables.length === 0) return [];
      const [longest, stated] = [longestGap(stints, columns), variables[0] ?? 0];
      if (longest <= stated + NOISE) return [];
      const most = Math.min(longest - 1, Math.ceil(stated - NOISE));
      return [{ children: [{ most }, { least: most + 1 }], score: 1 }];
    },
    enforce(decision) {
      if ('least' in decision) return { variable: { index: 0, lower: decision.least } };
      const { most } = decision;
      return {
        variable: { index: 0, upper: most },
        allows: ({ payload }, block) => stints.gapOf(payload, block) <= most,
      };
    },
  };
}
