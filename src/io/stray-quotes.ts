/**
 * Programs that write CSV by joining strings leave quotes undoubled or unclosed. Their rows still have as many cells as the
 * header, which shows what was meant.
 */
import { LIMITS } from '../tables/limits.js';

const DOUBLED = '[^"]*(?:""[^"]*)*';
/** What may stand between a value's quotes: any quotes; quotes in pairs; or only doubled ones, as the rules of CSV say. */
const CONTENTS = [`${DOUBLED}|[^]*?`, '[^"]*(?:"[^"]*"[^"]*)*?', DOUBLED];

export interface Mended {
  readonly text: string;
  /** The numbers of the rows that were written anew. */
  readonly rows: readonly number[];
}

/** Gives valid CSV with the same rows. `width` is the number of cells in the header. */
export function mendQuotes(text: string, delimiter: string, width: number): Mended {
  if (!text.includes('"')) return { text, rows: [] };
  const grammar = new Grammar(delimiter, width);
  const [parts, rows]: [string[], number[]] = [[], []];
  const lineBreak = /\r\n?|\n|$/g;
  const lineAt = (from: number): [end: number, next: number] => {
    lineBreak.lastIndex = from;
    return [(lineBreak.exec(text) as RegExpExecArray).index, lineBreak.lastIndex];
  };
  let [copied, searched] = [0, 0];
  for (let from = 0, number = 1; from < text.length && number <= LIMITS.scannedRows; number++) {
    const [end, next] = lineAt(from);
    // What one stray quote has swallowed is not searched again for the next, which would take quadratic time.
    const row = grammar.rowAt(text.slice(from, end < searched ? end : from + LIMITS.rowLength));
    searched = Math.max(searched, from + row.length);
    if (row.isValid && (from + row.length === end || !grammar.isSeveralRows(text.slice(from, from + row.length)))) {
      from = from + row.length === end ? next : lineAt(from + row.length)[1];
      continue;
    }
    if (end - from <= LIMITS.cellLength) {
      parts.push(text.slice(copied, from), grammar.rewrite(text.slice(from, end)));
      rows.push(number);
      copied = end;
    }
    from = next;
  }
  return { text: parts.join('') + text.slice(copied), rows };
}

class Grammar {
  private readonly validCell: RegExp;
  /** For each of `CONTENTS`: a value in quotes, or else plain text up to the delimiter. */
  private readonly looseCells: RegExp[];

  constructor(
    private readonly delimiter: string,
    private readonly width: number,
  ) {
    const blanks = `[^\\S\\r\\n${delimiter}]*`;
    this.validCell = new RegExp(` *"${DOUBLED}"${blanks}|(?! *")[^\\r\\n${delimiter}]*`, 'y');
    this.looseCells = CONTENTS.map(
      (content) => new RegExp(` *"(${content})"${blanks}(?=[${delimiter}]|$)|[^${delimiter}]*`, 'y'),
    );
  }

  /** How far the text's first row keeps the rules of CSV, and whether it does so to its end. */
  rowAt(text: string): { length: number; isValid: boolean } {
    const cell = this.validCell;
    for (cell.lastIndex = 0; ; cell.lastIndex++) {
      const start = cell.lastIndex;
      if (!cell.test(text)) return { length: start, isValid: false };
      const after = text[cell.lastIndex] ?? '\n';
      if (after !== this.delimiter) return { length: cell.lastIndex, isValid: after === '\n' || after === '\r' };
    }
  }

  /** Two stray quotes may happen to enclose whole rows, which would pass for one value with line breaks. */
  isSeveralRows(text: string): boolean {
    return text.split(/[\r\n]+/).every((line) => line.length <= LIMITS.cellLength && this.fittingCells(line));
  }

  rewrite(line: string): string {
    const cells = this.fittingCells(line) ?? this.split(line, this.looseCells[CONTENTS.length - 1]);
    return cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(this.delimiter);
  }

  private fittingCells(line: string): string[] | undefined {
    return this.looseCells.map((cell) => this.split(line, cell)).find(({ length }) => length === this.width);
  }

  /** Whatever is beyond the header stays in one cell. */
  private split(line: string, cell: RegExp): string[] {
    const cells: string[] = [];
    for (cell.lastIndex = 0; cell.lastIndex <= line.length; cell.lastIndex++) {
      if (cells.length === this.width) return [...cells, line.slice(cell.lastIndex)];
      const [plain, quoted] = cell.exec(line) as RegExpExecArray;
      cells.push(quoted?.replace(/["\\]"/g, '"') ?? plain);
    }
    return cells;
  }
}
