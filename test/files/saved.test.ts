import { expect, test } from 'vitest';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { formatZip } from '../../src/io/zip.js';
import { BUS_DATA, BUS_DAY, busDrivers, cyberShifts, orderPickers, scratch, technicians } from './support.js';

const { file, folder } = scratch();
const clean = busDrivers.readInstance(BUS_DATA);
const read = (changes, flags, warn) => readInstanceFile(busDrivers, folder({ ...BUS_DAY, ...changes }), flags, warn);
const edit = (name, from, to) => ({ [name]: BUS_DAY[name].replace(from, to) });
const eachLine = (change) => (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line, k) => change(line.split(','), k))
    .join('\n');

test.each([
  ['no change', (text) => text],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['accents apart from their letters', (text) => text.normalize('NFD')],
  ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
  ['semicolons and decimal commas', (text) => text.replaceAll(',', ';').replace('1.5', '1,5')],
  ['a declared delimiter', (text) => `sep=;\r\n${text.replaceAll(',', ';')}`],
  ['tabs', (text) => text.replaceAll(',', '\t')],
  ['tabs and quotes', eachLine((cells) => cells.map((cell) => cell && `"${cell}"`).join('\t'))],
  ['spaces and quotes', eachLine((cells) => cells.map((cell) => ` "${cell}" `).join(','))],
  ['capital headings', eachLine((cells, k) => (k === 0 ? cells.join().toUpperCase() : cells.join()))],
  ['the columns in reverse', eachLine((cells) => cells.reverse().join())],
  ['titles', (text) => `Line 7; summer; draft\nSaved on,Monday\n\n${text}`],
  ['empty rows', (text) => text.replaceAll('\n', '\n\n,,\n  \n')],
  ['extra columns', eachLine((cells, k) => [k || 'no.', ...cells, k ? '"late,\nagain"' : 'remark'].join())],
  ['whole numbers with a point', (text) => text.replace(/(?<=^|,)\d+(?=,|$)/gm, '$&.0')],
])('tables saved with %s give the same instance', async (_name, save) => {
  expect(await read(Object.fromEntries(Object.entries(BUS_DAY).map(([name, text]) => [name, save(text)])))).toEqual(
    clean,
  );
});

test.each([
  [['6:40', '7:30', '13:05', '14:00', '24:00', '25:10']],
  [['06:40:00', '07:30:00', '13:05:00', '14:00:00', '24:00:00', '25:10:00']],
  [['6:40 AM', '7:30am', '1:05:00\u202fPM', '2 p.m.', '1440', '25h10']],
  [['0.277777778', '0.3125', '0.545138889', '0.583333333', '1', '1.048611111']],
  [['1899-12-30 06:40:00', '30.12.1899 07:30', '12/30/1899 1:05 PM', '0.58333333', '1440', '25:10']],
])('the times %j are the same minutes', async (times) => {
  const legs = BUS_DAY['legs.csv'].replace(
    /\d{3,}/g,
    (minutes) => times[[400, 450, 785, 840, 1440, 1510].indexOf(+minutes)],
  );
  expect(await read({ 'legs.csv': legs })).toEqual(clean);
});

test.each([
  [
    'pairs in place of a matrix',
    { 'distances.csv': 'From,To,Minutes\nSüd,Süd,5\nNord,Süd,0:30\nSüd,Nord,25\nNord,Nord,5' },
  ],
  [
    'settings without a header',
    { 'settings.csv': 'Our agreement\n# a remark\nMax span,12:00\nrules.weights.ride,1.5\nminPaid,' },
  ],
  ['other names of files', { 'legs.csv': undefined, 'Legs.TSV': BUS_DAY['legs.csv'], '.~lock.legs.csv#': 'x' }],
  ['other headings', edit('legs.csv', /.*/, 'Vehicle,start,end,From,To')],
])('a folder with %s gives the same instance', async (_name, changes) => {
  expect(await read(changes)).toEqual(clean);
});

