import { describe, expect, test } from 'vitest';
import { readInstanceFile } from '../../src/io/instance-file.js';
import {
  BUS_DAY,
  breaks,
  busDrivers,
  cyberShifts,
  MODELS,
  orderPickers,
  read,
  rosters,
  rotation,
  SERVICE_DAY,
  scratch,
  tasks,
  technicians,
} from './support.js';

const { file, folder } = scratch();
const under = async (model, text, name = 'own.csv') =>
  (await read(model, `instances/${model.name}.json`, { rules: file(name, text) })).warnings;
const serviceDay = async (name, from, to) =>
  (await read(technicians, folder({ ...SERVICE_DAY, [name]: SERVICE_DAY[name].replace(from, to) }))).warnings;

test.each(MODELS)('the sample of $model.name gets no warning', async ({ model }) => {
  expect((await read(model, `instances/${model.name}.json`)).warnings).toEqual([]);
});

describe('a time in the wrong unit gets a warning', () => {
  test.each([
    [busDrivers, 'maxSpan,13', '(maxSpan): 13 is read as minutes; for 13 hours, write 13:00'],
    [busDrivers, 'maxUnpaid,1', '1 is read as minutes'],
    [busDrivers, 'longRest,30:00', '(longRest): it is read as 30 hours; for 30 minutes, write 0:30'],
    [rosters, 'minRest,11', '11 is read as minutes'],
    [rotation, 'weeklyRest.full,2160\nweeklyRest.reduced,24', '24 is read as minutes'],
    [orderPickers, 'shiftStarts,"6, 14"', '6 is read as minutes (and 1 more like it)'],
    [breaks, 'longWork.from,4\nlongWork.minBreak,30', '4 is read as minutes'],
    [tasks, 'minRest,11', '11 is read as minutes'],
    [cyberShifts, 'minHoursBetweenStarts,660', 'it is read as 660 hours; for 660 minutes, write 11:00'],
    [technicians, 'overtime.max,90', 'it is read as 90 hours'],
  ])('in rules: %#', async (model, text, message) => {
    expect(await under(model, text)).toEqual([expect.stringContaining(message)]);
  });

  test('in JSON', async () => {
    expect(await under(busDrivers, '{"minPaid": 8}', 'own.json')).toEqual([
      expect.stringContaining('own.json: rules.minPaid: 8 is read as minutes; for 8 hours, write 480'),
    ]);
  });

  test('once for each column', async () => {
    const ward = {
      'settings.csv': 'days,28',
      'shifts.csv': 'name,start,length\nE,6,8\nL,14,8',
      'employees.csv': 'name,maxMinutes\nAnn,160',
    };
    expect((await read(rosters, folder(ward))).warnings).toEqual([
      expect.stringContaining('row 2, column B (start): 6 is read as minutes (and 1 more'),
      expect.stringContaining('row 2, column C (length): 8 is read as minutes (and 1 more'),
      expect.stringContaining('row 2, column B (maxMinutes): 160 is read as minutes'),
    ]);
  });

  test('but not if its colon shows the unit, if it turns a rule off, or if it is one time among many', async () => {
    expect(await under(busDrivers, 'minPaid,0:08\nmaxSpan,10080\nmaxUnpaid,0')).toEqual([]);
    const legs = `${BUS_DAY['legs.csv']}3,5,20,Süd,Süd`;
    expect((await read(busDrivers, folder({ ...BUS_DAY, 'legs.csv': legs }))).warnings).toEqual([]);
  });

  test.each([
    ['windows.csv', '12:00', '0954'],
    ['settings.csv', '17:00', '0954'],
  ])('and so does one without its colon, in %s', async (...change) => {
    expect(await serviceDay(...change)).toContainEqual(expect.stringContaining('"0954" is read as a plain number'));
  });
});

