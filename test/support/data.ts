import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

export function dataPath(...parts) {
  if (!process.env.BNP_DATA) throw new Error('Set BNP_DATA to the folder that holds the public data.');
  return join(process.env.BNP_DATA, ...parts);
}

export function readJson(...parts) {
  return JSON.parse(readFileSync(dataPath(...parts), 'utf8'));
}

export function readRecords(...parts) {
  return parse(readFileSync(dataPath(...parts)), { columns: true });
}
