export interface Table {
  readonly title: string;
  readonly header: string[];
  readonly rows: (string | number)[][];
}

export interface Context {
  /** The folder of the public data, if there is one. */
  readonly data: string | undefined;
  /** Whether to run the cases that take minutes too. */
  readonly long: boolean;
  /** Only instances whose names match are run. */
  readonly match?: RegExp;
  /** Replaces a suite's own time limit. */
  readonly seconds?: number;
}
