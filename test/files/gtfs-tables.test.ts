import { describe, expect, test } from 'vitest';
import { settleOptions } from '../../src/io/formats.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { openSource } from '../../src/io/source.js';
import { formatZip } from '../../src/io/zip.js';
import { forRandomCases } from '../support/random.js';
import { feedReader } from './feed-support.js';
import { BUS_DAY, busDrivers, FEED } from './support.js';

const { file, folder, read, readPath } = feedReader();
const LINES = ['out 7 06:00-06:40', 'back 7 06:40-07:20'];
const changed = (name, from, to) => ({ [name]: FEED[name].replace(from, to) });

describe('quotes', () => {
  async function scan(rows, lineBreak = '\n') {
    const [found, warnings] = [[], []];
    const path = folder({ 't.txt': ['id,name,remark,end', ...rows].join(lineBreak) });
    const source = await openSource(path, (text) => warnings.push(text));
    const columns = { id: 'number', name: 'name', remark: 'name?', end: 'name?' } as const;
    await source.scan('t.txt', columns, ({ values }) => found.push(values));
    return { found, warnings };
  }

  test.each([
    ['"Inn "Post""', 'Inn "Post"'],
    ['"The "Post" Inn"', 'The "Post" Inn'],
    ['"Inn "Post", north"', 'Inn "Post", north'],
    ['"Inn \\"Post\\""', 'Inn "Post"'],
    ['"Pier 12" gauge"', 'Pier 12" gauge'],
    ['"Post" Inn', '"Post" Inn'],
    ['"Post Inn', '"Post Inn'],
  ])('out of place in %s are text, and shift no cell', async (written, name) => {
    const { found, warnings } = await scan([`1,${written},"a, b",z`, '2,"Mill",c,"z"'], '\r\n');
    expect(found).toEqual([
      { id: 1, name, remark: 'a, b', end: 'z' },
      { id: 2, name: 'Mill', remark: 'c', end: 'z' },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/t.txt, row 2: a double quote is out of place/)]);
  });

  test('that open in one row and close in another swallow neither', async () => {
    const { found } = await scan(['1,a,b,"Hill', '2,a,b,c', '3,a,b,Dale"', '4,a,b,c']);
    expect(found.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
  });

  test('around line breaks in a value keep it whole, even after a stray one', async () => {
    const { found, warnings } = await scan(['1,"a,b,c', '2,a,b,"north,\nby the ""Post"""', '3,"a" b,c,d']);
    expect(found.map(({ end }) => end)).toEqual(['c', 'north,\nby the "Post"', 'd']);
    expect(warnings).toEqual([expect.stringContaining('rows 2, 4:')]);
  });

  test('in valid CSV are read as they are, without a warning', () =>
    forRandomCases(100, async (random) => {
      const text = () => `x${Array.from({ length: 3 }, () => random.pick(['"', ',', ' ', 'y', '\n'])).join('')}x`;
      const rows = [1, 2, 3].map((id) => ({ id, name: text(), remark: text(), end: text() }));
      const written = rows.map((row) => Object.values(row).map((cell) => `"${`${cell}`.replaceAll('"', '""')}"`));
      expect(await scan(written.map(String))).toEqual({ found: rows, warnings: [] });
    }));

  test('do not keep a feed from being planned', async () => {
    const { legs } = await read(changed('stops.txt', 'See', '"Am "See""'));
    expect(legs[0].endStop).toBe('Am "See"');
  });
});

test.each(['#N/A', '#NAME?', '###'])('a stop may be named %s', async (name) => {
  expect((await read(changed('stops.txt', 'See', name))).legs[0].endStop).toBe(name);
});

test.each(['\u00a0', '\u202f', ' \u200b'])('a name is matched whatever kind of space it has (%#)', async (space) => {
  const feed = {
    'stops.txt': FEED['stops.txt'].replace('C,See', `C${space}1,Am${space}See`),
    'routes.txt': `route_id,route_short_name\nr,X${space}1`,
    'calendar.txt': FEED['calendar.txt'].replace('week', 'all week'),
    'trips.txt': `trip_id,route_id,service_id,block_id\nout${space}1,r,all${space}week,b 7\nback,r,all week,b${space}7`,
    'stop_times.txt': FEED['stop_times.txt']
      .replaceAll('out', 'out 1')
      .replaceAll(',C,', ',C 1,')
      .replace(/night.*\n/g, ''),
  };
  const transfers = file('transfers.csv', `from,to,minutes\nDepot${space}bay 2,Am See,40`);
  const { lines, distances, warnings } = await read(feed, { routes: 'X 1', transfers });
  expect(lines).toEqual([`out${space}1 b 7 06:00-06:40`, 'back b 7 06:40-07:20']);
  expect([distances.Depot[`Am${space}See`], warnings]).toEqual([40, []]);
});

