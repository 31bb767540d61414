import type { BranchingRule, Range } from '../../problem/problem.js';
import { splitRange, tally } from './split.js';

export interface FeatureDecision<Feature> extends Range {
  readonly feature: Feature;
}

/**
 * Branches on how often a plan has a feature, by adding a row. A feature that a column lists twice counts twice.
 * The pricer must subtract each decision's dual from the reduced cost, once for each time the column has its feature.
 */
export function branchOnFeatures<Payload, Feature extends number | string>(
  featuresOf: (payload: Payload, block: number) => readonly Feature[],
): BranchingRule<Payload, FeatureDecision<Feature>> {
  return {
    propose: (point) =>
      [...tally(point, ({ column, block }) => featuresOf(column.payload, block))].flatMap(([feature, total]) =>
        splitRange({ feature }, total),
      ),
    enforce: ({ feature, lower, upper }) => ({
      row: {
        lower,
        upper,
        coefficient: ({ payload }, block) =>
          featuresOf(payload, block).reduce((times, other) => times + Number(other === feature), 0),
      },
    }),
  };
}
