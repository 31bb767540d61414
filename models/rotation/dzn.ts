import { InputError, unknownName } from '../../src/index.js';
import { DAY_OFF } from './notation.js';
import { daysOfWeek } from './schema.js';

const NAMES = (
  'week_length nb_workers min_daysoff max_daysoff min_work max_work nb_shifts temp_req shift_name shift_start ' +
  'shift_length shift_block_min shift_block_max nb_forbidden forbidden_before forbidden_after forbidden_daysoff'
).split(' ');

const KINDS = { 'a whole number': /^\d+$/, 'a name in quotes': /^"[^"]*"$/, 'true or false': /^(true|false)$/ };

interface Assignment {
  readonly line: number;
  readonly value: string;
}

/** Gives the instance as JSON data, from a data file of the MiniZinc Challenge's model `rotating-workforce`. */
export function readDzn(text: string) {
  const assignments = assignmentsIn(text);
  const refuse = (name: string, cause: string): never => {
    throw new InputError(`line ${assignments.get(name)?.line}: ${name}: ${cause}`);
  };
  const textOf = (name: string): string => {
    const assignment = assignments.get(name);
    if (!assignment) throw new InputError(`${name}: missing`);
    return assignment.value;
  };
  const items = (name: string, list: string, count: number, kind: keyof typeof KINDS): string[] => {
    const found = list.split(',').map((item) => item.trim());
    if (found.at(-1) === '') found.pop();
    const stray = found.find((item) => !KINDS[kind].test(item));
    if (stray !== undefined) refuse(name, `found ${stray.slice(0, 40) || 'nothing'}; expected ${kind}`);
    return found.length === count ? found : refuse(name, `found ${found.length} values; expected ${count}`);
  };
  const number = (name: string) => Number(items(name, textOf(name), 1, 'a whole number')[0]);
  const list = (name: string, count: number, kind: keyof typeof KINDS) =>
    items(name, /^\[(.*)\]$/s.exec(textOf(name))?.[1] ?? refuse(name, 'expected a list in [ ]'), count, kind);
  const numbers = (name: string, count: number) => list(name, count, 'a whole number').map(Number);

  const days = daysOfWeek(number('week_length')) ?? refuse('week_length', 'expected 3 to 31');
  const [shiftCount, sequences] = [number('nb_shifts'), number('nb_forbidden')];
  const table = /^\[\|(.*)\|\]$/s.exec(textOf('temp_req'))?.[1] ?? refuse('temp_req', 'expected a table in [| |]');
  const demand = table.split('|').map((row) => items('temp_req', row, days.length, 'a whole number').map(Number));
  if (demand.length !== shiftCount) refuse('temp_req', `found ${demand.length} rows; expected ${shiftCount}`);
  const names = list('shift_name', shiftCount, 'a name in quotes').map((name) => name.slice(1, -1));
  const [starts, lengths, minRuns, maxRuns] = ['start', 'length', 'block_min', 'block_max'].map((field) =>
    numbers(`shift_${field}`, shiftCount),
  );
  const [before, after] = ['forbidden_before', 'forbidden_after'].map((name) =>
    numbers(name, sequences).map((k) => names[k - 1] ?? refuse(name, `found ${k}; expected 1 to ${shiftCount}`)),
  );
  const forbidden = list('forbidden_daysoff', sequences, 'true or false').map((hasDayOff, k) =>
    [before[k], ...(hasDayOff === 'true' ? [DAY_OFF] : []), after[k]].join(' '),
  );
  const range = (name: string) => ({ min: number(`min_${name}`), max: number(`max_${name}`) });
  return {
    days,
    employees: number('nb_workers'),
    shifts: names.map((name, k) => ({
      name,
      start: starts[k],
      length: lengths[k],
      minRun: minRuns[k],
      maxRun: maxRuns[k],
    })),
    demand,
    rules: { workBlock: range('work'), offBlock: range('daysoff'), forbidden },
  };
}

function assignmentsIn(text: string): Map<string, Assignment> {
  const bare = text
    .replace(/\r\n?/g, '\n')
    .replace(/"[^"\n]*"|%.*|\/\*[\s\S]*?(?:\*\/|$)/g, (part) => (part[0] === '"' ? part : part.replace(/./g, ' ')));
  const breaksIn = (part: string) => part.split('\n').length - 1;
  const assignments = new Map<string, Assignment>();
  let next = 1;
  for (const statement of bare.split(';')) {
    const line = next + breaksIn(statement.slice(0, statement.length - statement.trimStart().length));
    next += breaksIn(statement);
    if (statement.trim() === '') continue;
    const [name, value, ...more] = statement.split('=').map((part) => part.trim());
    if (value === undefined || more.length > 0) throw new InputError(`line ${line}: expected "name = value;"`);
    if (!NAMES.includes(name)) throw new InputError(`line ${line}: ${unknownName(name, NAMES)}`);
    if (assignments.has(name))
      throw new InputError(`line ${line}: ${name} is also set in line ${assignments.get(name)?.line}`);
    assignments.set(name, { line, value });
  }
  return assignments;
}