test('a stop may be listed twice, but only alike', async () => {
  expect((await read(changed('stops.txt', /$/, 'C,See,48.2,16\n'))).lines).toEqual(LINES);
  await expect(read(changed('stops.txt', /$/, 'C,See,48.3,16\n'))).rejects.toThrow('"C" is listed twice');
});

describe('the faults of a feed', () => {
  const placesIn = (changes) =>
    read(changes).catch(({ message }) => message.split('\n').map((line) => line.replace(/^\S*day\d+\W+|, col.*/g, '')));

  test('come in one run, each with its file and row', async () => {
    const changes = {
      ...changed('stops.txt', /48\.[12]/g, 'north'),
      ...changed('calendar.txt', '20250601', 'June'),
      ...changed('stop_times.txt', '7:20:00', '7.20'),
    };
    expect(await placesIn(changes)).toEqual([
      'stops.txt, row 4',
      'stops.txt, row 5',
      'calendar.txt, row 2',
      'stop_times.txt, row 4',
    ]);
  });

  test('fill a screen at most, on which each table has room', async () => {
    const rows = Array.from({ length: 500 }, (_, k) => `s${k},Stop,91,16\n`).join('');
    const places = await placesIn({ 'stops.txt': FEED['stops.txt'] + rows, 'stop_times.txt': undefined });
    expect(places).toHaveLength(21);
    expect(places.slice(-3)).toEqual(['stops.txt, row 24', 'there is no stop_times.txt', 'and more']);
  });

  test('tell of a limit once', async () => {
    const trips = Array.from({ length: 20_010 }, (_, k) => `\nt${k},r,week,7`).join('');
    expect(await placesIn({ 'trips.txt': FEED['trips.txt'] + trips })).toEqual(['trips.txt, row 20003']);
  });
});

describe('a table under another name', () => {
  test.each([
    'calendar_dates.csv',
    'calendar_dates (1).txt',
    'trips.xlsx',
    'stop_times - copy.txt',
    'frequencies.ods',
    'frequencies',
    'transfers.csv',
  ])('%s is warned of', async (name) => {
    const { lines, warnings } = await read({ [name]: 'x' });
    expect([lines, warnings]).toEqual([LINES, [expect.stringContaining(`${name} is not read`)]]);
  });

  test('is not seen in the extensions of the standard, or in the file for --transfers', async () => {
    const others = { 'calendar_attributes.txt': 'x', 'stop_areas.txt': 'x', 'routes_jp.txt': 'x' };
    const path = folder({ ...FEED, ...others, 'transfers.csv': 'from,to,minutes\nA,C,9' });
    expect((await readPath(path, { transfers: `${path}/transfers.csv` })).warnings).toEqual([]);
  });

  test('is named for each table of a feed that was saved as .csv', async () => {
    const path = folder(
      Object.fromEntries(Object.entries(FEED).map(([name, text]) => [name.replace('txt', 'csv'), text])),
    );
    await expect(readPath(path)).rejects.toThrow(/stop_times.csv is not read.*\n.*stops.csv is not read/);
  });
});

describe('an archive', () => {
  const within = (prefix, files = FEED) => Object.entries(files).map(([name, text]) => [prefix + name, text]);
  const zip = async (...members) => file('wrapped.zip', await formatZip(members));

  test.each([
    ['whose first entry lies deeper', ['city/notes/readme.txt', 'x'], 'city/'],
    ['with a licence beside the folder', ['terms.txt', 'x'], 'City 2025/GTFS/'],
    ['with another archive beside the folder', ['maps.zip', 'x'], 'city/'],
  ])('%s is read', async (_, other, prefix) => {
    expect(await readPath(await zip(other, ...within(prefix)))).toMatchObject({ lines: LINES, warnings: [] });
  });

  test('of several feeds names them', async () => {
    await expect(readPath(await zip(...within('bus/'), ...within('tram/')))).rejects.toThrow('holds bus/, tram/;');
    await expect(readPath(await zip(['1/bus.zip', 'x'], ['2/tram.zip', 'x']))).rejects.toThrow('1/bus.zip, 2/tram.zip');
  });

  test('of tables is no feed, whatever else it holds and in whatever order', async () => {
    const path = await zip(['day/old/feed.zip', 'x'], ...within('day/', BUS_DAY));
    expect((await readInstanceFile(busDrivers, path)).legs).toHaveLength(3);
  });
});

test("a feed's flag for the folder above it is answered with what that holds", async () => {
  const path = folder({ 'terms.txt': 'x' });
  folder(FEED, `${path}/city`);
  await expect(settleOptions(busDrivers, undefined, { date: '2025-06-11' }, await openSource(path))).rejects.toThrow(
    `--date is only for a GTFS feed, and ${path} is not one; it holds city/, terms.txt`,
  );
});
