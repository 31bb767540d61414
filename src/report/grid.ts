import type { Flags } from './flags.js';
import { type Html, html } from './html.js';
import { Legend } from './legend.js';
import type { Cell, Grid } from './picture.js';
import { extent } from './scale.js';

/** About how many characters fit across a page, beside the rows' names. */
const PAGE_WIDTH = 160;

export function drawGrid({ columns, rows, legend: kinds = [] }: Grid, flags: Flags): Html {
  const cells = rows.flatMap((row) => row.cells);
  const legend = new Legend(
    kinds,
    cells.flatMap(({ kind }) => kind ?? []),
    'pale',
  );
  const [, longest] = extent([...columns, ...cells].map(({ label = '' }) => label.length));
  // Whole weeks, since columns are mostly days.
  const perPiece = 7 * Math.max(1, Math.floor(PAGE_WIDTH / (longest + 2) / 7));

  const drawCell = (cell: Cell = {}, isShaded = false): Html => {
    const style = cell.kind === undefined ? (isShaded ? 'shaded' : 'blank') : legend.classOf(cell.kind);
    return html`<td class="${style}${flags.classOf(cell)}" title="${flags.tooltip(cell, cell.kind ?? '')}">${cell.label}</td>`;
  };
  const drawPiece = (first: number): Html => {
    const shown = columns.slice(first, first + perPiece);
    const head = shown.map(
      (column) => html`<th scope="col" class="${column.shaded && 'shaded'}${flags.classOf(column)}"
        title="${flags.tooltip(column)}">${column.label}${flags.badges([column])}</th>`,
    );
    const body = rows.map((row) => {
      const own = row.cells.slice(first, first + perPiece);
      return html`<tr class="row${flags.classOf(row)}">
        <th scope="row" title="${flags.tooltip(row)}">${row.label}${flags.badges([row, ...own])}</th>
        ${shown.map(({ shaded }, k) => drawCell(own[k], shaded))}</tr>`;
    });
    return html`<table class="grid" style="--columns:${shown.length};--most:${Math.min(perPiece, columns.length)}">
      <thead><tr><td></td>${head}</tr></thead><tbody>${body}</tbody></table>`;
  };

  const pieces = Array.from({ length: Math.ceil(columns.length / perPiece) }, (_, k) => drawPiece(k * perPiece));
  return html`${legend.draw()}${pieces}`;
}