test('a zipped folder gives the same instance', async () => {
  const zip = await formatZip(Object.entries(BUS_DAY).map(([name, text]) => [`day/${name}`, text]));
  expect(await readInstanceFile(busDrivers, file('day.zip', zip))).toEqual(clean);
});

test('a workbook saved by LibreOffice gives its times, the results of its formulas and its formatted text', async () => {
  const { legs, distances, rules } = await readInstanceFile(busDrivers, 'test/saved/libreoffice.xlsx');
  expect(legs).toEqual([
    { id: 'a', tour: 1, start: 400, end: 450, startPos: 'Süd', endPos: 'Nord & Ost' },
    { id: 'b2', tour: 1, start: 785, end: 840, startPos: 'Nord & Ost', endPos: 'Süd' },
    { id: 'c', tour: 2, start: 1460, end: 1510, startPos: 'Süd', endPos: 'Süd' },
  ]);
  expect(distances).toEqual({ Süd: { Süd: 5, 'Nord & Ost': 25 }, 'Nord & Ost': { Süd: 25, 'Nord & Ost': 5 } });
  expect(rules).toMatchObject({ maxSpan: 720, weights: { ride: 1.125 } });
});

test.each([
  [edit('legs.csv', '785', 'noon'), 'legs.csv, row 3, column B (start): expected a time, as in 6:40, found "noon"'],
  [edit('legs.csv', '400', '6.40'), 'row 2, column B (start): "6.40" is not whole minutes'],
  [edit('legs.csv', '400', '0.25'), 'row 2, column B (start): "0.25" is not whole minutes'],
  [edit('legs.csv', '400', '0640'), '"0640" could be minutes or a time without its colon'],
  [edit('legs.csv', /\n.*/s, '\n1,6:40,7,Süd,Süd'), 'column C (end): "7" could be minutes or an hour'],
  [edit('legs.csv', '400', '6:40:30'), 'expected whole minutes, found "6:40:30"'],
  [edit('legs.csv', '400', '13:00 PM'), 'expected a time'],
  [edit('legs.csv', '1510', '1900-01-01 01:10'), 'row 4, column C (end): "1900-01-01 01:10" has a date'],
  [edit('legs.csv', '450', ''), 'row 2, column C (end): the cell is empty'],
  [edit('legs.csv', '\n2', '\n#REF!'), 'row 4, column A (tour): the cell holds the spreadsheet error'],
  [edit('legs.csv', '840', '700'), 'legs.csv, row 3: end 700 (11:40) is not after start 785 (13:05)'],
  [edit('legs.csv', '1510', '99999'), 'legs.csv, row 4, column C (end): expected number to be <=10080, found 99999'],
  [edit('legs.csv', 'Süd,Nord', 'Süd,West'), 'legs.csv, row 2, column E (endPos): position West has no row'],
  [edit('legs.csv', 'endPos', 'endPso'), 'row 1, column E: unknown heading "endPso"; did you mean "endPos"?'],
  [edit('legs.csv', 'tour', 'line'), 'legs.csv, row 1: the column tour is missing'],
  [edit('legs.csv', 'endPos', 'endPos,Start'), 'row 1, column F: the heading start is also in column B'],
  [edit('legs.csv', 'Süd,Nord', 'Süd,Nord, Bahnhof'), 'row 2, column F: "Bahnhof" is beyond the last heading'],
  [edit('legs.csv', '\n2', '\n"2'), 'legs.csv, row 4: a double quote opens here, and is never closed'],
  [edit('legs.csv', /$/, 'Total,2625,2800,-,-'), 'row 5, column A: a row of totals'],
  [
    { 'legs.csv': 'id,tour,start,end,from,to\nx,1,40,50,Süd,Süd\nx,1,60,70,Süd,Süd' },
    'row 3, column A (id): "x" is also the id of row 2',
  ],
  [
    { 'legs.csv': Buffer.concat([Buffer.from(BUS_DAY['legs.csv']), Buffer.of(0xfc)]) },
    'line 5: a character is not in UTF-8',
  ],
  [{ 'legs.csv': undefined }, 'there is no file legs.csv'],
  [edit('distances.csv', '30', '-1'), 'distances.csv, row 3, column B (Süd): expected number to be >=0'],
  [edit('distances.csv', '30', ''), 'distances.csv, row 3, column B (Süd): missing; give the minutes from Nord to Süd'],
  [edit('distances.csv', /$/, 'Süd,1,1'), 'row 4, column A: "Süd" is also in row 2'],
  [{ 'distances.csv': 'from,to,value\nSüd,Süd,5\nSüd,Nord,-2' }, 'distances.csv, row 3, column C: expected number'],
  [{ 'positions.csv': 'position,startWrk\nSüd,5' }, 'did you mean "startWork"?'],
  [
    edit('settings.csv', 'maxSpan', 'maxSpam'),
    'settings.csv, row 2, column A: unknown name "maxSpam"; did you mean "maxSpan"?',
  ],
  [edit('settings.csv', 'weights.ride', 'ride'), 'did you mean "weights.ride"?'],
  [{ 'settings.csv': 'maxSpam 720\nminPaid,300' }, 'row 1, column A: unknown name "maxSpam 720"'],
  [edit('settings.csv', '1.5', '1,5'), 'row 3, column C: "5" is beyond the last heading'],
  [edit('settings.csv', '1.5', '"1,500"'), 'row 3, column B (weights.ride): "1,500" could be 1500 or 1.5'],
  [edit('settings.csv', '1.5', '-1'), 'settings.csv, row 3, column B (weights.ride): expected number to be >=0'],
  [edit('settings.csv', /$/, 'Max Span,700'), 'row 4, column A: "Max Span" is also set in row 2'],
  [edit('settings.csv', /$/, 'drivingBreaks.2.count,1'), 'there is no drivingBreaks.1'],
  [edit('settings.csv', /$/, 'drivingBreaks.1.count,1'), 'settings.csv, drivingBreaks.1.length: missing'],
  [{ 'settings.csv': '' }, 'settings.csv: it is empty'],
  [{ 'settings.csv': undefined, 'setings.csv': 'maxSpan,720' }, 'unknown table "setings"; did you mean "settings"?'],
])('an error names the place and the cause: %#', async (changes, message) => {
  await expect(read(changes)).rejects.toThrow(message);
});

