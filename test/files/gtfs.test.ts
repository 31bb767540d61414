import { expect, test } from 'vitest';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { formatZip } from '../../src/io/zip.js';
import { clockTime } from '../../src/report/picture.js';
import { forRandomCases } from '../support/random.js';
import { feedReader } from './feed-support.js';
import { busDrivers, FEED, tripsOf } from './support.js';

const { file, read } = feedReader();

test('trips become legs and blocks become vehicles, with their ids and the names of their stops', async () => {
  const { legs, warnings } = await read();
  expect(legs).toEqual([
    {
      id: 'out',
      tour: '7',
      start: 360,
      end: 400,
      startPos: 'Depot',
      endPos: 'See',
      startStop: 'Depot',
      endStop: 'See',
    },
    {
      id: 'back',
      tour: '7',
      start: 400,
      end: 440,
      startPos: 'See',
      endPos: 'Depot',
      startStop: 'See',
      endStop: 'Depot bay 2',
    },
  ]);
  expect(warnings).toEqual([]);
});

test.each(['', 'feed/'])('an archive with its files in "%s" gives the same legs', async (prefix) => {
  const zip = file('feed.zip', await formatZip(Object.entries(FEED).map(([name, text]) => [prefix + name, text])));
  expect((await readInstanceFile(busDrivers, zip, { format: { date: '20250611' } })).legs).toEqual((await read()).legs);
});

test('exceptions add and remove days, and a day without service is answered with those that have it', async () => {
  expect((await read({}, { date: '2025-06-14' })).lines).toEqual(['night 8 24:30-25:10']);
  expect((await read({ 'calendar.txt': undefined }, { date: '2025-06-14' })).lines).toHaveLength(1);
  expect((await read({}, { date: '2025-06-30' })).lines).toHaveLength(2);
  for (const date of ['2025-06-09', '2025-06-15', '2025-07-01'])
    await expect(read({}, { date })).rejects.toThrow(`no trip runs on ${date}`);
  await expect(read({}, { date: undefined })).rejects.toThrow(
    'There is service on Mondays, Tuesdays, Wednesdays, Thursdays, Fridays from 2025-06-02 to 2025-06-30; on Saturdays from 2025-06-14 to 2025-06-14; but not on 2025-06-09.',
  );
  await expect(read({}, { date: '2025-02-30' })).rejects.toThrow('--date: expected a date');
  await expect(read({}, { routes: '2' })).rejects.toThrow('There is service on 2025-06-14.');
});

test('a frequency replaces its trip by runs that start before its end', async () => {
  const frequencies =
    'trip_id,start_time,end_time,headway_secs\nout,08:00:00,09:00:00,1800\nout,09:00:00,09:01:00,600\nnight,1:00:00,2:00:00,1';
  const { lines } = await read({ 'frequencies.txt': frequencies });
  expect(lines).toEqual([
    'back 7 06:40-07:20',
    'out@08:00 7 08:00-08:40',
    'out@08:30 7 (2) 08:30-09:10',
    'out@09:00 7 09:00-09:40',
  ]);
});

test('transfers follow from the coordinates and the stated assumptions', async () => {
  // Two tenths of a degree of latitude are 22.24 km.
  expect((await read()).distances).toEqual({ Depot: { Depot: 5, See: 72 }, See: { Depot: 72, See: 5 } });
  const { distances, extra, assumptions } = await read(
    {},
    { changeTime: 2, transferSpeed: 60, samePlace: 50, startWork: 10 },
  );
  expect(distances.Depot).toEqual({ Depot: 2, See: 25, 'Depot bay 2': 3 });
  expect(extra.See).toEqual({ startWork: 10, endWork: 0 });
  expect(assumptions).toMatch(/2 min .* 60 km\/h .* 50 m/);
});

test("the planner's table goes before the coordinates, and holds both ways unless it gives both", async () => {
  const withTable = async (text) => (await read({}, { transfers: file('transfers.csv', text) })).distances;
  expect(await withTable('from,to,minutes\nA2,See,40\nC,C,8\nB,C,1')).toEqual({
    Depot: { Depot: 5, See: 40 },
    See: { Depot: 40, See: 8 },
  });
  expect(await withTable(';A;C\nA;;40\nC;0:45;')).toEqual({ Depot: { Depot: 5, See: 40 }, See: { Depot: 45, See: 5 } });
  await expect(withTable('from,to,minutes\nDepto,See,40')).rejects.toThrow(
    'row 2, column C: stop: unknown name "Depto"; did you mean "Depot"?',
  );
});

