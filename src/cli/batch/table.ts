import { jsonLine } from '../../io/json.js';
import { FORMAT_VERSION } from '../../problem/version.js';
import { formatCost, formatGap, printLines } from '../terminal.js';
import type { ResultFile } from './result-file.js';

export interface Row {
  readonly file: ResultFile;
  /** An earlier run had done it. */
  readonly skipped: boolean;
  error?: Error;
}

/** How each plan compares with that of the same instance under the first file of rules. */
function changeOf({ file: { entry, result } }: Row, rows: readonly Row[]): number | null {
  const first = rows.find(({ file }) => file.entry.instancePath === entry.instancePath)?.file;
  const [base, objective] = [first?.result?.objective, result?.objective];
  return first?.entry === entry || base == null || objective == null
    ? null
    : Number((objective - base).toPrecision(12));
}

export function printJson(modelName: string, rows: readonly Row[]): void {
  const results = rows.map((row) => {
    const { entry, result, savedIn } = row.file;
    const { status = 'unknown', stopReason = null, objective = null, lowerBound = null, gap = null } = result ?? {};
    return {
      ...{ name: entry.name, instance: entry.instancePath, rules: entry.rulesPath ?? null, file: savedIn ?? null },
      ...{ status, stopReason, objective, lowerBound, upperBound: result?.upperBound, gap },
      ...{ change: changeOf(row, rows), seconds: result?.stats.seconds ?? null, unverified: result?.unverified },
      ...{ skipped: row.skipped, error: row.error?.message ?? null },
    };
  });
  process.stdout.write(jsonLine({ formatVersion: FORMAT_VERSION, model: modelName, results }));
}

export function printTable(folder: string, rows: readonly Row[]): void {
  const cells = rows.map((row) => {
    const { entry, result } = row.file;
    const shown = result?.unverified ?? result;
    const bound = shown?.upperBound ?? shown?.lowerBound ?? null;
    const marked = (text: string) => (result?.unverified && text !== '-' ? `${text}*` : text);
    const change = changeOf(row, rows);
    const isCutOff = (result?.stopReason ?? 'aborted') === 'aborted';
    return {
      Instance: entry.instancePath,
      Rules: entry.rulesPath ?? '',
      Status: shown?.status === result?.status ? (shown?.status ?? '-') : marked(String(shown?.status)),
      Plan: formatCost(result?.objective ?? null, 2),
      Change: change === null ? '' : `${change > 0 ? '+' : ''}${formatCost(change, 2)}`,
      Bound: marked(formatCost(bound, 2)),
      Gap: marked(formatGap(shown?.gap ?? null)),
      Seconds: result?.stats.seconds.toFixed(1) ?? '-',
      Note: row.error ? 'failed' : row.skipped ? 'done before' : isCutOff ? 'not finished' : '',
    };
  });
  const columns = Object.keys(cells[0]).flatMap((title) => {
    const texts = cells.map((line) => line[title as keyof typeof line]);
    if (texts.every((text) => text === '')) return [];
    const width = texts.reduce((most, text) => Math.max(most, text.length), title.length);
    const isWords = ['Instance', 'Rules', 'Status', 'Note'].includes(title);
    return [[title, ...texts].map((text) => (isWords ? text.padEnd(width) : text.padStart(width)))];
  });
  const hasClaims = cells.some(({ Status, Bound }) => `${Status}${Bound}`.includes('*'));
  printLines(process.stdout, [
    ...columns[0].map((_, line) =>
      columns
        .map((column) => column[line])
        .join('  ')
        .trimEnd(),
    ),
    '',
    ...(hasClaims ? ["* A worker's word, which was not checked here. Every plan was."] : []),
    `The results are in ${folder}`,
    ...rows.flatMap(({ file: { entry, path, savedIn = path } }) =>
      savedIn === path ? [] : [`That of ${entry.name} is in ${savedIn}`],
    ),
  ]);
}
