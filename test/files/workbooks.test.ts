import { describe, expect, test } from 'vitest';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { readMatrixFile } from '../../src/io/tables.js';
import { formatZip } from '../../src/io/zip.js';
import { BUS_DAY, busDrivers, read, scratch, tasks } from './support.js';

const { file, folder } = scratch();

/** A text, a number, or the XML that follows the cell's reference. */
const cellXml = (cell, reference) => {
  const text = `t="inlineStr"><is><t>${cell}</t></is>`;
  return cell === ''
    ? ''
    : `<c r="${reference}" ${cell.xml ?? (typeof cell === 'number' ? `><v>${cell}</v>` : text)}</c>`;
};
const styled = (value) => ({ xml: `s="1"><v>${value}</v>` });
const iso = (text) => ({ xml: `t="d"><v>${text}</v>` });
const formula = (result) => ({ xml: `><f>A1*2</f><v>${result}</v>` });

function sheetXml({ rows, merges = [], hiddenRow, columns = '' }) {
  const body = rows.map((cells, k) => {
    const xml = cells.map((cell, column) => cellXml(cell, 'ABCDEFGH'[column] + (k + 1)));
    return `<row r="${k + 1}" hidden="${k + 1 === hiddenRow}">${xml.join('')}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><cols>${columns}</cols><sheetData>${body.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** `format` is the id or the code of style 1. */
async function workbook(sheets, { format = 0, calculation = '', home = 'xl', main = 'workbook.xml' } = {}) {
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const list = names.map((name) => `<sheet name="${name}" state="${sheets[name].state ?? 'visible'}" r:id="${name}"/>`);
  const relations = [
    ...names.map((name) => relation(name, 'worksheet', `a%20${name}.xml`)),
    relation('s', 'styles', 's.xml'),
  ];
  const code = typeof format === 'string' ? `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>` : '';
  const parts = [
    ['_rels/.rels', `<Relationships>${relation('main', 'officeDocument', `/${home}/${main}`)}</Relationships>`],
    [`${home}/${main}`, `<workbook><sheets>${list.join('')}</sheets><calcPr ${calculation}/></workbook>`],
    [`${home}/_rels/${main}.rels`, `<Relationships>${relations.join('')}</Relationships>`],
    [
      `${home}/s.xml`,
      `<styleSheet>${code}<cellXfs><xf numFmtId="0"/><xf numFmtId="${code ? 164 : format}"/></cellXfs></styleSheet>`,
    ],
    ...names.flatMap((name) =>
      [`a ${name}`, `a%20${name}`]
        .slice(0, home === 'xl' ? 2 : 1)
        .map((part) => [`${home}/${part}.xml`, sheetXml(sheets[name])]),
    ),
  ];
  return file('book.xlsx', await formatZip(parts));
}

const workers = { rows: [['id'], ['Ann']] };
const oneTask = (end) => ({
  workers,
  tasks: {
    rows: [
      ['id', 'start', 'end'],
      ['a', 0, end],
    ],
  },
});
const endOf = async (cell, options) =>
  (await read(tasks, await workbook(oneTask(cell), options))).instance.tasks[0].end;

describe('times', () => {
  test.each([32, 33, 34, 55, 75, 79])('the built-in format %i is a time', async (format) => {
    expect(await endOf(styled(0.25), { format })).toBe(6 * 60);
  });

  test.each([46, '[h]:mm', '[$-409][mm]:ss'])('in the format %s, 1,800 hours are no date', async (format) => {
    expect(await endOf(styled(75), { format })).toBe(1800 * 60);
  });

  test('digits that are shown with a colon are a time', async () => {
    expect(await endOf(styled(554), { format: '00\\:00' })).toBe(5 * 60 + 54);
  });

  test.each([
    ['06:59:59.99999999999872', 420],
    ['1899-12-30T07:00:00.000Z', 420],
    ['PT25H10M0.000S', 1510],
    ['P1DT1H', 1500],
  ])('a strict workbook may have %s', async (text, minutes) => expect(await endOf(iso(text))).toBe(minutes));

  test('a date is still refused', async () => {
    await expect(endOf(iso('2025-06-11T06:59:59.9999'))).rejects.toThrow('"2025-06-11 07:00:00" has a date');
    await expect(endOf(styled(45819.5), { format: 46 })).rejects.toThrow('"2025-06-11 12:00:00" has a date');
  });
});

test('the package says where its workbook is', async () => {
  expect(await endOf(600, { home: 'data', main: 'book2.xml' })).toBe(600);
  await expect(endOf(600, { main: 'workbook.bin' })).rejects.toThrow('this is not an .xlsx workbook');
});

describe('merged cells', () => {
  const readTasks = async (rows, merges) =>
    read(
      tasks,
      await workbook({
        workers: {
          rows: [
            ['id', 'skills'],
            ['Ann', 'lift: 1'],
          ],
        },
        tasks: { rows, merges },
      }),
    );
  const header = ['id', 'start', 'end', 'skill', 'level'];

  test('count in each row, while a merged title stays one', async () => {
    const rows = [['Monday'], header, ['a', 480, 540, 'lift'], ['b', '', 600], ['c', 600, 660]];
    const { instance, warnings } = await readTasks(rows, ['A1:E1', 'B3:B4', 'D3:D4']);
    expect(instance.tasks.map(({ start, skill }) => [start, skill])).toEqual([
      [480, 'lift'],
      [480, 'lift'],
      [600, undefined],
    ]);
    expect(warnings).toEqual([]);
  });

  test('make no second item of a tall row', async () => {
    const rows = [
      [...header, 'note'],
      ['a', 480, 540, 'lift', '', 'first'],
      ['', '', '', '', '', 'second'],
    ];
    expect((await readTasks(rows, ['A2:A3', 'B2:B3', 'C2:C3', 'D2:D3'])).instance.tasks).toHaveLength(1);
  });

  test('get a warning if they span columns of two types', async () => {
    const { warnings } = await readTasks([header, ['a', 480, 540, 'lift'], ['b', 480, 540, 'lift', 1]], ['D2:E2']);
    expect(warnings).toEqual([expect.stringContaining('the cells D2:E2 are merged')]);
  });

  test('count in settings and in a matrix', async () => {
    const settings = { rows: [['maxWork', 500], ['maxDriving']], merges: ['B1:B2'] };
    const { instance } = await read(busDrivers, folder(BUS_DAY), { rules: await workbook({ settings }) });
    expect(instance.rules).toMatchObject({ maxWork: 500, maxDriving: 500 });
    const matrix = { rows: [['', 'A', 'B'], ['A', 7], ['B']], merges: ['B2:C3'] };
    const entries = await readMatrixFile(await workbook({ matrix }), 'duration', 'matrix');
    expect(entries.map(({ value }) => value)).toEqual([7, 7, 7, 7]);
  });
});

describe('a formula that is saved as 0', () => {
  const withCost = async (end, calculation) =>
    read(
      tasks,
      await workbook(
        {
          ...oneTask(end),
          workers: {
            rows: [
              ['id', 'cost'],
              ['Ann', formula(0)],
            ],
          },
        },
        { calculation },
      ),
    );

  test.each(['fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'])('is refused under %s', async (calculation) => {
    await expect(withCost(600, calculation)).rejects.toThrow('row 2, column B (cost): a formula without a result');
  });

  test('gets a warning if other formulas have results', async () => {
    const { warnings } = await withCost(formula(600), 'fullCalcOnLoad="true"');
    expect(warnings).toEqual([expect.stringContaining('sheet workers: the formula in B2 is saved as 0')]);
  });

  test('is 0 in a workbook that was calculated', async () => {
    expect(await withCost(600, 'calcId="1"')).toMatchObject({ instance: { workers: [{ cost: 0 }] }, warnings: [] });
  });
});

describe('what is hidden is read, with a warning', () => {
  test.each([
    [{ state: 'veryHidden' }, 'the sheet is hidden'],
    [{ hiddenRow: 2 }, 'row 2 is hidden'],
    [{ columns: '<col min="2" max="16384" hidden="1"/>' }, 'column B is hidden'],
  ])('in an instance: %j', async (hiding, message) => {
    const path = await workbook({
      ...oneTask(600),
      workers: {
        rows: [
          ['id', 'cost'],
          ['Ann', 3],
        ],
        ...hiding,
      },
    });
    const warnings = [expect.stringContaining(`sheet workers: ${message}`)];
    expect(await read(tasks, path)).toMatchObject({ instance: { workers: [{ cost: 3 }] }, warnings });
  });

  test('in rules, plans and matrices', async () => {
    const hiding = (...rows) => workbook({ only: { rows, hiddenRow: 2 } });
    const { instance, warnings } = await read(busDrivers, folder(BUS_DAY), {
      rules: await hiding(['maxWork', 500], ['minPaid', 300]),
    });
    const warn = (message) => warnings.push(message);
    await readSolutionFile(busDrivers, instance, await hiding(['shift', 'leg'], [1, 0]), warn);
    await readMatrixFile(await hiding(['from', 'to', 'value'], ['A', 'B', 5]), 'duration', 'only', warn);
    expect(warnings).toEqual(Array(3).fill(expect.stringContaining('row 2 is hidden')));
  });
});
