export { checkEach } from '../problem/faults.js';

/**
 * How a model describes its files. It is plain data: the code that reads and writes them is loaded only when needed.
 *
 * Tables and formats give the same JSON data that `Model.readInstance` takes, and leave all checks to it. Where a line
 * of its error starts with a JSON path, such as `legs[3].end: `, the user sees the file, row and column instead.
 */
export interface Files<Instance = unknown, Solution = unknown> {
  /** The instance as a folder of CSV files or as a workbook. */
  readonly tables?: Tables;
  /** The solution as one table. Make it with `planTable`. */
  readonly plan?: PlanTable<Instance, Solution>;
  /** Other people's formats, which are tried first and in this order. */
  readonly formats?: readonly Format<Instance>[];
  /** What gets a warning in an instance from any file. */
  readonly doubts?: Doubts<Instance>;
}

/** What is valid, but more likely a slip. A pattern such as `shifts.*.length` is a path in the instance. */
export interface Doubts<Instance> {
  /** Shows up hours that were given as minutes, and the reverse. */
  times?(instance: Instance): readonly UsualTimes[];
  /** Shows up a misspelt skill. */
  readonly skills?: Skills<Instance>;
  /** Messages that start with a JSON path. `data` is what the instance was read from. */
  others?(instance: Instance, data: unknown): Iterable<string>;
}

/** Two patterns that lead to names, or to objects with the names as keys. */
export interface Skills<Instance> {
  readonly required: string;
  readonly held: string;
  /** Whether work may be left undone. Then it is no slip if nobody has one of a numbered series of skills. */
  mayLack?(instance: Instance): boolean;
}

export interface UsualTimes {
  readonly like: TimeScale;
  /** Patterns. */
  readonly at: readonly string[];
  /** Minutes, in place of those of the scale. */
  readonly least?: number;
  readonly most?: number;
}

/** A `stretch` is a part of a shift, a `rest` lies between two, and a `time` is one of the day. */
export type TimeScale = 'pause' | 'task' | 'stretch' | 'shift' | 'rest' | 'time';

/**
 * An `id` is a name that becomes a number if it looks like a whole one. A `clock` is written as 06:40, and a `duration`
 * as a number; both are read in either form.
 */
export type Scalar = 'name' | 'id' | 'number' | 'flag' | 'clock' | 'duration';

/** In one cell, a list is `a, b, c`, and values by name are `gas: 2, water: 1`. */
export type CellType = Scalar | `${Scalar} list` | `${Scalar} or list` | `${Scalar} by name`;

/** By heading, which is also the key in the data. `?` makes a column optional. A `note` is written but never read. */
export type Columns = Readonly<Record<string, CellType | `${CellType}?` | 'note'>>;

export interface Tables {
  /** Everything that has no sheet of its own. It goes in the sheet `settings`, and `--rules` can override it. */
  readonly settings: Settings;
  /** By the name of the sheet or file. They are read in this order, after the settings. */
  readonly sheets: Readonly<Record<string, ListSheet | MatrixSheet>>;
  /** The group of settings whose own name may be left out, in the sheet and in `--rules`. By default `rules`. */
  readonly rules?: string;
  readonly timeUnit?: TimeUnit;
  /** For sheets that are laid out otherwise than the JSON data. */
  readonly convert?: Conversion;
}

export interface Conversion {
  /** From what the sheets hold to the JSON data. An `InputError` may start with a path in the former. */
  read(sheets: Record<string, unknown>): unknown;
  /** From an instance, as `readInstance` gives it, to what the sheets hold. */
  write(instance: unknown): unknown;
}

/** Whole minutes by default. With `stated`, the instance's optional field `timeUnit` says `hours` or `minutes`. */
export type TimeUnit = 'minutes' | 'hours' | 'stated';

/** Mirrors the data. `{ breaks: [{ length: 'duration' }] }` gives the rows `breaks.1.length`, `breaks.2.length`, … */
export interface Settings {
  readonly [key: string]: Setting;
}
export type Setting = CellType | Settings | readonly [Setting];

interface Sheet {
  /** Where it goes in the data, such as `travel.time`. By default, the sheet's name. */
  readonly at?: string;
  /** If the sheet is absent or has no rows, it is left out of the data. */
  readonly optional?: boolean;
}

export interface Layout<Of extends Columns = Columns> {
  readonly columns: Of;
  /** Other headings that a column may have. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** Said of a column that is not read, in place of the advice to give it the heading of an absent one. */
  readonly advice?: string;
}

