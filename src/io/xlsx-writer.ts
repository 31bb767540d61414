/** The smallest .xlsx workbook that spreadsheets open. Texts are stored as texts, so none can be a formula. */
import { columnLetters, type OutputCell } from '../tables/grid.js';
import type { OutputRows } from '../tables/write.js';
import { formatZip } from './zip.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-';

/** Positions in `cellXfs` below. */
const STYLE = { heading: 1, time: 2 };
const STYLES = `<styleSheet ${MAIN}>
<numFmts count="1"><numFmt numFmtId="164" formatCode="[hh]:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" numFmtId="164" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

export function formatWorkbook(sheets: ReadonlyMap<string, OutputRows>): Promise<Uint8Array> {
  const parts = [
    ...[...sheets.values()].map((rows, k) => ({
      type: 'worksheet',
      path: `worksheets/sheet${k + 1}.xml`,
      xml: sheetXml(rows),
    })),
    { type: 'styles', path: 'styles.xml', xml: STYLES },
  ];
  const override = ({ type, path }: { type: string; path: string }) =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT}officedocument.spreadsheetml.${type}+xml"/>`;
  const types = [
    `<Default Extension="rels" ContentType="${CONTENT}package.relationships+xml"/>`,
    ...[{ type: 'sheet.main', path: 'workbook.xml' }, ...parts].map(override),
  ];
  const list = [...sheets.keys()].map(
    (name, k) => `<sheet name="${escaped(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
  );
  const members = [
    ['[Content_Types].xml', `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`],
    ['_rels/.rels', relationsXml([{ type: 'officeDocument', path: 'xl/workbook.xml' }])],
    ['xl/workbook.xml', `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${list.join('')}</sheets></workbook>`],
    ['xl/_rels/workbook.xml.rels', relationsXml(parts)],
    ...parts.map(({ path, xml }) => [`xl/${path}`, xml]),
  ];
  return formatZip(
    members.map(([name, xml]) => [name, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`]),
  );
}

function relationsXml(parts: readonly { type: string; path: string }[]): string {
  const items = parts.map(
    ({ type, path }, k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function sheetXml(rows: OutputRows): string {
  const columns = rows[0].map((_, k) => {
    const longest = rows.reduce((most, { [k]: cell }) => Math.max(most, typeof cell === 'string' ? cell.length : 0), 7);
    return `<col min="${k + 1}" max="${k + 1}" width="${Math.min(60, longest + 3)}" customWidth="1"/>`;
  });
  const body = rows.map(
    (cells, k) => `<row r="${k + 1}">${cells.map((cell, column) => cellXml(cell, k + 1, column)).join('')}</row>`,
  );
  return `<worksheet ${MAIN}><cols>${columns.join('')}</cols><sheetData>${body.join('\n')}</sheetData></worksheet>`;
}

function cellXml(cell: OutputCell, row: number, column: number): string {
  if (cell === '') return '';
  const start = `<c r="${columnLetters(column)}${row}"`;
  if (typeof cell === 'object') return `${start} s="${STYLE.time}"><v>${cell.minutes / 1440}</v></c>`;
  const style = row === 1 ? ` s="${STYLE.heading}"` : '';
  if (typeof cell === 'number') return `${start}${style}><v>${cell}</v></c>`;
  return `${start}${style} t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
}
