import { describe, expect, test } from 'vitest';
import { feedReader } from './feed-support.js';
import { FEED, tripsOf } from './support.js';

const { read } = feedReader();
const saying = (...texts) => texts.map((text) => expect.stringContaining(text));

/** The trips of each vehicle, as in `a b | c`. */
function chains({ legs }) {
  const tours = [...new Set(legs.map(({ tour }) => tour))];
  return tours.map((tour) => legs.flatMap((leg) => (leg.tour === tour ? leg.id : [])).join(' ')).join(' | ');
}

describe('without blocks', () => {
  const shuttle = tripsOf([
    ['a', 'up,week,', 'A 6:00', 'B 6:30'],
    ['b', 'down,week,', 'B 6:31', 'A 7:00'],
    ['c', 'up,week,', 'A 7:01', 'B 7:30'],
    ['d', 'down,week,', 'B 7:31', 'A 8:00'],
  ]);
  const withRoutes = (up, down) =>
    read({
      ...shuttle,
      'routes.txt': `route_id,agency_id,route_type,route_short_name,route_long_name\nup,${up}\ndown,${down}`,
    });

  test.each([
    ['one short name', 'x,3,9,Uphill', 'x,3,9,Downhill'],
    ['one long name', 'x,3,,Hill line', 'x,3,,Hill line'],
    ['only a long name for each direction', 'x,3,,Depot - Markt', 'x,3,,Markt - Depot'],
  ])('routes with %s share their vehicles', async (_, up, down) => {
    const day = await withRoutes(up, down);
    expect(chains(day)).toBe('a b c d');
    expect(day.warnings).toEqual(saying('without a block'));
  });

  test.each([
    ['short names', 'x,3,9,', 'x,3,10,'],
    ['agencies', 'x,3,9,', 'y,3,9,'],
    ['types of vehicle', 'x,3,9,', 'x,0,9,'],
  ])('routes with different %s do not, and a vehicle for each trip is warned of', async (_, up, down) => {
    const day = await withRoutes(up, down);
    expect(chains(day)).toBe('a | b | c | d');
    expect(day.warnings).toContainEqual(expect.stringMatching(/^4 trips .* a vehicle of its own/));
  });

  test('routes.txt may be absent or faulty', async () => {
    expect(chains(await read({ ...shuttle, 'routes.txt': undefined }))).toBe('a | b | c | d');
    const day = await read({ ...shuttle, 'routes.txt': 'route_id,route_short_name\nx,1,2\nup,9\ndown,9' });
    expect(chains(day)).toBe('a b c d');
    expect(day.warnings[0]).toMatch(/routes.txt, row 2.* passed over$/);
  });
});

