/** A plan's table as a solution. */
import { abridged } from '../problem/input.js';
import type { PlanTable, TableRow } from './contract.js';
import type { Findings, Warn } from './findings.js';
import type { Grid } from './grid.js';
import type { Unit } from './habits.js';
import { findHeaderRow, type Header } from './header.js';
import type { Data } from './paths.js';
import { RowError, readRecords } from './records.js';
import { DIGITS_KEPT, mayBeCutTo, remainsOf } from './retyped.js';

export function readPlan<Instance, Solution>(
  grid: Grid,
  plan: PlanTable<Instance, Solution>,
  instance: Instance,
  unit: Unit,
  findings: Findings,
): Solution {
  if (plan.readBare && !findHeaderRow(grid.rows, plan)) {
    const cells: string[][] = Array.from({ length: grid.rows.at(-1)?.number ?? 0 }, () => []);
    for (const row of grid.rows) cells[row.number - 1] = row.cells.map(String);
    return plan.readBare(cells, instance);
  }
  const { header, rows, spoilt } = readRecords(grid, plan, unit, findings);
  restoreNames(grid, header, rows, plan.known?.(instance) ?? [], findings.warn);
  // Rows with stand-ins go last, so that a clash with one is blamed on it.
  let left: readonly TableRow[] = spoilt.size === 0 ? rows : [...rows.filter((row) => !spoilt.has(row)), ...spoilt];
  for (;;) {
    try {
      const solution = plan.read(left, instance);
      findings.throwIfAny();
      return solution;
    } catch (error) {
      const row = error instanceof RowError ? error.row : undefined;
      if (!row || !left.includes(row)) {
        findings.throwIfAny();
        throw error;
      }
      if (!spoilt.has(row)) findings.keep(error);
      left = left.filter((other) => other !== row);
    }
  }
}

/** Gives back their spelling to the names that a spreadsheet has changed, where only one of the known names fits. */
function restoreNames(grid: Grid, header: Header, rows: readonly TableRow[], known: readonly Data[], warn: Warn): void {
  const times = header.fields.filter(({ type }) => type === 'clock').map(({ name }) => name);
  let example: string | undefined;
  for (const { name: column, type } of header.fields) {
    const items = known.filter((item) => item[column] !== undefined);
    if (items.length === 0 || !/^(id|name)/.test(type)) continue;
    const namesOf = (item: Data) => [item[column]].flat().map(String);
    const [names, lookUp] = [new Set(items.flatMap(namesOf)), indexByRemains(items, namesOf)];
    for (const { values, number } of rows as readonly { values: Data; number: number }[]) {
      const agrees = (item: Data) => times.every((key) => (values[key] ?? item[key]) === (item[key] ?? values[key]));
      const restored = (found: unknown): unknown => {
        const candidates = lookUp(String(found));
        if (candidates.size === 0) return found;
        const agreeing = [...candidates].filter(([, items]) => items.some(agrees)).map(([name]) => name);
        const isKnown = names.has(String(found));
        const [name, rival] = agreeing.length > 0 || isKnown ? agreeing : candidates.keys();
        if (name === undefined || rival !== undefined || name === String(found)) return found;
        example ??= `row ${number}: ${abridged(String(found))} is taken for the ${column} ${abridged(name)}`;
        return name;
      };
      const found = values[column];
      if (found !== undefined) values[column] = Array.isArray(found) ? found.map(restored) : restored(found);
    }
  }
  if (example) warn(`${grid.place}, ${example}, and so is any other name that a spreadsheet seems to have changed`);
}

/** For a cell, the names that it may have been, each with its items. It leaves out a sole name that is the cell itself. */
function indexByRemains(items: readonly Data[], namesOf: (item: Data) => string[]): (cell: string) => Candidates {
  const indexes = new Map<number, Map<string, Candidates>>();
  const indexFor = (digits: number): Map<string, Candidates> => {
    const index = indexes.get(digits) ?? new Map<string, Candidates>();
    if (indexes.has(digits)) return index;
    for (const item of items) {
      for (const name of namesOf(item)) {
        for (const remains of remainsOf(name, digits)) {
          const candidates: Candidates = index.get(remains) ?? new Map();
          if (!candidates.has(name)) candidates.set(name, []);
          index.set(remains, candidates).get(remains)?.get(name)?.push(item);
        }
      }
    }
    return indexes.set(digits, index).get(digits) as typeof index;
  };
  const answers = new Map<string, Candidates>();
  return (cell) => {
    if (!answers.has(cell)) {
      const candidates = DIGITS_KEPT.filter((digits) => mayBeCutTo(cell, digits))
        .map((digits) => indexFor(digits).get(remainsOf(cell, digits)[0]))
        .find(Boolean);
      answers.set(cell, candidates && !(candidates.size === 1 && candidates.has(cell)) ? candidates : new Map());
    }
    return answers.get(cell) as Candidates;
  };
}

type Candidates = Map<string, Data[]>;
