import { describe, expect, test } from 'vitest';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { BUS_DATA, BUS_DAY, busDrivers, MODELS, read, rosters, SERVICE_DAY, scratch, technicians } from './support.js';

const { file, folder } = scratch();
const linesOf = (reading) =>
  reading.then(
    () => [],
    ({ message }) => message.split('\n'),
  );
const lines = (...parts) => parts.map((part) => expect.stringContaining(part));

describe('one run lists', () => {
  test('the faults of cells, of values and between values, in all tables', async () => {
    const legs = [
      'tour,start,end,from,to',
      '1,400,450,Süd,Nord',
      '1,noon,,Süd,Nord',
      '1,500,99999,Süd,Nord',
      '1,700,600,Süd,Nord',
      '1,800,900,West,Nord',
    ];
    const path = folder({
      ...BUS_DAY,
      'legs.csv': legs.join('\n'),
      'distances.csv': ',Süd,Nord\nSüd,5,far\nNord,30,5',
    });
    expect(await linesOf(read(busDrivers, path))).toEqual(
      lines(
        'row 3, column B (start)',
        'row 3, column C (end)',
        'distances.csv, row 2, column C',
        'row 4, column C (end)',
        'row 5: end 600',
        'row 6, column D (startPos)',
      ),
    );
  });

  test('the faults of settings, and none that a default in their place would cause', async () => {
    const settings = 'setting,value\nmaxSpam,700\nmaxWork,long\nminPaid,-1';
    expect(await linesOf(read(busDrivers, folder({ ...BUS_DAY, 'settings.csv': settings })))).toEqual(
      lines('row 2', 'row 3', 'row 4'),
    );
    const rules = file('own.csv', 'maxUnpaid,100\nmaxUnpaidCentred,more');
    expect(await linesOf(read(busDrivers, folder(BUS_DAY), { rules }))).toEqual(lines('own.csv, row 2'));
  });

  test('no clash with a stand-in', async () => {
    const ward = {
      'settings.csv': 'days,2',
      'shifts.csv': 'name,length\nE,480',
      'employees.csv': 'name\nAnn',
      'cover.csv': 'day,shift,people\nfirst,E,1\n1,E,1\n1,X,1',
    };
    expect(await linesOf(read(rosters, folder(ward)))).toEqual(
      lines('row 2, column A (day)', 'row 4, column B (shift)'),
    );
  });

  test('all missing tables and columns, but nothing about a table that depends on them', async () => {
    const path = folder({ ...SERVICE_DAY, 'technicians.csv': undefined, 'tasks.csv': 'id\nboiler' });
    expect(await linesOf(read(technicians, path))).toEqual(
      lines('no file technicians.csv', 'column location', 'column serviceTime'),
    );
  });

  test('the faults of JSON data', async () => {
    const legs = [{}, { start: '6:40' }, { end: 1 }, { endPos: 'West' }].map((change) => ({
      ...BUS_DATA.legs[0],
      ...change,
    }));
    const path = file('day.json', JSON.stringify({ ...BUS_DATA, legs }));
    expect(await linesOf(read(busDrivers, path))).toEqual(lines('legs[1].start', 'legs[2]: end 1', 'legs[3].endPos'));
    const rules = file('own.json', '{"maxSpam": 1, "maxWrk": 1, "minPaid": -1}');
    expect(await linesOf(read(busDrivers, folder(BUS_DAY), { rules }))).toEqual(lines('maxSpam', 'maxWrk', 'minPaid'));
  });

  test('the faults of JSON text, up to one in its nesting', async () => {
    const path = file('day.json', '{"a": 1\n"b": [1,],\n"a": 2,\n"c": [{"d": 1,\n{"d": 2},\n{"d": 3}]}');
    expect(await linesOf(read(busDrivers, path))).toEqual(lines('line 2', 'line 3', 'line 5'));
  });

  test('the faults of a plan', async () => {
    const plan = file('plan.csv', 'shift,leg,start\n1,7,\n1,0,soon\n1,8,');
    const reading = readSolutionFile(busDrivers, busDrivers.readInstance(BUS_DATA), plan);
    expect(await linesOf(reading)).toEqual(lines('row 3', 'row 2', 'row 4'));
  });

  test('no more than a screenful', async () => {
    const path = folder({ ...BUS_DAY, 'legs.csv': BUS_DAY['legs.csv'] + '1,x,9,Süd,Süd\n'.repeat(500) });
    expect((await linesOf(read(busDrivers, path))).slice(19)).toEqual(lines('row 24', 'and more'));
  });
});

describe('a file that is plainly something else is called that', () => {
  const XML = '<?xml version="1.0"?>\n<Ward><Days>7</Days></Ward>';

  test.each([
    [
      'day.xml',
      XML,
      'this is XML, not JSON; bus-drivers reads JSON, an .xlsx workbook, a folder of CSV files or a GTFS',
    ],
    ['day.json', '<!DOCTYPE html><html></html>', 'this is HTML'],
    ['day.yaml', 'legs:\n  - tour: 1', 'this is not JSON, as it starts with "legs:"'],
    ['day.ini', '[Legs]\na=1', 'this is not JSON'],
    ['day.dat', '25 3\n1 2', 'this is not JSON'],
    ['day.pdf', '%PDF-1.7', 'this is a PDF'],
    ['day.json.gz', Buffer.of(0x1f, 0x8b, 8, 0), 'this is a gzip archive'],
  ])('%s', (name, content, message) => expect(read(busDrivers, file(name, content))).rejects.toThrow(message));

  test.each(MODELS)('as the rules or the plan of $model.name', async ({ model }) => {
    const [sample, path] = [`instances/${model.name}.json`, file('other.xml', XML)];
    await expect(read(model, sample, { rules: path })).rejects.toThrow('this is XML');
    await expect(readSolutionFile(model, (await read(model, sample)).instance, path)).rejects.toThrow('this is XML');
  });
});
