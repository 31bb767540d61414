/** An integer program in free MPS. Its fields stand where fixed MPS has them, but a number keeps all its digits. */
import type { IntegerProgram } from '../lp/engine.js';

type Row = IntegerProgram['rows'][number];
type Column = IntegerProgram['columns'][number];

interface Constraint {
  readonly name: string;
  readonly type: 'N' | 'E' | 'G' | 'L';
  readonly side: number;
  readonly range?: number;
}

export function formatMps({ rows, columns }: IntegerProgram, title: string): string {
  const byRow = rows.map((row, k) => constraintsOf(row, `r${k}`));
  const constraints = byRow.flat();
  const ranges = constraints.flatMap(({ name, range }) => (range ? [card('', 'RANGE', name, range)] : []));
  const bounds = columns.flatMap((column, k) =>
    boundsOf(column).map(([type, value]) => card(type, 'BOUND', `c${k}`, value)),
  );
  return [
    `* ${title}`,
    'NAME          master',
    'ROWS',
    card('N', 'Obj'),
    ...constraints.map(({ type, name }) => card(type, name)),
    'COLUMNS',
    ...columns.flatMap(({ cost, indices, values, integer }, k) => [
      ...(integer && !columns[k - 1]?.integer ? [marker('INTORG')] : []),
      card('', `c${k}`, 'Obj', cost),
      ...indices.flatMap((row, position) => byRow[row].map(({ name }) => card('', `c${k}`, name, values[position]))),
      ...(integer && !columns[k + 1]?.integer ? [marker('INTEND')] : []),
    ]),
    'RHS',
    ...constraints.flatMap(({ name, side }) => (side === 0 ? [] : [card('', 'RHS_V', name, side)])),
    ...(ranges.length > 0 ? ['RANGES', ...ranges] : []),
    ...(bounds.length > 0 ? ['BOUNDS', ...bounds] : []),
    'ENDATA\n',
  ].join('\n');
}

function constraintsOf({ lower, upper }: Row, name: string): Constraint[] {
  if (lower === upper) return [{ name, type: 'E', side: lower }];
  if (lower === -Infinity)
    return [upper === Infinity ? { name, type: 'N', side: 0 } : { name, type: 'L', side: upper }];
  if (upper === Infinity) return [{ name, type: 'G', side: lower }];
  const range = upper - lower;
  if (Math.abs(upper - range - lower) <= 1e-12 * Math.abs(lower)) return [{ name, type: 'L', side: upper, range }];
  // A reader finds the lower end by that subtraction, which a far upper end rounds away.
  return [
    { name: `${name}lo`, type: 'G', side: lower },
    { name: `${name}up`, type: 'L', side: upper },
  ];
}

function boundsOf({ lower, upper, integer }: Column): [type: string, value?: number][] {
  if (lower === upper) return [['FX', lower]];
  if (lower === -Infinity && upper === Infinity) return [['FR']];
  const bounds: [string, number?][] = [];
  if (lower !== 0) bounds.push(lower === -Infinity ? ['MI'] : ['LO', lower]);
  if (upper < Infinity) bounds.push(['UP', upper]);
  // An integer column without an upper bound would be read as binary.
  else if (integer) bounds.push(['PL']);
  return bounds;
}

function marker(kind: string): string {
  return `${card('', 'MARK', "'MARKER'").padEnd(39)}'${kind}'`;
}

function card(type: string, first: string, second = '', value?: number): string {
  return ` ${type.padEnd(2)} ${first.padEnd(9)} ${second.padEnd(9)} ${value ?? ''}`.trimEnd();
}
