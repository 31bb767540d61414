/** The kernel minimises. A maximising model gives it the negated value as the cost, and its user sees the value. */
import type { BoundResult, Progress } from './result.js';

export function negated<Value extends number | null | undefined>(value: Value): Value {
  return (typeof value === 'number' ? 0 - value : value) as Value;
}

export function maximisedProgress(progress: Progress): Progress {
  const { objective, lowerBound } = progress;
  return { ...progress, objective: negated(objective), lowerBound: null, upperBound: negated(lowerBound) };
}

export function maximisedResult<Solution, Payload>(
  result: BoundResult<Solution, Payload>,
): BoundResult<Solution, Payload> {
  const { objective, lowerBound, stats, relaxation } = result;
  return {
    ...result,
    objective: negated(objective),
    lowerBound: result.status === 'optimal' ? negated(objective) : null,
    upperBound: negated(lowerBound),
    stats: { ...stats, rootBound: negated(stats.rootBound) },
    relaxation: relaxation && { ...relaxation, value: negated(relaxation.value) },
  } as BoundResult<Solution, Payload>;
}
