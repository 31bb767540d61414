/** Every path starts and ends at this node. As the tail of an arc it is the source, as the head the sink. */
export const DEPOT = 0;

/**
 * A number carried along a path, of which less is better: neither `extend` nor `penalty` may give more for a lower
 * value. That is what lets a label with less dominate one with more.
 */
export interface Resource {
  readonly initial: number;
  /** The value after the arc, or infinity if the arc may not be taken. */
  extend(value: number, from: number, to: number): number;
  /** A cost, at least 0, of reaching the node with this value. The return to the depot is charged too. */
  penalty?(value: number, node: number): number;
  /** A path must end with at least this. Only for a resource that never falls. */
  readonly minimum?: number;
}

/** A resource that each arc adds to, and that is raised to a node's `lower` and may not pass its `upper`. */
export interface Measure extends Resource {
  /** At least 0. */
  use(from: number, to: number): number;
  lower(node: number): number;
  upper(node: number): number;
}

/** The start of service, with free waiting. The depot's window holds the departure and the return. */
export function timeWindows(rules: {
  /** From the start of service at one node to the arrival at the next. */
  duration(from: number, to: number): number;
  earliest(node: number): number;
  latest(node: number): number;
  penalty?(time: number, node: number): number;
}): Measure {
  const { duration, earliest, latest, penalty } = rules;
  return measure({ initial: earliest(DEPOT), use: duration, lower: earliest, upper: latest, penalty });
}

/** The demands of a path's nodes add up to at most the limit. */
export function capacity({ demand, limit }: { demand(node: number): number; limit: number }): Measure {
  return counter({ count: (_, to) => (to === DEPOT ? 0 : demand(to)), max: limit });
}

/** A sum over a path's arcs, by default its number of visits, that must end from `min` to `max`. */
export function counter(rules: { count?(from: number, to: number): number; min?: number; max?: number }): Measure {
  const { count = (_, to) => Number(to !== DEPOT), min, max = Infinity } = rules;
  return measure({ initial: 0, use: count, lower: () => 0, upper: () => max, minimum: min });
}

function measure(parts: Omit<Measure, 'extend'>): Measure {
  const { use, lower, upper } = parts;
  return {
    ...parts,
    extend(value, from, to) {
      const added = use(from, to);
      if (!(added >= 0)) throw new RangeError(`the arc from ${from} to ${to} uses ${added}; expected at least 0`);
      const next = Math.max(value + added, lower(to));
      return next <= upper(to) ? next : Infinity;
    },
  };
}
