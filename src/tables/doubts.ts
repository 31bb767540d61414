/** What is valid in an instance, but more likely a slip. Each message starts with a JSON path. */
import { pathText } from '../problem/input.js';
import { hoursAndMinutes } from '../report/text.js';
import type { Doubts, TimeScale, UsualTimes } from './contract.js';
import type { Unit } from './habits.js';
import type { Origins } from './origins.js';
import { type Path, valuesAt } from './paths.js';
import { doubtsAboutSkills } from './skills.js';

const HOUR = 60;
/** So many values of a pattern tell enough, and a matrix has millions. */
const SAMPLE = 100_000;

/** In minutes. Where single values may well lie outside, only a majority of them is a sign. */
const SCALES: Readonly<Record<TimeScale, { least: number; most: number; needsMajority?: true }>> = {
  pause: { least: 3, most: 6 * HOUR },
  task: { least: 3, most: 12 * HOUR, needsMajority: true },
  stretch: { least: 13, most: 24 * HOUR },
  shift: { least: 25, most: 48 * HOUR },
  rest: { least: 60, most: 96 * HOUR },
  time: { least: 25, most: 72 * HOUR, needsMajority: true },
};

export function* doubtsAbout<Instance>(
  instance: Instance,
  data: unknown,
  { times, skills, others }: Doubts<Instance>,
  unit: Unit,
  origins: Origins,
): Generator<string> {
  for (const usual of unit === undefined ? [] : (times?.(instance) ?? [])) {
    for (const pattern of usual.at) yield* doubtAboutUnit(instance, pattern, usual, unit === 'hours', origins);
  }
  if (skills) yield* doubtsAboutSkills(instance, skills);
  if (others) yield* others(instance, data);
}

/** A time is in doubt if it is unusual as it is read, and would not be in the other unit. */
function* doubtAboutUnit(
  instance: unknown,
  pattern: string,
  usual: UsualTimes,
  isInHours: boolean,
  origins: Origins,
): Generator<string> {
  const { least, most, needsMajority } = { ...SCALES[usual.like], ...usual };
  const values: [Path, number][] = [];
  for (const [path, value] of valuesAt(instance, pattern)) {
    if (typeof value === 'number' && value > 0 && values.push([path, value]) === SAMPLE) break;
  }
  const doubtful = values.filter(([path, value]) => {
    const minutes = value * (isInHours ? HOUR : 1);
    const [isShort, isLong] = [minutes < least, minutes > most && minutes <= most * HOUR];
    if (isInHours || !(isShort || isLong)) return isLong;
    // Whoever writes 0:11 means minutes, and whoever writes 480 does; but 11 may be hours, and 480:00 minutes.
    return /[:hm]/i.test(String(origins.cellAt(pathText(path)) ?? '')) ? isLong : isShort;
  });
  if (doubtful.length === 0 || (needsMajority && 2 * doubtful.length <= values.length)) return;
  const [path, value] = doubtful[0];
  const [place, more] = [pathText(path), doubtful.length > 1 ? ` (and ${doubtful.length - 1} more like it)` : ''];
  const isCell = origins.cellAt(place) !== undefined;
  const written = (minutes: number) =>
    isCell ? hoursAndMinutes(minutes) : Number((isInHours ? minutes / HOUR : minutes).toFixed(4));
  if (!isInHours && value < least) {
    yield `${place}: ${value} is read as minutes${more}; for ${value} hours, write ${written(value * HOUR)}`;
  } else {
    const hours = Number((isInHours ? value : value / HOUR).toFixed(2));
    yield `${place}: it is read as ${hours} hours${more}; for ${hours} minutes, write ${written(hours)}`;
  }
}
