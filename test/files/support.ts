import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { model as breaks } from '../../models/breaks/index.js';
import { model as busDrivers } from '../../models/bus-drivers/index.js';
import { model as cyberShifts } from '../../models/cyber-shifts/index.js';
import { model as orderPickers } from '../../models/order-pickers/index.js';
import { model as rosters } from '../../models/rosters/index.js';
import { model as rotation } from '../../models/rotation/index.js';
import { model as tasks } from '../../models/tasks/index.js';
import { model as technicians } from '../../models/technicians/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { drawInstance as helpDesk } from '../models/breaks/support.js';
import { randomInstance as busDay } from '../models/bus-drivers/cases.js';
import { randomInstance as centre } from '../models/cyber-shifts/support.js';
import { tinyInstance, VARIANTS } from '../models/order-pickers/cases.js';
import { tinyInstance as workplace } from '../models/rosters/cases.js';
import { randomInstance as rota } from '../models/rotation/support.js';
import { KINDS, drawData as taskDay } from '../models/tasks/cases.js';
import { drawInstance } from '../models/technicians/support.js';
import { scratchFolder } from '../support/cli.js';

export { breaks, busDrivers, cyberShifts, orderPickers, rosters, rotation, tasks, technicians };

export async function read(model, path, flags = {}) {
  const warnings = [];
  return { instance: await readInstanceFile(model, path, flags, (text) => warnings.push(text)), warnings };
}

/** Each model, with a way to draw a small instance of any of its variants. */
export const MODELS = [
  { model: busDrivers, draw: (random) => busDay(random, 5) },
  { model: orderPickers, draw: (random) => tinyInstance(random, random.pick(Object.keys(VARIANTS)), 3) },
  {
    model: technicians,
    draw: (random) => ({ ...drawInstance(random), timeUnit: random.pick(['hours', 'minutes', undefined]) }),
  },
  { model: cyberShifts, draw: (random) => centre(random) },
  { model: tasks, draw: (random) => tasks.readInstance(taskDay(random, random.pick(KINDS), 4, 2)) },
  { model: rotation, draw: (random) => rota(random, random.pick(['cost', 'weekendSpread'])) },
  { model: breaks, draw: (random) => helpDesk(random) },
  { model: rosters, draw: (random) => workplace(random) },
];

/** `folder` writes files into a folder, by default a new one, leaving out those without content, and gives its path. */
export function scratch() {
  const file = scratchFolder();
  let count = 0;
  const folder = (files, path = file(`day${count++}`)) => {
    mkdirSync(path, { recursive: true });
    for (const [name, content] of Object.entries(files))
      if (content !== undefined) writeFileSync(join(path, name), content);
    return path;
  };
  return { file, folder };
}

export const BUS_DAY = {
  'legs.csv': 'tour,start,end,startPos,endPos\n1,400,450,Süd,Nord\n1,785,840,Nord,Süd\n2,1440,1510,Süd,Süd\n',
  'distances.csv': ',Süd,Nord\nSüd,5,25\nNord,30,5\n',
  'settings.csv': 'setting,value\nmaxSpan,720\nweights.ride,1.5\n',
};

/** Technicians: one task, five units from the depot. */
export const SERVICE_DAY = {
  'settings.csv':
    'setting,value\ntimeUnit,hours\ndays,mon\ndepot.location,yard\ndepot.open,6:00\ndepot.close,17:00\nteamSize,1\n' +
    'travel.speed,50\ntravel.costPerDistance,1\n',
  'locations.csv': 'id,x,y\nyard,0,0\nmill,3,4\n',
  'technicians.csv': 'id,skills\nAda,gas: 1\n',
  'tasks.csv': 'id,location,serviceTime,requires\nboiler,mill,1:30,gas: 1\n',
  'windows.csv': 'task,day,earliest,latest\nboiler,mon,8:00,12:00\n',
};

export const BUS_DATA = {
  legs: [
    { tour: 1, start: 400, end: 450, startPos: 'Süd', endPos: 'Nord' },
    { tour: 1, start: 785, end: 840, startPos: 'Nord', endPos: 'Süd' },
    { tour: 2, start: 1440, end: 1510, startPos: 'Süd', endPos: 'Süd' },
  ],
  distances: { Süd: { Süd: 5, Nord: 25 }, Nord: { Süd: 30, Nord: 5 } },
  rules: { maxSpan: 720, weights: { ride: 1.5 } },
};

/** A, B and C lie on one meridian, a tenth of a degree apart. A2 is 56 m from A. */
export const FEED = {
  'stops.txt':
    'stop_id,stop_name,stop_lat,stop_lon\nA,Depot,48,16\nA2,Depot bay 2,48.0005,16\nB,Markt,48.1,16\nC,See,48.2,16\n',
  'routes.txt': 'route_id,route_short_name\nr,1\ns,2\n',
  'calendar.txt':
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nweek,1,1,1,1,1,0,0,20250601,20250630\n',
  'calendar_dates.txt': 'service_id,date,exception_type\nweek,20250609,2\nfair,20250614,1\n',
  ...tripsOf([
    ['out', 'r,week,7', 'A 06:00:00', 'B', 'C 06:40:20'],
    ['back', 'r,week,7', 'C 06:40:20', 'A2 7:20:00'],
    ['night', 's,fair,8', 'A 24:30:00', 'B 25:10:00'],
  ]),
};

/** Takes trips as an id, `route,service,block`, and calls. The calls are written last to first. */
export function tripsOf(trips) {
  const calls = trips.flatMap(([id, , ...stops]) =>
    stops
      .map((call) => call.split(' '))
      .map(([stop, arrival = '', departure = arrival], k) => `${id},${arrival},${departure},${stop},${5 * k}`),
  );
  return {
    'trips.txt': ['trip_id,route_id,service_id,block_id', ...trips.map(([id, rest]) => `${id},${rest}`)].join('\n'),
    'stop_times.txt': ['trip_id,arrival_time,departure_time,stop_id,stop_sequence', ...calls.reverse()].join('\n'),
  };
}