test.each([
  [
    'without a block',
    [
      ['a', 'r,week,', 'A 6:00', 'B 6:30'],
      ['b', 'r,week,', 'A 6:10', 'B 6:40'],
      ['c', 'r,week,', 'B 6:35', 'A 7:00'],
    ],
    ['a route r 06:00-06:30', 'b route r (2) 06:10-06:40', 'c route r 06:35-07:00'],
  ],
  [
    'whose trips overlap',
    [
      ['a', 'r,week,7', 'A 6:00', 'B 6:30'],
      ['b', 'r,week,7', 'B 6:20', 'A 6:50'],
    ],
    ['a 7 06:00-06:30', 'b 7 (2) 06:20-06:50'],
  ],
  [
    'starting away',
    [
      ['a', 'r,week,7', 'A 6:00', 'B 6:30'],
      ['b', 'r,week,7', 'C 8:00', 'A 9:00'],
    ],
    ['a 7 06:00-06:30', 'b 7 08:00-09:00'],
  ],
  [
    'starting too far',
    [
      ['a', 'r,week,7', 'A 6:00', 'B 6:30'],
      ['b', 'r,week,7', 'C 6:31', 'A 7:00'],
    ],
    ['a 7 06:00-06:30', 'b 7 06:31-07:00'],
  ],
  ['under a minute', [['a', 'r,week,7', 'A 6:00', 'B 6:00:10']], ['a 7 06:00-06:01']],
  ['run backwards', [['a', 'r,week,7', 'A 23:50', 'B 0:20']], ['a 7 23:50-24:20']],
  ['first or last stop', [['a', 'r,week,7', 'A', 'B 6:00', 'C 6:30']], ['a 7 06:00-06:30']],
  ['without coordinates', [['a', 'r,week,7', 'A 6:00', 'Z 6:30']], ['a 7 06:00-06:30']],
  [
    'left out',
    [
      ['a', 'r,week,7', 'A 6:00', 'B 6:30'],
      ['b', 'r,week,7', 'A 7:00'],
    ],
    ['a 7 06:00-06:30'],
  ],
  [
    'cut at stops',
    [['a', 'r,week,7', 'A 6:00', 'A2 6:10', 'B 8:30 8:50', 'C 11:00']],
    ['a/1 7 06:00-08:30', 'a/2 7 08:50-11:00'],
  ],
  ['cut between them', [['a', 'r,week,7', 'A 6:00', 'C 11:00']], ['a/1 7 06:00-08:30', 'a/2 7 08:30-11:00']],
])('trips are planned with the warning "%s"', async (warning, trips, expected) => {
  const { lines, warnings } = await read(tripsOf(trips));
  expect(lines).toEqual(expected);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test('whatever the trips and the rules, the legs cover each trip, no vehicle is in two places, and there is a plan', () =>
  forRandomCases(40, async (random) => {
    const spans = [];
    const trips = Array.from({ length: random.integer(1, 6) }, (_, k) => {
      let time = random.integer(0, 1400);
      const step = () => {
        time += random.pick([0, 0, 1, 20, 100, 300]);
        return clockTime(time);
      };
      const calls = Array.from(
        { length: random.integer(2, 5) },
        () => `${random.pick(['A', 'A2', 'B', 'C', 'Z'])} ${step()} ${step()}`,
      );
      spans.push([calls[0].split(' ')[2], calls.at(-1).split(' ')[1]]);
      return [`t${k}`, `${random.pick(['r', 's'])},week,${random.pick(['', 7, 8])}`, ...calls];
    });
    const limits = ['maxDrivingBlock', 'maxDriving', 'maxSpan', 'maxWork', 'restNeededFrom', 'extendedRestAbove'];
    const rules = { [random.pick(limits)]: random.integer(40, 300) };
    const links = trips.map(([id]) => `${id},${random.pick(trips)[0]},${random.pick([0, 4, 5])}`);
    const feed = { ...tripsOf(trips), 'transfers.txt': ['from_trip_id,to_trip_id,transfer_type', ...links].join('\n') };
    const { instance, legs } = await read(feed, { startWork: random.pick([0, 15]), endWork: 10 }, rules);
    expect(busDrivers.check(instance, { shifts: legs.map((_, leg) => ({ legs: [leg] })) }).violations).toEqual([]);
    spans.forEach(([start, end], k) => {
      const own = legs.filter(({ id }) => id.split('/')[0] === `t${k}`);
      expect(clockTime(own[0].start)).toBe(start);
      expect(clockTime(own.at(-1).end - Number(start === end))).toBe(end);
      for (const [part, leg] of own.slice(1).entries())
        expect(leg).toMatchObject({ tour: own[part].tour, startPos: own[part].endPos });
    });
    const clash = (a, b) => a !== b && a.tour === b.tour && a.start < b.end && b.start < a.end;
    expect(legs.filter((a) => legs.some((b) => clash(a, b)))).toEqual([]);
  }));

test.each([
  ['stop_times.txt', '7:20:00', '7.20', 'stop_times.txt, row 4, column B (arrival_time): expected a time'],
  ['trips.txt', 'back', 'out', 'trips.txt, row 3, column A (trip_id): "out" is listed twice'],
  ['stops.txt', '48.1', '481', 'stops.txt, row 4, column C (stop_lat): expected -90 to 90'],
  ['calendar.txt', '20250601', '1.6.2025', 'calendar.txt, row 2, column I (start_date): expected a date'],
  ['trips.txt', 'service_id', 'service', 'trips.txt, row 1: the column service_id is missing'],
])('a fault in %s is refused by its cell', async (name, from, to, message) => {
  await expect(read({ [name]: FEED[name].replace(from, to) })).rejects.toThrow(message);
});

test("a feed's flag is refused for another file", async () => {
  const reading = readInstanceFile(busDrivers, 'instances/bus-drivers.json', { format: { date: '2025-06-11' } });
  await expect(reading).rejects.toThrow('--date is only for a GTFS feed');
});

test.each(['frequencies.csv', 'frequencies.txt.txt'])('%s does not pass for an absent table', async (name) => {
  await expect(read({ [name]: 'trip_id,start_time,end_time,headway_secs' })).rejects.toThrow(`${name} is not read`);
});
