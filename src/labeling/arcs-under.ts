import type { Labeler } from './labeler.js';
import type { Frontier, LabelRules, SearchOptions } from './types.js';

/**
 * For each step, the steps that follow it in some path under the limit, and perhaps others; nothing if the search was cut
 * short. The rules must be bounded, and compare only labels of the same step: a dominated label then takes no arc under
 * the limit that its dominator does not take too.
 */
export function arcsUnder(
  labeler: Labeler,
  rules: LabelRules,
  options: Pick<SearchOptions, 'limit' | 'maxLabels' | 'shouldStop'>,
): Map<number, Set<number>> | undefined {
  const arcs = new Map<number, Set<number>>();
  let successors = new Set<number>();
  let recorder: Frontier | undefined;
  const recording: LabelRules = {
    bounded: rules.bounded,
    allowance: rules.allowance?.bind(rules),
    start: (frontier) => {
      // No path is finished, so the limit never tightens.
      recorder = {
        next: frontier.next,
        limitAt: (stage) => frontier.limitAt(stage),
        offer: () => {
          if (frontier.next.estimate < frontier.limitAt(frontier.next.stage)) successors.add(frontier.next.step);
          frontier.offer();
        },
        finish: (cost, step) => {
          if (step !== undefined && cost < (options.limit ?? Infinity)) successors.add(step);
        },
      };
      rules.start(recorder);
    },
    extend: (label) => {
      successors = arcs.get(label.step) ?? new Set();
      arcs.set(label.step, successors);
      rules.extend(label, recorder as Frontier);
    },
  };
  return labeler.search(recording, options).complete ? arcs : undefined;
}