test('a table that is not read gets a warning', async () => {
  const warnings = [];
  await read({ 'agreement.csv': 'maxSpan,600', 'plan.csv': '' }, {}, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining('agreement.csv: not read')]);
});

test.each([
  ['rules.json', '{"maxWork": 500, "weights": {"change": 9}, "drivingBreaks": [], "maxSpan": null}'],
  ['wrapped.json', '{"rules": {"maxWork": 500, "weights": {"change": 9}, "drivingBreaks": [], "maxSpan": 840}}'],
  ['rules.csv', 'Rule;Value\nmax work;8:20\nweights.change;9\ndrivingBreaks;none\nmaxSpan;default'],
])('%s overrides the rules that it names, and no others', async (name, text) => {
  const rules = { maxWork: 500, weights: { change: 9, ride: 1.5 }, drivingBreaks: [] };
  const flags = { rules: file(name, text) };
  const expected = busDrivers.readInstance({ ...BUS_DATA, rules });
  expect(await read({}, flags)).toEqual(expected);
  expect(await readInstanceFile(busDrivers, file('day.json', JSON.stringify(BUS_DATA)), flags)).toEqual(expected);
});

test.each([
  ['a.json', '{"maxSpam": 1}', 'a.json: unknown name "maxSpam"; did you mean "maxSpan"?'],
  ['a.json', '{"weights": {"rid": 1}}', 'a.json: rules.weights: unknown name "rid"; did you mean "ride"?'],
  ['a.json', '{"weights": {"rid": null}}', 'did you mean "ride"?'],
  ['a.json', '{"maxSpan": -1}', 'a.json: rules.maxSpan: expected number to be >=0'],
  ['a.json', '{"weights": {"__proto__": 1}}', 'the name __proto__ is reserved'],
  ['a.csv', 'maxSpan,-1', 'a.csv, row 1, column B (maxSpan): expected number to be >=0'],
])('a bad rule is blamed on the file of rules: %#', async (name, text, message) => {
  await expect(read({}, { rules: file(name, text) })).rejects.toThrow(message);
});