/** A list of records, a row each. */
export interface ListSheet extends Sheet, Layout {
  /** Makes it an object in place of a list, with this column as the key. */
  readonly key?: string;
  /** Each row belongs to the record of the list `list` whose id or name is in `column`. `at` starts from there. */
  readonly within?: { readonly list: string; readonly column: string };
}

/** Names across the top and down the side; or the three columns `from`, `to` and `value`. */
export interface MatrixSheet extends Sheet {
  readonly matrix: Scalar;
  /**
   * Two lists in the data, of names or of records with an id or a name. The matrix is then a list of lists in their
   * order. Without them it is an object of objects, with the same names on both sides.
   */
  readonly axes?: readonly [down: string, across: string];
}

/** A row for each assignment. People edit it, so `read` must take the rows in any order. */
export interface PlanTable<Instance, Solution, Of extends Columns = Columns> extends Layout<Of> {
  write(solution: Solution, instance: Instance): Partial<Values<Of>>[];
  /** Refuses only what it cannot make a solution of. Broken rules are for the checker. */
  read(rows: readonly TableRow<Of>[], instance: Instance): Solution;
  /**
   * The instance's names in the columns that hold them, each with any times that are fixed with it. A name that a
   * spreadsheet has changed, as `007` to `7`, is restored if only one of these fits.
   */
  known?(instance: Instance): Partial<Values<Of>>[];
  /** Takes a file that has none of the headings, such as a published solution. Empty rows are included. */
  readBare?(cells: readonly (readonly string[])[], instance: Instance): Solution;
}

/** Gives `write` and `read` the types of their columns. */
export function planTable<Instance, Solution, const Of extends Columns>(
  table: PlanTable<Instance, Solution, Of>,
): PlanTable<Instance, Solution> {
  return table as PlanTable<Instance, Solution>;
}

export interface TableRow<Of extends Columns = Columns> {
  readonly values: Values<Of>;
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  /** Throws an `InputError` that names the file, the row and the column. */
  refuse(column: keyof Of & string, cause: string): never;
}

export type Values<Of extends Columns> = { -readonly [Heading in keyof Of]: Value<Of[Heading]> };

type Value<Type> = Type extends `${infer Base}?`
  ? Value<Base> | undefined
  : Type extends `${infer Item} or list`
    ? Value<Item> | Value<Item>[]
    : Type extends `${infer Item} list`
      ? Value<Item>[]
      : Type extends `${infer Item} by name`
        ? Record<string, Value<Item>>
        : ScalarValues[Type & keyof ScalarValues];

interface ScalarValues {
  name: string;
  id: string | number;
  number: number;
  flag: boolean;
  clock: number;
  duration: number;
  note: string | number | undefined;
}

export interface Format<Instance = unknown> {
  /** As in "this flag is only for a GTFS feed". */
  readonly name: string;
  /** Each becomes a flag of `solve`, `bound` and `check`: `walkSpeed` is `--walk-speed`. */
  readonly options?: Readonly<Record<string, FormatOption>>;
  recognises(source: Source): boolean;
  /** Gives the instance as JSON data. The file's name is put before any `InputError`. */
  read(source: Source, context: FormatContext<Instance>): unknown;
}

/** A number; a text, whose `value` is shown in the help; or the path of a table of `from`, `to` and a value. */
export type FormatOption = { readonly description: string } & (
  | { readonly default: number; readonly min: number; readonly max: number; readonly fractional?: boolean }
  | { readonly value: string }
  | { readonly matrix: Scalar }
);

export interface Source {
  /** Without its folder. */
  readonly name: string;
  /** The decoded content of a plain file. A folder or an archive has none. */
  readonly text?: string;
  /** The names of the files in a folder or an archive, in lower case. */
  readonly members: readonly string[];
  /** Goes through a member that is a CSV file, without keeping its rows. Times need their colon, and keep seconds. */
  scan<const Of extends Columns>(member: string, columns: Of, visit: (row: TableRow<Of>) => void): Promise<void>;
}

export interface FormatContext<Instance> {
  /** A number, a text or a list of `MatrixEntry` for each option that was given or has a default. */
  readonly options: Readonly<Record<string, unknown>>;
  warn(message: string): void;
  /** Applies `--rules` to the data and reads it, for a format that depends on the rules. */
  readInstance(data: unknown): Instance;
}

export interface MatrixEntry {
  readonly from: string;
  readonly to: string;
  readonly value: unknown;
  refuse(cause: string): never;
}
