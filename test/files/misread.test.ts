import { expect, test } from 'vitest';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { BUS_DATA, BUS_DAY, busDrivers, FEED, orderPickers, read, scratch, technicians, tripsOf } from './support.js';

const { file, folder } = scratch();
const columns = { pay: 'number', other: 'number?', list: 'number list?', named: 'number by name?' };
const payroll = {
  name: 'payroll',
  readInstance: (data) => data,
  files: { tables: { settings: {}, sheets: { staff: { columns } } } },
};
const payIn = async (rows) =>
  (await readInstanceFile(payroll, folder({ 'staff.csv': `pay;other;list;named\n${rows}` }))).staff[0].pay;
const withRules = (model, name, text) =>
  readInstanceFile(model, `instances/${model.name}.json`, { rules: file(name, text) });

const readDay = (changes) => read(busDrivers, folder({ ...BUS_DAY, ...changes }));
const readFeed = (changes, options = {}) =>
  read(busDrivers, folder({ ...FEED, ...changes }), { format: { date: '2025-06-11', ...options } });

test.each([
  '$3,000;$4,000.00',
  '3,000;20.5 %',
  '3,000;\u22120.5',
  '3,000;1,000,000',
  '3,000;;1, 2.5',
  '3,000;;;a: 2.5',
  '3.000 €;4,50 €',
])('any other number of a sheet shows its decimal mark: %s', async (row) => expect(await payIn(row)).toBe(3000));

test.each(['$3,000;$4,000', '3,000;0.5\n1;0,5'])('thousands that nothing settles are refused: %j', async (rows) => {
  await expect(payIn(rows)).rejects.toThrow('could be 3000 or 3');
});

test.each([
  'shiftStarts,"6:00, 14, 22"',
  'shiftStarts,"6:00,14"',
  'shiftStarts,6:00 14\nhorizon,1440',
  'shiftStarts,6:00\nhorizon,14',
])('an hour among times is refused, in a list or beside one: %j', (text) =>
  expect(withRules(orderPickers, 'own.csv', text)).rejects.toThrow('"14" could be minutes or an hour'),
);

test('rules may repeat the time unit, but not change it', async () => {
  const hours = { ...(await readInstanceFile(technicians, 'instances/technicians.json')), timeUnit: 'hours' };
  const under = (name, text) =>
    readInstanceFile(technicians, file('week.json', JSON.stringify(hours)), { rules: file(name, text) });
  expect(await under('own.csv', 'timeUnit,hours')).toEqual(hours);
  for (const [name, text] of [
    ['own.csv', 'timeUnit,minutes'],
    ['own.csv', 'timeUnit,default'],
    ['own.json', '{"timeUnit": "minutes"}'],
  ])
    await expect(under(name, text)).rejects.toThrow(`${name}: timeUnit: the instance's is "hours"`);
});

test('a column with data that is not read gets a warning, unless it is for remarks', async () => {
  const positions = (text) => readDay({ 'positions.csv': text });
  const { instance, warnings } = await positions('position,start work min,endWork\nSüd,5,7');
  expect(warnings).toEqual([
    expect.stringMatching(/positions.csv: not read.*column B \("start work min"\).*optional columns.*\(startWork\)/),
  ]);
  expect(await positions('position,bay,endWork\nSüd,,7\n,printed by Ann,')).toEqual({ instance, warnings: [] });
  expect((await positions('position,startWork,endWork,Remark,# bay\nSüd,5,7,busy,2')).warnings).toEqual([]);
});

test.each([
  ['positions.csv', 'position,startWork,endWork,bay,open\nSüd,5,7,2,yes', 'column D ("bay"), column E ("open")'],
  ['legs.csv', 'id,trip,tour,start,end,from,to\na,b,1,400,450,Süd,Nord', 'column B ("trip")'],
  ['settings.csv', 'setting,value,unit\nmaxSpan,720,seconds', 'column C ("unit")'],
  ['distances.csv', ',Süd,Nord,West\nSüd,5,25,1\nNord,30,5,1', 'the column "West"'],
])('%s names the columns that it passes over', async (name, text, columns) => {
  expect((await readDay({ [name]: text })).warnings).toEqual([expect.stringContaining(columns)]);
});

test('a field of a leg that is not read gets one warning', async () => {
  const legs = BUS_DATA.legs.map((leg) => ({ ...leg, depot: 'A' }));
  const { warnings } = await read(busDrivers, file('day.json', JSON.stringify({ ...BUS_DATA, legs })));
  expect(warnings).toEqual([expect.stringContaining('legs[0]: the field "depot" is not read')]);
});

