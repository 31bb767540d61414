import { InputError } from '../../src/index.js';
import { DAY_OFF } from './notation.js';
import { daysOfWeek } from './schema.js';

/** Gives the instance as JSON data. Each line holds one item, and `#` starts a comment. */
export function readMusliu(text: string) {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, words: line.replace(/#.*/, '').trim().split(/\s+/) }))
    .filter(({ words }) => words[0] !== '');
  let position = 0;
  const refuse = (expected: string): never => {
    const { number, words } = lines[position - 1];
    throw new InputError(`line ${number}: found "${words.join(' ').slice(0, 60)}"; expected ${expected}`);
  };
  const words = (count: number, what: string): string[] => {
    const line = lines[position++];
    if (!line) throw new InputError(`the file ends before ${what}`);
    return line.words.length === count ? line.words : refuse(what);
  };
  const whole = (texts: string[], what: string) =>
    texts.map((word) => (/^\d+$/.test(word) ? Number(word) : refuse(what)));
  const numbers = (count: number, what: string): number[] => {
    const expected = `${what}, as ${count === 1 ? 'a whole number' : `${count} whole numbers`}`;
    return whole(words(count, expected), expected);
  };
  const range = (what: string) => {
    const [min, max] = numbers(2, `the least and the most ${what}`);
    return min <= max ? { min, max } : refuse(`the least ${what} first, and then the most`);
  };
  const repeat = <Item>(count: number, read: (ordinal: number) => Item): Item[] => {
    const items: Item[] = [];
    while (items.length < count) items.push(read(items.length + 1));
    return items;
  };

  const [weekLength] = numbers(1, 'the days in a week');
  const days = daysOfWeek(weekLength) ?? refuse('a week of 3 to 31 days');
  const [employees] = numbers(1, 'the number of employees');
  const [shiftCount] = numbers(1, 'the number of shifts');
  const demand = repeat(shiftCount, (shift) => numbers(weekLength, `the demand for shift ${shift}`));
  const shifts = repeat(shiftCount, (shift) => {
    const what = `the name, start, length, shortest and longest run of shift ${shift}`;
    const [name, ...figures] = words(5, what);
    const [start, length, minRun, maxRun] = whole(figures, what);
    return { name, start, length, minRun, maxRun };
  });
  const offBlock = range('days off in a row');
  const workBlock = range('workdays in a row');
  const [pairs, triples] = numbers(2, 'the numbers of forbidden sequences of two and of three days');
  const names = shifts.map(({ name }) => name);
  const sequence = (length: number) => {
    const what = `a forbidden sequence: two of ${names.join(', ')}${length === 3 ? ` with ${DAY_OFF} between` : ''}`;
    const days = words(length, what);
    const fits = days.every((day, k) => (length === 3 && k === 1 ? day === DAY_OFF : names.includes(day)));
    return fits ? days.join(' ') : refuse(what);
  };
  const forbidden = [...repeat(pairs, () => sequence(2)), ...repeat(triples, () => sequence(3))];
  if (position++ < lines.length) refuse(`nothing after the ${pairs + triples} forbidden sequences`);
  return { days, employees, shifts, demand, rules: { workBlock, offBlock, forbidden } };
}
