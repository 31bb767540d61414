/** One sheet of a workbook. It goes by the cells that are there, and not by the size that the sheet claims. */
import { InputError } from '../problem/errors.js';
import { UNCALCULATED } from '../tables/cells.js';
import type { Cell, Merge } from '../tables/grid.js';
import { LIMITS, overLimit } from '../tables/limits.js';
import { isoTime, styledNumber, type TimeStyle } from './xlsx-times.js';
import { isTrue, type XmlVisitor } from './xml.js';

type Attributes = Readonly<Record<string, string | undefined>>;

export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly TimeStyle[];
  readonly isFrom1904: boolean;
}

export class SheetReader implements XmlVisitor {
  readonly rows: { number: number; cells: Cell[] }[] = [];
  readonly merges: Merge[] = [];
  /** Those that have values. */
  readonly hiddenRows: number[] = [];
  /** Formulas whose saved result is 0, which is what programs save that cannot calculate. */
  readonly zeroResults: { row: number; column: number }[] = [];
  hasOtherResults = false;
  asksForCalculation = false;

  private readonly isColumnHidden = new Uint8Array(LIMITS.columns);
  private readonly isColumnUsed = new Uint8Array(LIMITS.columns);
  private row = { number: 0, cells: [] as Cell[], isHidden: false };
  private cell: { type?: string; style?: TimeStyle; value?: string; hasFormula?: boolean } = {};
  private column = -1;
  private width = 0;
  private total = 0;
  private mergedCells = 0;

  constructor(private readonly shared: Shared) {}

  /** Those that have values. */
  get hiddenColumns(): number[] {
    return [...this.isColumnUsed.keys()].filter((column) => this.isColumnUsed[column] && this.isColumnHidden[column]);
  }

  readonly open = (name: string, attributes: Attributes): void => {
    if (name === 'c') this.openCell(attributes);
    else if (name === 'row') this.openRow(attributes);
    else if (name === 'mergeCell') this.addMerge(attributes.ref ?? '');
    else if (name === 'sheetCalcPr') this.asksForCalculation = isTrue(attributes.fullCalcOnLoad);
    else if (name === 'col' && isHidden(attributes.hidden, attributes.width)) {
      this.isColumnHidden.fill(1, Number(attributes.min) - 1, Number(attributes.max));
    }
  };

  readonly close = (name: string, text: string, parent: string | undefined): void => {
    if (name === 'v' || (name === 't' && parent !== 'rPh')) this.cell.value = (this.cell.value ?? '') + text;
    else if (name === 'f') this.cell.hasFormula = true;
    else if (name === 'c') this.closeCell();
    else if (name === 'row' && this.row.cells.length > 0) {
      const { number, cells, isHidden } = this.row;
      if (number > LIMITS.rows) this.refuse(overLimit('rows', LIMITS.rows));
      if (isHidden) this.hiddenRows.push(number);
      this.rows.push({ number, cells });
      this.row.cells = [];
    }
  };

  /** From now on, a formula with the result 0 is refused where it is read. */
  distrustZeros(): void {
    const byNumber = new Map(this.rows.map(({ number, cells }) => [number, cells]));
    for (const { row, column } of this.zeroResults) byNumber.get(row)?.splice(column, 1, UNCALCULATED);
  }

  private openRow({ r: reference, hidden, ht: height }: Attributes): void {
    const number = Number(reference ?? this.row.number + 1);
    if (!(Number.isInteger(number) && number > this.row.number)) {
      this.refuse('the workbook is damaged (its rows are out of order)');
    }
    this.row = { number, cells: [], isHidden: isHidden(hidden, height) };
    this.column = -1;
  }

  private openCell({ r: reference, t: type, s: style }: Attributes): void {
    const column = reference === undefined ? this.column + 1 : columnOf(reference);
    if (!(column > this.column)) this.refuse('the workbook is damaged (its cells are out of order)');
    if (column >= LIMITS.columns) this.refuse(overLimit('columns', LIMITS.columns));
    this.column = column;
    this.cell = { type, style: this.shared.styles[Number(style ?? 0)] };
  }

  private closeCell(): void {
    const { column, row } = this;
    const { type, style, value: text = '', hasFormula } = this.cell;
    const isUncalculated = hasFormula && text === '' && type !== 'str';
    const value = isUncalculated ? UNCALCULATED : cellValue(type, text, style, this.shared);
    if (value === undefined) this.refuse('the workbook is damaged (a cell has no valid value)');
    if (value === '') return;
    if (hasFormula && !isUncalculated) {
      if (Number(text) === 0) this.zeroResults.push({ row: row.number, column });
      else this.hasOtherResults = true;
    }
    this.total += column + 1 - row.cells.length;
    if (this.total > LIMITS.workbookCells) this.refuse(overLimit('cells', LIMITS.workbookCells));
    while (row.cells.length < column) row.cells.push('');
    row.cells.push(value);
    this.isColumnUsed[column] = 1;
    this.width = Math.max(this.width, column + 1);
  }

  /** Merges are listed after the cells, so each can be cut to the part of the sheet that has values. */
  private addMerge(range: string): void {
    const [, first, top, last, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(range.replaceAll('$', '')) ?? [];
    if (first === undefined) return;
    const merge = {
      top: Number(top),
      bottom: Math.min(Number(bottom), this.rows.at(-1)?.number ?? 0),
      left: columnOf(first),
      right: Math.min(columnOf(last), this.width - 1),
    };
    if (merge.bottom < merge.top || merge.right < merge.left) return;
    this.mergedCells += (merge.bottom - merge.top + 1) * (merge.right - merge.left + 1);
    if (this.mergedCells > LIMITS.cells) throw new InputError(overLimit('merged cells', LIMITS.cells));
    this.merges.push(merge);
  }

  private refuse(cause: string): never {
    throw new InputError(`row ${this.row.number}: ${cause}`);
  }
}

function isHidden(hidden: string | undefined, size: string | undefined): boolean {
  return isTrue(hidden) || Number(size) === 0;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < 5 && reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function cellValue(type: string | undefined, text: string, style: TimeStyle, shared: Shared): Cell | undefined {
  if (text === '') return '';
  if (type === 's') return shared.strings[Number(text)];
  if (type === 'b') return text === '0' || text === 'false' ? 'FALSE' : 'TRUE';
  if (type === 'd') return isoTime(text.trim(), shared.isFrom1904);
  if (type !== undefined && type !== 'n') return unescaped(text);
  const value = Number(text);
  return Number.isFinite(value) ? styledNumber(value, style, shared.isFrom1904) : undefined;
}

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}