describe('linked trips', () => {
  const SCHEDULE = {
    a: ['A 6:00', 'B 6:30'],
    b: ['A 6:05', 'B 6:35'],
    c: ['B 6:40', 'A 7:10'],
    d: ['B 6:45', 'A 7:15'],
    e: ['A 7:20', 'B 7:50'],
    f: ['A 7:25', 'B 7:55'],
  };
  const linked = (blocks, links, more = {}) =>
    read({
      ...tripsOf(Object.entries(blocks).map(([id, block]) => [id, `r,week,${block}`, ...SCHEDULE[id]])),
      'transfers.txt': ['from_trip_id,to_trip_id,transfer_type', ...links].join('\n'),
      ...more,
    });

  test.each([
    ['join two blocks, and the second goes on', { a: 1, c: 2, e: 2 }, ['a,c,4'], 'a c e'],
    [
      'go before blocks that say otherwise',
      { a: 1, b: 2, c: 1, d: 2, e: 1, f: 2 },
      ['a,d,5', 'b,c,5'],
      'a d f | b c e',
    ],
    ['keep a vehicle from an earlier trip of its line', { a: '', c: '', d: '' }, ['a,d,4'], 'a d | c'],
    ['lead through a trip without a block', { a: 1, c: '', e: '', f: 1 }, ['a,c,4'], 'a c f | e'],
    ['do not take a vehicle from the block that it has joined', { a: 1, c: 2, e: 1, f: 2 }, ['a,c,4'], 'a c f | e'],
    ['are not made by transfers for riders', { a: 1, c: 2 }, ['a,c,1', 'a,c,', ',,2'], 'a | c'],
    ['may name a trip of another day', { a: 1, c: 2 }, ['a,night,4', 'a,c,4'], 'a c'],
  ])('%s', async (_, blocks, links, expected) => {
    expect(chains(await linked(blocks, links))).toBe(expected);
  });

  test.each([
    ['are parted', { a: 1, c: 2, d: 3 }, ['a,c,4', 'a,d,4'], 'a c | d', '(d)'],
    ['are coupled', { a: 1, b: 2, c: 3 }, ['a,c,4', 'b,c,4'], 'a | b c', '(c)'],
    ['overlap', { a: 1, b: 2 }, ['a,b,4'], 'a | b', '(b)'],
  ])('that %s keep one link at most, with a warning', async (_, blocks, links, expected, trip) => {
    const day = await linked(blocks, links);
    expect([chains(day), day.warnings]).toEqual([expected, saying(`${trip} linked in transfers.txt`)]);
  });

  test('to an earlier trip mean that of the next day', async () => {
    const day = await linked({ a: 1, d: 2 }, ['d,a,4']);
    expect([chains(day), day.warnings]).toEqual(['a | d', []]);
  });

  test('hold for each run of a frequency', async () => {
    const frequencies = 'trip_id,start_time,end_time,headway_secs\na,6:00:00,6:30:00,1200\nc,6:35:00,7:00:00,1200';
    const day = await linked({ a: '', c: 2 }, ['a,c,5'], { 'frequencies.txt': frequencies });
    expect(chains(day)).toBe('a@06:00 c@06:35 | a@06:20 c@06:55');
  });

  test('are found below a title', async () => {
    const table = 'Spring timetable\ntransfer_type,from_trip_id,to_trip_id\n4,a,c';
    expect(chains(await linked({ a: 1, c: 2 }, [], { 'transfers.txt': table }))).toBe('a c');
  });

  test('in a faulty table cost a warning, and not the day', async () => {
    const day = await linked({ a: 1, c: 2 }, ['x,y,4,surplus', 'a,c,4']);
    expect([chains(day), day.warnings]).toEqual(['a c', saying('transfers.txt, row 2')]);
  });
});

