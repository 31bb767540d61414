/** A workbook holds a time as a number of days, and only the cell's format tells it from any other number. */
import type { Cell } from '../tables/grid.js';

const SECONDS_A_DAY = 86_400;
/** Day 25,569 of a workbook is the first of 1970. One that was begun on an old Mac counts from 1,462 days later. */
const [DAYS_TO_1970, DAYS_TO_1904] = [25_569, 1462];
/** A smaller number is a time that ran past midnight; or in the format `[h]:mm`, a length of time. */
const FIRST_DATE = { moment: 32, elapsed: 4000 };

/** With `digits`, the number 554 is shown as 05:54. */
export type TimeStyle = 'moment' | 'elapsed' | 'digits' | undefined;

/** ECMA-376, part 1, 18.8.30: those of all languages, of Chinese, Japanese and Korean, and of Thai. */
const BUILT_IN_MOMENTS = [
  [14, 22],
  [45, 47],
  [27, 36],
  [50, 58],
  [71, 81],
];
const BUILT_IN_ELAPSED = [46, 79];

const ISO_DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;

export function builtInStyle(id: number): TimeStyle {
  if (BUILT_IN_ELAPSED.includes(id)) return 'elapsed';
  return BUILT_IN_MOMENTS.some(([first, last]) => id >= first && id <= last) ? 'moment' : undefined;
}

export function styleOfCode(code: string): TimeStyle {
  if (/^[0#]{1,2}(\\:|":"|:)00$/.test(code)) return 'digits';
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  return /\[[hms]/i.test(letters) ? 'elapsed' : /[dyhms]/i.test(letters) ? 'moment' : undefined;
}

/** As `06:40`, `780:00` or `2025-06-11 06:40:00`; or the number itself, if it is no time. */
export function styledNumber(value: number, style: TimeStyle, isFrom1904: boolean): Cell {
  if (style === undefined || Math.abs(value) > 1e6) return value;
  if (style === 'digits') {
    return Number.isInteger(value) && value >= 0 ? String(value).padStart(4, '0').replace(/..$/, ':$&') : value;
  }
  if (value < FIRST_DATE[style]) return timeText(value * SECONDS_A_DAY);
  return dateText((value + (isFrom1904 ? DAYS_TO_1904 : 0) - DAYS_TO_1970) * SECONDS_A_DAY);
}

/** A strict workbook has ISO 8601 in place of the number, with all the noise of its binary fraction. */
export function isoTime(text: string, isFrom1904: boolean): string {
  const seconds = (...parts: (string | undefined)[]) => parts.reduce((sum, part) => 60 * sum + Number(part ?? 0), 0);
  const duration = ISO_DURATION.exec(text);
  if (duration) {
    const [, sign, days = 0, ...parts] = duration;
    return timeText((sign ? -1 : 1) * (Number(days) * SECONDS_A_DAY + seconds(...parts)));
  }
  const moment = ISO_MOMENT.exec(text);
  if (!moment) return text;
  const [, date, ...parts] = moment;
  if (date === undefined || date === (isFrom1904 ? '1904-01-01' : '1899-12-30')) return timeText(seconds(...parts));
  const midnight = Date.parse(date) / 1000;
  return Number.isNaN(midnight) ? text : dateText(midnight + seconds(...parts));
}

function timeText(exactSeconds: number): string {
  const seconds = Math.round(Math.abs(exactSeconds));
  const pad = (part: number) => String(Math.floor(part)).padStart(2, '0');
  const time = `${exactSeconds < 0 && seconds > 0 ? '-' : ''}${pad(seconds / 3600)}:${pad((seconds / 60) % 60)}`;
  return seconds % 60 === 0 ? time : `${time}:${pad(seconds % 60)}`;
}

function dateText(secondsFrom1970: number): string {
  const moment = new Date(Math.round(secondsFrom1970) * 1000);
  return moment.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}
