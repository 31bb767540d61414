import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError, Random } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { writeTemplate } from '../../src/io/templates.js';
import { formatZip, listZip } from '../../src/io/zip.js';
import { LIMITS } from '../../src/tables/limits.js';
import { forRandomCases } from '../support/random.js';
import { BUS_DATA, BUS_DAY, busDrivers, FEED, MODELS, scratch } from './support.js';

const { file, folder } = scratch();
const onDate = { format: { date: '2025-06-11' } };
const workbook = readFileSync('test/saved/libreoffice.xlsx');
const parts = {};
for (const { name, read } of await listZip(workbook)) parts[name] = Buffer.from(await read(Infinity)).toString();
const SHEET = 'xl/worksheets/sheet1.xml';

const SPLINTERS = [
  ...[
    '',
    '"',
    ',',
    ';',
    '\t',
    '\n',
    '\0',
    '-1',
    '0',
    '1e999',
    '99999999999',
    '0.5',
    '99:99',
    '9999:00',
    'none',
    'default',
  ],
  ...['__proto__', 'constructor', 'null', '[', '{}', '[]', '<', '"\\u', '\u001b[2J', 'value', '#REF!', 'A1'],
];

/** Mostly replaces whole words and lines, so that the damage gets past the first checks. */
function damaged(random, content) {
  let text = Buffer.from(content).toString('latin1');
  for (let times = random.integer(1, 2); times > 0; times--) {
    const pieces = text.split(random.pick([/([\w.:]+)/, /([\w.:]+)/, /(.*\n)/, /(<c .*?<\/c>|,)/, /(.)/s]));
    const at = random.integer(0, pieces.length / 2 - 1) * 2 + 1;
    const draw = random.next();
    if (draw < 0.05) pieces.length = Math.max(0, at);
    else
      pieces[at] =
        draw < 0.5
          ? random.pick(SPLINTERS)
          : draw < 0.9
            ? random.pick(pieces)
            : String.fromCharCode(random.integer(0, 255));
    text = pieces.join('');
  }
  return Buffer.from(text, 'latin1');
}

function withOneDamaged(random, files) {
  const name = random.pick(Object.keys(files));
  return { ...files, [name]: damaged(random, files[name]) };
}