test.each(['calendar_dates.csv', 'planned leave.csv', 'positions.xlsx', 'positions.json', 'holidays.ods'])(
  '%s is not passed over in silence',
  async (name) => {
    const { warnings } = await readDay({ [name]: 'a,b', 'Plan B.csv': '', 'plan.xlsx': '', 'result.json': '' });
    expect(warnings).toEqual([expect.stringContaining(`${name}: not read`)]);
  },
);

test.each([
  ['settings.csv', 'Maximum span: 720\nsetting,value\nminPaid,300'],
  ['settings.csv', 'Maximum span: 720\nminPaid,300'],
  ['settings.csv', 'Longest day,12:00\nsetting,value'],
  ['settings.csv', 'Maximum span 12 hours\nsetting,value'],
  ['legs.csv', `Maximum span = 720\n${BUS_DAY['legs.csv']}`],
])('a title that gives a value gets a warning: %s %j', async (name, text) => {
  expect((await readDay({ [name]: text })).warnings).toEqual([expect.stringMatching(/row 1: .* is taken for a title/)]);
});

test.each([
  ['positions.csv', 'position,startWork,note\nSüd,5,\nTotal,5,\n,,printed by Ann'],
  ['positions.csv', 'position,startWork\nSüd,5\nSubtotal,5\nNord,5'],
  ['distances.csv', ',Süd,Nord\nSüd,5,25\nTotal,5,25\nNord,30,5'],
])('a row of totals is refused wherever it stands: %#', async (name, text) => {
  await expect(readDay({ [name]: text })).rejects.toThrow('row 3, column A: a row of totals');
});

test.each([
  ['maxSpn,720\nsetting,value', 'did you mean "maxSpan"?'],
  ['720,maxSpn\nvalue,setting', 'did you mean "maxSpan"?'],
  ['maxSpn = 720\nsetting,value', 'did you mean "maxSpan"?'],
  ['ride,0\nsetting,value', 'did you mean "weights.ride"?'],
  ['Max span: 720\nminPaid,300', 'unknown name "Max span: 720"'],
])('a misspelt rule does not pass for a title: %j', async (text, message) => {
  await expect(readDay({ 'settings.csv': text })).rejects.toThrow(message);
});

test('titles and remarks above the settings are passed over', async () => {
  const titles = 'Agreement 2025\nDate,20250611\nVersion,3\n# maxSpan,600\n';
  expect(await readDay({ 'settings.csv': titles + BUS_DAY['settings.csv'] })).toEqual(await readDay({}));
});

test("without tables, a rule that is not among the instance's own gets a warning", async () => {
  const rules = file('own.json', '{"maxSpan": 700, "maxSpn": 1, "weights": {"rid": 2}}');
  const { warnings } = await read(
    { name: 'own', readInstance: (data) => data },
    file('day.json', JSON.stringify(BUS_DATA)),
    { rules },
  );
  expect(warnings).toEqual([
    expect.stringContaining('own.json: rules: unknown name "maxSpn"; did you mean "maxSpan"?'),
    expect.stringContaining('own.json: rules.weights: unknown name "rid"; did you mean "ride"?'),
  ]);
});

test.each([
  ['calendar.txt', 'fair,1,1,1,1,1,0,0,20250630,20250601', '1 trip (night) with a service whose end_date'],
  ['stop_times.txt', '\nlost,08:00:00,08:00:00,A,1', '1 trip (lost) in stop_times.txt but not in trips.txt'],
  [
    'frequencies.txt',
    'trip_id,start_time,end_time,headway_secs\nOUT,8:00:00,9:00:00,600',
    '1 trip (OUT) in frequencies.txt but not',
  ],
])('a trip that a flaw in %s leaves out gets a warning', async (name, more, warning) => {
  const { warnings } = await readFeed({ [name]: (FEED[name] ?? '') + more });
  expect(warnings.slice(1)).toEqual([expect.stringContaining(warning)]);
});

test('trips of other routes are no flaw, and a day without trips names the flaws that may be why', async () => {
  expect((await readFeed({}, { routes: '1' })).warnings.slice(1)).toEqual([]);
  const reversed = FEED['calendar.txt'].replace('20250601,20250630', '20250630,20250601');
  await expect(readFeed({ 'calendar.txt': reversed })).rejects.toThrow(
    '2 trips (out, back) with a service whose end_date',
  );
});

test('a cut on the road does not give its name to the position of a real stop', async () => {
  const { instance } = await readFeed(tripsOf([['loop', 'r,week,7', 'A 06:00:00', 'A 16:00:00']]));
  expect(instance.legs).toHaveLength(3);
  expect(Object.keys(instance.distances)).toEqual(['Depot']);
});
