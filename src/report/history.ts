/** Where a solve stands. A model that maximises has an upper bound in place of the lower one. */
export interface Standing {
  readonly objective: number | null;
  readonly lowerBound?: number | null;
  readonly upperBound?: number | null;
}

export interface Moment {
  readonly seconds: number;
  readonly objective: number | null;
  readonly bound: number | null;
}

export function boundOf({ lowerBound, upperBound }: Standing): number | null {
  return upperBound ?? lowerBound ?? null;
}

/** Plan and bound over the time of a solve. Give `record` to the solve as its `onEvent`. */
export class History {
  readonly moments: Moment[] = [];

  readonly record = (event: Standing & { readonly seconds: number }): void => {
    const [objective, bound] = [event.objective, boundOf(event)];
    const last = this.moments.at(-1);
    if (objective === (last?.objective ?? null) && bound === (last?.bound ?? null)) return;
    this.moments.push({ seconds: event.seconds, objective, bound });
  };
}