describe('skills', () => {
  const warningsFor = async (needed, held, optional = false) => {
    const day = {
      tasks: needed.map((skill, id) => ({ id, skill, optional, start: 480, end: 540 })),
      workers: held.map((skill, id) => ({ id, skills: { [skill]: 1 } })),
    };
    return (await read(tasks, file('day.json', JSON.stringify(day)))).warnings;
  };

  test.each([
    [['crane'], ['forklift'], 'tasks[0].skill: nobody has the skill "crane"'],
    [['forklfit'], ['forklift'], 'nobody has the skill "forklfit"; did you mean "forklift"?'],
    [
      ['welding'],
      ['welding', 'weldng'],
      'workers[1].skills: no task needs the skill "weldng"; did you mean "welding"?',
    ],
    [['gas'], ['gas', 'Gas'], 'no task needs the skill "Gas"'],
    [['first aid', 'First-Aid'], ['first aid', 'First-Aid'], 'count as two skills'],
  ])('%j and %j get a warning', async (needed, held, message) => {
    for (const optional of [false, true])
      expect(await warningsFor(needed, held, optional)).toEqual([expect.stringContaining(message)]);
  });

  test('that differ on purpose get none', async () => {
    const needed = ['crane 1', 'licence B', 'loading', 'gas'];
    expect(await warningsFor(needed, [...needed, 'crane 2', 'licence C', 'unloading', 'gps'])).toEqual([]);
    expect(await warningsFor(['gate1', 'gate2'], ['gate1'], true)).toEqual([]);
  });

  test('are named by their cell', async () => {
    expect(await serviceDay('tasks.csv', 'gas', 'gass')).toEqual([
      expect.stringContaining(
        'tasks.csv, row 2, column D (requires): nobody has the skill "gass"; did you mean "gas"?',
      ),
    ]);
  });
});

test('latitudes are not to be renamed x, and get a warning if they were', async () => {
  const places = 'yard,48.21,16.37\nmill,48.25,16.41';
  const warnings = [];
  const path = folder({ ...SERVICE_DAY, 'locations.csv': `id,lat,lon\n${places}` });
  await expect(readInstanceFile(technicians, path, {}, (text) => warnings.push(text))).rejects.toThrow(
    'x and y are needed',
  );
  expect(warnings).toEqual([expect.stringContaining('Latitudes and longitudes cannot serve as x and y')]);
  expect(await serviceDay('locations.csv', /yard.*/s, places)).toEqual([expect.stringContaining('look like degrees')]);
});

describe('a no-break space in a name', () => {
  test('matches a plain one, and the record keeps its own', async () => {
    const { instance, warnings } = await read(
      technicians,
      folder({
        ...SERVICE_DAY,
        'locations.csv': 'id,x,y\nyard,0,0\nOld\u00a0Mill,3,4',
        'technicians.csv': 'id,skills\nAda,hot work: 1',
        'tasks.csv': 'id,location,serviceTime,requires\nnew boiler,Old Mill,1:30,hot\u202fwork: 1',
        'windows.csv': 'task,day,earliest,latest\nnew\u00a0boiler,mon,8:00,12:00',
      }),
    );
    expect(instance.tasks).toMatchObject([
      { id: 'new boiler', location: 'Old\u00a0Mill', requires: { 'hot work': 1 } },
    ]);
    expect(warnings).toEqual([]);
  });

  test('matches across a matrix', async () => {
    const day = { 'legs.csv': 'tour,start,end,from,to\n1,400,450,A\u00a0B,A B', 'distances.csv': ',A\u00a0B\nA B,5' };
    const { legs, distances } = (await read(busDrivers, folder(day))).instance;
    expect(distances).toEqual({ [legs[0].endPos]: { [legs[0].startPos]: 5 } });
  });

  test('shows in the message for JSON, which is exact', async () => {
    const ward = {
      days: 1,
      shifts: [{ name: 'A B', length: 480 }],
      employees: [{ name: 'Ann' }],
      cover: [{ day: 0, shift: 'A\u00a0B', people: 1 }],
    };
    expect(() => rosters.readInstance(ward)).toThrow('unknown name "A\\u00a0B"; did you mean "A B"?');
  });
});
