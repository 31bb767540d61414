/** Which row of a sheet is its header, and which column each field is in. */
import { Faults } from '../problem/faults.js';
import { abridged, nearestName, someOf } from '../problem/input.js';
import type { CellType, Layout } from './contract.js';
import {
  columnLetters,
  folded,
  type Grid,
  type GridRow,
  nameOfColumn,
  PlacedError,
  placeOfCell,
  refuseAt,
} from './grid.js';

/** The header must be among this many rows from the top, empty ones not counted. */
export const HEADER_ROWS = 50;
/** A column with such a heading is for people. */
const REMARKS = /^(#|(notes?|remarks?|comments?|description)$)/;

export interface Field {
  readonly name: string;
  readonly type: CellType;
  readonly optional: boolean;
}

export interface Header {
  readonly row: GridRow;
  /** The fields that the sheet has. */
  readonly fields: readonly (Field & { readonly column: number })[];
}

export function fieldsOf({ columns }: Layout): Field[] {
  return Object.entries(columns)
    .filter(([, type]) => type !== 'note')
    .map(([name, type]) => ({ name, type: type.replace('?', '') as CellType, optional: type.endsWith('?') }));
}

/** Every heading that the layout knows, folded. */
export function headingsOf({ columns, aliases = {} }: Layout): string[] {
  return [...Object.keys(columns), ...Object.values(aliases).flat()].map(folded);
}

/** The first row with the most known headings, if any has one. What is above it is a title. */
export function findHeaderRow(rows: readonly GridRow[], layout: Layout): GridRow | undefined {
  const known = headingsOf(layout);
  const scores = rows.slice(0, HEADER_ROWS).map(({ cells }) => {
    const headings = new Set(cells.map(folded));
    return known.filter((heading) => headings.has(heading)).length;
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? undefined : rows[scores.indexOf(best)];
}

/** With `exact`, a heading that only resembles a known one is taken to be another column, and not a slip. */
export function readHeader({ place, rows }: Grid, layout: Layout, exact = false): Header {
  const all = fieldsOf(layout);
  const needed = all.filter(({ optional }) => !optional).map(({ name }) => name);
  const row = findHeaderRow(rows, layout);
  if (!row)
    refuseAt(place, `${rows.length ? 'found no header' : 'it is empty'}; expected the columns ${needed.join(', ')}`);
  const headings = row.cells.map(folded);
  const known = new Set(headingsOf(layout));
  const locate = (field: Field): Header['fields'] => {
    const { name, optional } = field;
    const spelling = [name, ...(layout.aliases?.[name] ?? [])].map(folded).find((text) => headings.includes(text));
    if (spelling !== undefined) {
      const [column, last] = [headings.indexOf(spelling), headings.lastIndexOf(spelling)];
      if (last === column) return [{ ...field, column }];
      refuseAt(placeOfCell(place, row.number, last), `the heading ${name} is also in column ${columnLetters(column)}`);
    }
    const slip = exact ? -1 : headings.findIndex((text) => !known.has(text) && isSlipFor(text, folded(name)));
    if (slip >= 0) {
      const cause = `unknown heading ${abridged(row.cells[slip])}; did you mean "${name}"?`;
      refuseAt(placeOfCell(place, row.number, slip), cause);
    }
    if (!optional)
      refuseAt(`${place}, row ${row.number}`, `the column ${name} is missing; expected ${needed.join(', ')}`);
    return [];
  };
  const faults = new Faults(PlacedError);
  const fields = all.flatMap((field) => faults.attempt(() => locate(field)) ?? []);
  faults.throwIfAny();
  return { row, fields };
}

/** Whether the text is the name with a typing error or two, or with a remark in brackets. */
export function isSlipFor(text: string, name: string): boolean {
  const mostEdits = name.length < 4 ? 0 : name.length < 6 ? 1 : 2;
  return text.startsWith(`${name}(`) || nearestName(text, [name], mostEdits) !== undefined;
}

/** A warning, if a column with data is passed over. It may hold a rule that the plan will not keep. */
export function doubtAboutColumns(
  grid: Grid,
  layout: Layout,
  header: Header,
  body: readonly GridRow[],
): string | undefined {
  const read = new Set(header.fields.map(({ column }) => column));
  const filled = new Set<number>();
  for (const { cells } of body) {
    if (header.fields.every(({ column }) => (cells[column] ?? '') === '')) continue;
    for (const [column, cell] of cells.entries()) if (cell !== '' && !read.has(column)) filled.add(column);
  }
  const headings = header.row.cells;
  const notes = Object.keys(layout.columns).filter((name) => layout.columns[name] === 'note');
  const isForPeople = (heading: string) => REMARKS.test(heading) || notes.map(folded).includes(heading);
  const unread = [...filled].filter((column) => !isForPeople(folded(headings[column] ?? ''))).sort((a, b) => a - b);
  if (unread.length === 0) return undefined;
  const named = unread.map((k) => nameOfColumn(k, headings[k] ? abridged(headings[k]) : undefined));
  const absent = fieldsOf(layout).flatMap(({ name }) =>
    header.fields.some((field) => field.name === name) ? [] : name,
  );
  const renaming = `If one of the optional columns is meant (${absent.join(', ')}), give it that heading`;
  const advice = absent.length > 0 ? (layout.advice ?? renaming) : 'Start the heading of a remark with #';
  return `${grid.place}: not read, and so without effect: ${someOf(named)}. ${advice}`;
}
