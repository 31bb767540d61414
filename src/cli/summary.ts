import type { Result, StopReason } from '../problem/result.js';
import { formatCost, formatGap } from './terminal.js';

const REASONS: Readonly<Record<StopReason, string>> = {
  solved: 'proved',
  rootDone: 'the root is done',
  cutoff: 'no plan is as cheap as the cutoff',
  incomplete: 'the search ended without a proof',
  timeLimit: 'time limit reached',
  gapLimit: 'gap limit reached',
  nodeLimit: 'node limit reached',
  repairLimit: 'repair limit reached',
  aborted: 'interrupted',
};

export function summarise(result: Result<unknown>): string[] {
  const { status, stopReason, objective, lowerBound, gap, stats } = result;
  const seconds = (value: number) => `${value.toFixed(2)} s`;
  const facts: [string, string | undefined][] = [
    ['Status', `${status} (${REASONS[stopReason]})`],
    ['Cause', status === 'infeasible' ? result.cause : undefined],
    ['Plan', objective === null ? undefined : formatCost(objective)],
    ['Lower bound', lowerBound === null ? undefined : formatCost(lowerBound)],
    ['Gap', gap === null ? undefined : formatGap(gap)],
    ['Root bound', stats.rootBound === null || status === 'infeasible' ? undefined : formatCost(stats.rootBound)],
    ['Time', `${seconds(stats.seconds)} (LP ${seconds(stats.lpSeconds)}, pricing ${seconds(stats.pricingSeconds)})`],
    ['Search', `${stats.nodes} nodes, ${stats.repairs} repairs, ${stats.columns} columns`],
  ];
  return facts.flatMap(([name, value]) => (value === undefined ? [] : [`${name.padEnd(13)}${value}`]));
}