test('a model without tables takes rules only for an instance that has some', async () => {
  const [bare, flags] = [{ ...busDrivers, files: undefined }, { rules: file('a.json', '{"maxWork": 500}') }];
  const { rules } = await readInstanceFile(bare, file('day.json', JSON.stringify(BUS_DATA)), flags);
  expect(rules).toMatchObject({ maxWork: 500, maxSpan: 720 });
  await expect(readInstanceFile(bare, file('day.json', '{}'), flags)).rejects.toThrow('has no "rules" to override');
});

test('every model takes rules of its own', async () => {
  const withRules = (model, text) =>
    readInstanceFile(model, `instances/${model.name}.json`, { rules: file('own.csv', text) });
  expect((await withRules(cyberShifts, 'minHoursBetweenStarts,10:30')).workRules).toMatchObject({
    minHoursBetweenStarts: 10.5,
    shiftsPerWeek: 5,
  });
  expect((await withRules(orderPickers, 'shiftStarts,6:00 AM 2:30 PM')).rules.shiftStarts).toEqual([360, 870]);
  expect((await withRules(technicians, 'timeUnit,hours\nlateness.max,0:45')).lateness).toEqual({
    cost: 300,
    max: 0.75,
  });
  await expect(withRules(technicians, 'timeUnit,default\nlateness.max,0:45')).rejects.toThrow(
    'needs the setting timeUnit',
  );
  await expect(withRules(orderPickers, 'shiftStarts,0,240')).rejects.toThrow('a second value; put a list in one cell');
});

test.each([
  [
    'Driver;Leg\nAnna;1\nBo;2\nAnna;0',
    [
      { name: 'Anna', legs: [1, 0] },
      { name: 'Bo', legs: [2] },
    ],
  ],
  ['1,1,0\n0,0,1\n', [{ legs: [0, 1] }, { legs: [2] }]],
  ['\ufeff1,00E+00;1,00E+00;0\r\n0;0;1,00E+00\r\n;;\r\n', [{ legs: [0, 1] }, { legs: [2] }]],
])('a plan may be typed by hand, or be the published matrix: %j', async (text, shifts) => {
  expect(await readSolutionFile(busDrivers, clean, file('plan.csv', text))).toEqual({ shifts });
});

test.each([
  [busDrivers, 'shift,leg\n1,999', 'row 2, column B (leg): unknown name "999"'],
  [busDrivers, 'shift,leg,start\n1,0,0:01', 'row 2, column C (start): found 00:01, but the start of leg 0 is'],
  [orderPickers, 'shift,activity,batch,start,end\n1,pick,b1,0,64', 'row 2, column A (shift): shift 1 has no hours'],
  [orderPickers, 'shift,activity,batch,start,end\n1,pack,b1,0,64', 'did you mean "pick"?'],
  [
    cyberShifts,
    'analyst,level,day,shift\nA,junior,Su1,day\nA,junior,Su1,night',
    'row 3, column C (day): analyst A already',
  ],
  [
    cyberShifts,
    'analyst,level,day,shift\nA,junior,Su1,day\nA,senior,Mo1,day',
    'row 3, column B (level): analyst A is junior',
  ],
  [technicians, 'day,task,start\nmon,task1,1', 'row 1: the column team is missing'],
])('a plan that makes no solution is refused by its cell: %#', async (model, text, message) => {
  const instance = await readInstanceFile(model, `instances/${model.name}.json`);
  await expect(readSolutionFile(model, instance, file('plan.csv', text))).rejects.toThrow(message);
});