describe('a clock that starts again at midnight', () => {
  const crossing = ['late', 'r,week,7', 'A 23:40', 'B 0:05'];
  const after = (block) => [
    ['next', `r,week,${block}`, 'B 0:20', 'A 0:50'],
    ['last', `r,week,${block}`, 'A 1:30', 'B 2:00'],
  ];
  const times = ({ lines }) => lines.map((line) => line.replace(/ .* /, ' '));

  test("takes the block's following trips along, and leaves its morning", async () => {
    const day = await read(tripsOf([['first', 'r,week,7', 'B 5:00', 'A 5:30'], crossing, ...after(7)]));
    expect(times(day)).toEqual(['first 05:00-05:30', 'late 23:40-24:05', 'next 24:20-24:50', 'last 25:30-26:00']);
    expect(day.warnings).toEqual(saying('(late)', '(next, last)'));
  });

  test.each([8, ''])('does so between two trips of the block "%s", if another trip shows the habit', async (block) => {
    const day = await read(tripsOf([crossing, ['before', `r,week,${block}`, 'A 23:20', 'B 23:55'], ...after(block)]));
    expect(chains(day)).toBe('before next last | late');
    expect(times(day).at(-1)).toBe('last 25:30-26:00');
  });

  test.each([
    ['no trip shows it', ['late', 'r,week,7', 'A 23:20', 'B 23:55'], after(7)],
    ['the feed writes 24:05', ['late', 'r,week,7', 'A 23:40', 'B 24:05'], after(7)],
    ['hours lie between', crossing, [['next', 'r,week,7', 'B 3:00', 'A 3:30']]],
  ])('is only warned of if %s', async (_, late, others) => {
    const day = await read(tripsOf([late, ...others]));
    expect(day.legs.at(-1).id).toBe('late');
    expect(day.warnings).toContainEqual(expect.stringMatching(/\(next.*planned as written/));
  });

  test('is not suspected of a block that works early and late', async () => {
    const trips = [
      ['first', 'r,week,7', 'B 4:30', 'A 5:00'],
      ['late', 'r,week,7', 'A 23:40', 'B 24:50'],
    ];
    expect((await read(tripsOf(trips))).warnings).toEqual([]);
  });

  test('may end a frequency', async () => {
    const frequencies = 'trip_id,start_time,end_time,headway_secs\nout,23:30:00,00:45:00,3600';
    expect(times(await read({ 'frequencies.txt': frequencies })).slice(1)).toEqual([
      'out@23:30 23:30-24:10',
      'out@24:30 24:30-25:10',
    ]);
  });
});

describe('a station', () => {
  /** Stops are on the meridian, where a thousandth of a degree is 111 m. The first is the busiest. */
  async function positions(stops, options = {}) {
    const ids = stops.map((stop) => stop.split(',')[0]).filter((id) => id !== 'S');
    const trips = [ids[0], ...ids].map((id, k) => [`t${k}`, `r,week,${k}`, `${id} ${6 + k}:00`, `${id} ${6 + k}:30`]);
    const table = ['stop_id,stop_lat,parent_station,stop_lon', ...stops.map((stop) => `${stop},16`)].join('\n');
    const day = await read({ ...tripsOf(trips), 'stops.txt': table }, options);
    return { ...day, places: day.legs.slice(1).map(({ startPos }) => startPos) };
  }

  test.each([
    ['joins a busier stop whole', ['K,48,', 'P,48.001,S', 'Q,48.003,S', 'S,48.002,'], 'KKK'],
    ['does so by any of its platforms', ['K,48,', 'P,48.003,S', 'Q,48.001,S', 'S,48.002,'], 'KKK'],
    ['is joined at any of its platforms', ['P,48,S', 'Q,48.003,S', 'R,48.004,', 'S,48.002,'], 'PPP'],
    ['holds the boarding areas of its platforms', ['P,48,S', 'Q,48.003,S', 'R,48.006,Q', 'S,48.002,'], 'PPP'],
    ['may be called at itself', ['P,48,T', 'T,48.003,'], 'PP'],
    ['need not be listed', ['P,48,S', 'Q,48.003,S'], 'PP'],
  ])('%s', async (_, stops, expected) => {
    const { places, warnings } = await positions(stops);
    expect([places.join(''), warnings]).toEqual([expected, []]);
  });

  test('lends its coordinates to a platform', async () => {
    const { distances, warnings } = await positions(['P,,S', 'K,48.1,', 'S,48,']);
    // 11.12 km at 20 km/h, and 5 minutes to change.
    expect([distances.P.K, warnings]).toEqual([39, []]);
  });

  test('joins nothing under --same-place 0', async () => {
    expect((await positions(['P,48,S', 'Q,48,S'], { samePlace: 0 })).places).toEqual(['P', 'Q']);
  });

  test.each(['0', 'NULL', '#N/A'])('named %s across the town is none', async (parent) => {
    const { places, warnings } = await positions([`P,48,${parent}`, `Q,48.1,${parent}`]);
    expect([places, warnings]).toEqual([['P', 'Q'], saying(`1 parent station (${parent})`)]);
  });
});

test('a block that a look-up did not find is no block', async () => {
  const { lines } = await read({ 'trips.txt': FEED['trips.txt'].replaceAll(',7', ',#N/A') });
  expect(lines).toEqual(['out route r 06:00-06:40', 'back route r 06:40-07:20']);
});
