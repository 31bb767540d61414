/** An integer program in the CPLEX LP format, in the part of it that CBC, GLPK and HiGHS all read alike. */
import type { IntegerProgram } from '../lp/engine.js';

/** Some readers cut a line at 255 characters. */
const LINE_WIDTH = 100;

export function formatLp({ rows, columns }: IntegerProgram, title: string): string {
  const sums = rows.map((): string[] => []);
  columns.forEach(({ indices, values }, column) => {
    for (const [k, row] of indices.entries()) sums[row].push(term(values[k], column));
  });
  const constraints = rows.flatMap(({ lower, upper }, row) =>
    // The format has no empty sum.
    sidesOf(lower, upper).flatMap(([suffix, side]) =>
      wrapped([`r${row}${suffix}:`, ...(sums[row].length > 0 ? sums[row] : [term(0, 0)]), side]),
    ),
  );
  const bounds = columns.flatMap(({ lower, upper }, column) =>
    lower === 0 && upper === Infinity ? [] : [` ${boundsOf(lower, upper, `c${column}`)}`],
  );
  const integers = columns.flatMap(({ integer }, column) => (integer ? [`c${column}`] : []));
  return [
    `\\ ${title}`,
    // Readers number the columns as they meet them, so those without a cost are listed too.
    ...section('minimize', wrapped(['obj:', ...columns.map(({ cost }, column) => term(cost, column))])),
    ...section('subject to', constraints.length > 0 ? constraints : [` ${term(0, 0)} >= 0`]),
    ...section('bounds', bounds),
    // CBC takes the short heading `gen` for a column's name, and then solves the LP.
    ...section('generals', wrapped(integers)),
    'end\n',
  ].join('\n');
}

function term(coefficient: number, column: number): string {
  return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} c${column}`;
}

/** Readers differ on ranges, so one is two rows. A row without bounds is left out. */
function sidesOf(lower: number, upper: number): [suffix: string, side: string][] {
  if (lower === upper) return [['', `= ${lower}`]];
  if (lower === -Infinity) return upper === Infinity ? [] : [['', `<= ${upper}`]];
  if (upper === Infinity) return [['', `>= ${lower}`]];
  return [
    ['lo', `>= ${lower}`],
    ['up', `<= ${upper}`],
  ];
}

function boundsOf(lower: number, upper: number, name: string): string {
  if (lower === upper) return `${name} = ${lower}`;
  if (upper === Infinity) return lower === -Infinity ? `${name} free` : `${name} >= ${lower}`;
  return `${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`;
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

function wrapped(parts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    if ((lines.at(-1)?.length ?? Infinity) + part.length < LINE_WIDTH) lines[lines.length - 1] += ` ${part}`;
    else lines.push(` ${part}`);
  }
  return lines;
}
