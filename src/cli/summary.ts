import type { Result, SelfCheckCounts, StopReason } from '../problem/result.js';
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
  const { status, stopReason, objective, lowerBound, upperBound, gap, stats, selfCheck } = result;
  const bound = upperBound ?? lowerBound;
  const seconds = (value: number) => `${value.toFixed(2)} s`;
  const facts: [string, string | undefined][] = [
    ['Status', `${status} (${REASONS[stopReason]})`],
    ['Cause', status === 'infeasible' ? result.cause : undefined],
    ['Plan', objective === null ? undefined : formatCost(objective)],
    [upperBound === undefined ? 'Lower bound' : 'Upper bound', bound === null ? undefined : formatCost(bound)],
    ['Gap', gap === null ? undefined : formatGap(gap)],
    ['Root bound', stats.rootBound === null || status === 'infeasible' ? undefined : formatCost(stats.rootBound)],
    ['Time', `${seconds(stats.seconds)} (LP ${seconds(stats.lpSeconds)}, pricing ${seconds(stats.pricingSeconds)})`],
    ['Search', `${stats.nodes} nodes, ${stats.repairs} repairs, ${stats.columns} columns`],
    ...(selfCheck ? checksMade(selfCheck) : []),
  ];
  return facts.flatMap(([name, value]) => (value === undefined ? [] : [`${name.padEnd(13)}${value}`]));
}

/** A check that never ran says what it needs, so that silence is not taken for a pass. */
function checksMade(counts: SelfCheckCounts): [string, string][] {
  const line = (count: number, what: string, needs: string): [string, string] => [
    '',
    `${count} ${what}${count > 0 ? '' : ` (this needs ${needs})`}`,
  ];
  return [
    ['Self-check', 'no fault found'],
    line(counts.recosted, 'columns costed again', 'a columnOf in the block'),
    line(
      counts.heldToEnumeration,
      'bounds held against enumeration',
      'an enumerate in the block, and a small instance',
    ),
    line(
      counts.heldToDecisions,
      'columns held to decisions',
      'a rule that the pricer heeds, and an instance that branches',
    ),
    line(counts.followed, 'steps held against the known solution', '--follow'),
  ];
}
