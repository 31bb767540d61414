/** The public instances that the examples are held against. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

type Row = Record<string, string>;

export interface ExampleCase {
  readonly name: string;
  readonly path: string;
  /** The options of the example's file format. */
  readonly format: Record<string, string>;
  /** Infinite if there is no solution. */
  readonly optimum: number;
}

export interface ExampleSet {
  readonly title: string;
  readonly example: string;
  readonly seconds: number;
  cases(data: string): ExampleCase[];
}

function casesIn(folder: string, pattern: RegExp, fileOf: (row: Row) => string): ExampleSet['cases'] {
  return (data) =>
    (parse(readFileSync(join(data, folder, 'best-known.csv')), { columns: true }) as Row[])
      .filter(({ instance }) => pattern.test(instance))
      .map((row) => ({
        name: row.crews ? `${row.instance} with ${row.crews} crews` : row.instance,
        path: join(data, folder, fileOf(row)),
        format: row.crews ? { crews: row.crews } : ({} as Row),
        optimum: Number(row.best_value) || Infinity,
      }));
}

const solomon = (pattern: RegExp) =>
  casesIn('solomon-vrptw', pattern, ({ instance }) => `${instance.split('.')[1]}/${instance}.txt`);

export const EXAMPLE_SETS: readonly ExampleSet[] = [
  {
    title: 'Falkenauer u120, u250 and t60',
    example: 'cutting-stock',
    seconds: 10,
    cases: casesIn('bin-packing', /_(u120|u250|t60)_/, ({ file }) => file),
  },
  {
    title: 'Cattrysse, gap1 to gap12',
    example: 'assignment',
    seconds: 5,
    cases: casesIn('generalized-assignment', /^cattrysse/, ({ instance }) => instance),
  },
  {
    title: 'Beasley and Cao, csp50 to csp500',
    example: 'crew-scheduling',
    seconds: 10,
    cases: casesIn('crew-scheduling', /./, ({ instance }) => `instances/${instance}.txt`),
  },
  { title: 'Solomon, 25 customers', example: 'vehicle-routing', seconds: 60, cases: solomon(/\.25$/) },
  {
    title: 'Solomon C1, R1 and RC1, 50 customers',
    example: 'vehicle-routing',
    seconds: 60,
    cases: solomon(/^(C|R|RC)1..\.50$/),
  },
];
