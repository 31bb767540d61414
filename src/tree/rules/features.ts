import type { BranchingRule, Column, Range } from '../../problem/problem.js';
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
  // Every node asks every pooled column for its coefficient in every row, and a column object may serve several blocks.
  const known: WeakMap<Column<Payload>, readonly Feature[]>[] = [];
  const featuresIn = (column: Column<Payload>, block: number): readonly Feature[] => {
    known[block] ??= new WeakMap();
    let features = known[block].get(column);
    if (!features) {
      features = featuresOf(column.payload, block);
      known[block].set(column, features);
    }
    return features;
  };
  return {
    propose: (point) =>
      [...tally(point, ({ column, block }) => featuresIn(column, block))].flatMap(([feature, total]) =>
        splitRange({ feature }, total),
      ),
    enforce: ({ feature, lower, upper }) => ({
      row: {
        lower,
        upper,
        coefficient: (column, block) =>
          featuresIn(column, block).reduce((times, other) => times + Number(other === feature), 0),
      },
    }),
  };
}
