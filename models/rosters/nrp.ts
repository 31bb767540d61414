/** The text files of Curtois and Qu's shift scheduling benchmark. */

import { InputError } from '../../src/index.js';
import type { Format } from '../../src/tables/contract.js';
import { readInstance } from './schema.js';

const FIELDS = {
  SECTION_HORIZON: ['the number of days'],
  SECTION_SHIFTS: ['the shift', 'its minutes', 'the shifts that may not follow it'],
  SECTION_STAFF: [
    'the employee',
    'the most shifts of each name',
    'the most minutes',
    'the fewest minutes',
    'the most workdays in a row',
    'the fewest workdays in a row',
    'the fewest days off in a row',
    'the most weekends',
  ],
  SECTION_DAYS_OFF: ['the employee', 'a day'],
  SECTION_SHIFT_ON_REQUESTS: ['the employee', 'the day', 'the shift', 'the penalty'],
  SECTION_SHIFT_OFF_REQUESTS: ['the employee', 'the day', 'the shift', 'the penalty'],
  SECTION_COVER: ['the day', 'the shift', 'the people needed', 'the price of a shortage', 'the price of a surplus'],
};
type Section = keyof typeof FIELDS;

export const nrpFormat: Format = {
  name: 'Curtois and Qu text file',
  recognises: ({ name, text }) =>
    text !== undefined &&
    !/\.json$/i.test(name) &&
    !/^\s*[{[]/.test(text) &&
    (/\.txt$/i.test(name) || /^[ \t]*SECTION_[A-Z]/m.test(text)),
  read: ({ text = '' }) => readNrp(text),
};

class Line {
  constructor(
    readonly number: number,
    readonly section: Section,
    readonly cells: readonly string[],
  ) {}

  refuse(cause: string): never {
    throw new InputError(`line ${this.number}: ${cause}`);
  }

  /** The published files have a "-0". */
  whole(position: number, text = this.cells[position]): number {
    if (/^(\d+|-0)$/.test(text)) return Math.abs(Number(text));
    const what = FIELDS[this.section][position] ?? 'a day';
    return this.refuse(`found "${text.slice(0, 40)}"; expected a whole number for ${what}`);
  }

  list(position: number): string[] {
    const items = (this.cells[position] ?? '').split('|');
    return items.map((item) => item.trim()).filter(Boolean);
  }
}

/** Gives the instance as JSON data. */
export function readNrp(text: string) {
  const sections = sectionsOf(text);
  const linesOf = (section: Section) => sections.get(section) ?? [];
  const [horizon, extra] = linesOf('SECTION_HORIZON');
  extra?.refuse('expected only one line in SECTION_HORIZON');
  const lines = {
    days: [horizon],
    shifts: linesOf('SECTION_SHIFTS'),
    employees: linesOf('SECTION_STAFF'),
    requests: [...linesOf('SECTION_SHIFT_ON_REQUESTS'), ...linesOf('SECTION_SHIFT_OFF_REQUESTS')],
    cover: linesOf('SECTION_COVER'),
  };
  const data = {
    days: horizon.whole(0),
    shifts: lines.shifts.map((line) => ({ name: line.cells[0], length: line.whole(1), notFollowedBy: line.list(2) })),
    employees: lines.employees.map(employeeOf),
    requests: lines.requests.map((line) => ({
      employee: line.cells[0],
      day: line.whole(1),
      shift: line.cells[2],
      works: line.section === 'SECTION_SHIFT_ON_REQUESTS',
      penalty: line.whole(3),
    })),
    cover: lines.cover.map((line) => ({
      day: line.whole(0),
      shift: line.cells[1],
      people: line.whole(2),
      shortage: { cost: line.whole(3) },
      surplus: { cost: line.whole(4) },
    })),
  };
  checkByLine(data, lines);
  for (const line of linesOf('SECTION_DAYS_OFF')) {
    const { daysOff } =
      data.employees.find(({ name }) => name === line.cells[0]) ??
      line.refuse(`found "${line.cells[0].slice(0, 40)}"; expected an employee of SECTION_STAFF`);
    for (let position = 1; position < line.cells.length; position++) {
      const day = line.whole(position);
      daysOff.push(day < data.days ? day : line.refuse(`found ${day}; expected a day from 0 to ${data.days - 1}`));
    }
  }
  return data;
}

function sectionsOf(text: string): Map<Section, Line[]> {
  const sections = new Map<Section, Line[]>();
  let section: Section | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const cells = raw
      .split('#')[0]
      .split(',')
      .map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0) continue;
    const refuse = (expected: string) =>
      new InputError(`line ${index + 1}: found "${cells.join().slice(0, 60)}"; expected ${expected}`);
    if (section === undefined || cells[0].startsWith('SECTION_')) {
      section = cells.join() as Section;
      if (!Object.hasOwn(FIELDS, section)) throw refuse(`one of ${Object.keys(FIELDS).join(', ')}`);
      if (sections.has(section)) throw refuse('each section once');
      sections.set(section, []);
      continue;
    }
    const fields = FIELDS[section];
    const least = fields.length - (section === 'SECTION_SHIFTS' || section === 'SECTION_DAYS_OFF' ? 1 : 0);
    const most = section === 'SECTION_DAYS_OFF' ? Infinity : fields.length;
    if (cells.length < least || cells.length > most) throw refuse(fields.join(', '));
    sections.get(section)?.push(new Line(index + 1, section, cells));
  }
  for (const needed of ['SECTION_HORIZON', 'SECTION_SHIFTS', 'SECTION_STAFF'] as const) {
    if (!sections.get(needed)?.length) throw new InputError(`${needed} is missing or empty`);
  }
  if (!sections.has('SECTION_COVER')) throw new InputError('SECTION_COVER is missing; the file may be cut short');
  return sections;
}

function employeeOf(line: Line) {
  const limits = line.list(1).map((item): [string, number] => {
    const [shift, most, ...rest] = item.split('=').map((part) => part.trim());
    if (most === undefined || rest.length > 0)
      line.refuse(`found "${item.slice(0, 40)}"; expected a limit, as in D=14`);
    return [shift, line.whole(1, most)];
  });
  const maxByShift = Object.fromEntries(limits);
  if (Object.keys(maxByShift).length < limits.length) line.refuse('a shift has two limits');
  return {
    name: line.cells[0],
    maxByShift,
    maxMinutes: line.whole(2),
    minMinutes: line.whole(3),
    maxConsecutiveDays: line.whole(4),
    minConsecutiveDays: line.whole(5),
    minConsecutiveDaysOff: line.whole(6),
    maxWeekendsWorked: line.whole(7),
    daysOff: [] as number[],
  };
}

/** Runs the schema's checks, and names lines where it names records. */
function checkByLine(data: object, lines: Record<string, readonly Line[]>): void {
  try {
    readInstance(data);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const toLine = (place: string, list: string, index = '0') =>
      lines[list] ? `line ${lines[list][Number(index)].number}: ` : place;
    throw new InputError(error.message.replace(/^(\w+)(?:\[(\d+)\])?\S*: /gm, toLine));
  }
}