/** Nothing but an input error may come of it, and that names a file. */
async function survive(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  if (error && !(error instanceof InputError)) throw error;
  if (error) expect(error.message).toMatch(/bnp-|instances\//);
  expect(Object.keys(Object.prototype)).toEqual([]);
}

const PLANS = {
  'bus-drivers': ['shift,leg,from\nA,0,x\nA,1,y\nB,2,z\n', `${'1,'.repeat(9)}0\n`, '{"shifts":[{"legs":[0,1]}]}'],
  'order-pickers': [
    'shift,activity,batch,start,end,contract\n1,shift,,0:00,8:00,\n1,pick,b1,0,64,\n1,break,,64,120,\n',
  ],
  technicians: ['day,team,start,task\nmon,"tech1, tech2",1.5,task2\nmon,"tech1, tech2",3,task4\n'],
  tasks: [
    'worker,activity,task,start,end,availability\nk1,task,i13,11:40,12:25,\nk1,task,i14,12:05,13:15,\nk1,task,i16,13:05,13:35,\n',
  ],
  breaks: ['shift,start,breakStarts,breakLengths\nearly,8:00,"9:45, 11:00","15, 30"\npartTime,8:30,,\n'],
  rosters: ['employee,day,shift,job,start,end\nNurse 1,0,E,,,\nNurse 2,1,,till,8:00,12:00\n,1,,till,9:00,13:00\n'],
  rotation: ['week,day,shift\n1,Mon,D\n1,Tue,\n2,Sun,N\n'],
  'cyber-shifts': ['analyst,level,day,shift\n1,junior,Su1,day\n1,junior,Mo1,night\n2,senior,Mo1,day\n'],
};

describe.each(MODELS)('damaged files of $model.name give a result or an input error', async ({ model, draw }) => {
  const sample = `instances/${model.name}.json`;
  const [instance, path] = [draw(new Random(3)), folder({})];
  const scrap = folder({});
  await writeTemplate(model, instance, path, 'folder');
  const tables = Object.fromEntries(readdirSync(path).map((name) => [name, readFileSync(join(path, name))]));

  test('tables', () =>
    forRandomCases(25, (random) => survive(readInstanceFile(model, folder(withOneDamaged(random, tables), scrap)))));

  test('JSON', () =>
    forRandomCases(20, (random) =>
      survive(readInstanceFile(model, file('day.json', damaged(random, JSON.stringify(instance))))),
    ));

  test('rules', () =>
    forRandomCases(15, (random) => {
      const json = JSON.stringify(instance.rules ?? instance.workRules ?? { depot: instance.depot });
      const [name, text] = random.pick([
        ['rules.csv', tables['settings.csv']],
        ['rules.json', json],
      ]);
      return survive(readInstanceFile(model, path, { rules: file(name, damaged(random, text)) }));
    }));

  test('plans', async () => {
    const day = await readInstanceFile(model, sample);
    await forRandomCases(20, (random) => {
      const plan = file('plan.csv', damaged(random, random.pick(PLANS[model.name])));
      return survive(readSolutionFile(model, day, plan).then((solution) => model.check(day, solution)));
    });
  });
});

describe('damaged files give a result or an input error', () => {
  const scrap = folder({});
  const feed = { ...FEED, 'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nout,8:00:00,9:00:00,1800\n' };

  test('feeds', () =>
    forRandomCases(40, (random) =>
      survive(readInstanceFile(busDrivers, folder(withOneDamaged(random, feed), scrap), onDate)),
    ));

  test('tables of transfers', () => {
    const path = folder(FEED);
    return forRandomCases(15, (random) => {
      const transfers = file(
        'transfers.csv',
        damaged(random, random.pick(['from,to,minutes\nA,C,9\n', ',A,C\nA,1,2\nC,3,4\n'])),
      );
      return survive(readInstanceFile(busDrivers, path, { format: { ...onDate.format, transfers } }));
    });
  });

  test('the parts of a workbook', () => {
    const used = Object.fromEntries(Object.entries(parts).filter(([name]) => /^xl\/(?!theme)/.test(name)));
    return forRandomCases(12, async (random) => {
      const members = Object.entries(withOneDamaged(random, used)).map(([name, content]) => [name, String(content)]);
      await survive(readInstanceFile(busDrivers, file('day.xlsx', await formatZip(members))));
    });
  });

  test('the bytes of an archive, which never give another instance', async () => {
    const clean = await readInstanceFile(busDrivers, 'test/saved/libreoffice.xlsx');
    await forRandomCases(20, (random) => {
      const bytes = Buffer.from(workbook);
      bytes[random.integer(0, bytes.length - 1)] ^= 1 << random.integer(0, 7);
      return survive(readInstanceFile(busDrivers, file('day.xlsx', bytes)).then((day) => expect(day).toEqual(clean)));
    });
  });
});

describe('past a limit, a file is refused', () => {
  const withSheet = async (change) =>
    file('big.xlsx', await formatZip(Object.entries({ ...parts, [SHEET]: change(parts[SHEET]) })));
  const withLegs = (text) => folder({ ...BUS_DAY, 'legs.csv': text });
  const claiming = async (size) => {
    const zip = Buffer.from(await formatZip([['legs.csv', BUS_DAY['legs.csv'].repeat(1000)]]));
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
    zip.writeUInt32LE(size, 22);
    return file('claim.zip', zip);
  };
  const sparse = () => {
    truncateSync(file('big.json', ''), LIMITS.fileBytes + 1);
    return file('big.json');
  };
  const manyFaults = { ...BUS_DATA, distances: Array(300).fill(Array(300).fill(-1)) };

  test.each([
    ['over the limit of 64 MiB', sparse],
    ['nested more than 100 deep', () => file('big.json', '['.repeat(1e5))],
    ['100,000 items', () => file('big.json', `[${'0,'.repeat(LIMITS.rows)}0]`)],
    ['characters in a text', () => file('big.json', `"${'x'.repeat(40_000)}"`)],
    [/and 280 more$/, () => file('big.json', JSON.stringify(manyFaults))],
    ['100,000 rows', () => withLegs('1\n'.repeat(LIMITS.rows + 1))],
    ['16,384 columns', () => withLegs(','.repeat(LIMITS.columns))],
    ['characters in a row', () => withLegs('x'.repeat(LIMITS.rowLength + 2))],
    ['256 MiB unzipped', () => claiming(2 ** 31)],
    ['100 times its zipped size', () => claiming(2 ** 25)],
    ['unzipped, the file is over the limit of 64 MiB', () => claiming(2 ** 27)],
    ['the archive is damaged', () => claiming(100)],
    ['100,000 rows', () => withSheet((xml) => xml.replace('<row r="7"', '<row r="999999999"'))],
    ['16,384 columns', () => withSheet((xml) => xml.replace('r="G7"', 'r="ZZZZ7"'))],
    [
      '2,000,000 cells',
      () => withSheet((xml) => xml.replace('</sheetData>', `${'<row><c r="XFD"><v>1</v></c></row>'.repeat(200)}$&`)),
    ],
    ['nested more than 100 deep', () => withSheet(() => '<a>'.repeat(200))],
    ['the workbook is damaged', () => withSheet(() => '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
  ])('%s', async (message, make) => {
    await expect(readInstanceFile(busDrivers, await make())).rejects.toThrow(message);
  });

  test('frequencies are counted before they are expanded', async () => {
    const path = folder({
      ...FEED,
      'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nout,0:00:00,99:00:00,1',
    });
    await expect(readInstanceFile(busDrivers, path, onDate)).rejects.toThrow(
      'row 2, column D (headway_secs): the day is over the limit of 20,000',
    );
  });

  test('but the size that a sheet claims counts for nothing', async () => {
    const path = await withSheet((xml) => xml.replace(/<dimension ref="\w+:\w+"/, '<dimension ref="A1:XFD1048576"'));
    expect((await readInstanceFile(busDrivers, path)).legs).toHaveLength(3);
  });
});
