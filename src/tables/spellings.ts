/** Names that look the same. Text from a web page or a word processor has no-break spaces, and marks without a width. */
import { isRecord } from './paths.js';

const UNSEEN = /[^\P{Zs} ]|[\u00ad\u200b\u200e\u200f\u2011\u2060\ufeff]/gu;

export function lookOf(name: string): string {
  if (name.search(UNSEEN) < 0) return name;
  return name.replace(UNSEEN, (mark) => (mark === '\u2011' ? '-' : /\p{Zs}/u.test(mark) ? ' ' : '')).trim();
}

/** Finds the position of a name as it is written, or else of the first that looks the same. */
export function positionsOf(names: readonly string[]): (name: string) => number | undefined {
  const backwards = [...names.entries()].reverse();
  const exact = new Map(backwards.map(([index, name]) => [name, index]));
  const alike = new Map(backwards.map(([index, name]) => [lookOf(name), index]));
  return (name) => exact.get(name) ?? alike.get(lookOf(name));
}

/**
 * The data with one spelling for the names that look the same. A record's own id or name is never changed, and nor is
 * a reference that matches it, so two records stay two. Other names follow the record, or else the first of them.
 */
export function withOneSpelling(data: unknown): unknown {
  const [own, all] = [new Set<string>(), new Set<string>()];
  const survey = (value: unknown, key?: string): void => {
    if (typeof value === 'string') (key === 'id' || key === 'name' ? own : all).add(value);
    else if (Array.isArray(value)) for (const item of value) survey(item);
    else if (isRecord(value)) {
      for (const key in value) {
        all.add(key);
        survey(value[key], key);
      }
    }
  };
  survey(data);
  const spellings = new Map([...own, ...all].reverse().map((name) => [lookOf(name), name]));
  const spelt = (name: string) => (own.has(name) ? name : (spellings.get(lookOf(name)) as string));
  if ([...all].every((name) => spelt(name) === name)) return data;
  const respelt = (value: unknown): unknown => {
    if (typeof value === 'string') return spelt(value);
    if (Array.isArray(value)) return value.map(respelt);
    if (!isRecord(value)) return value;
    const keyFor = (key: string) => (Object.hasOwn(value, spelt(key)) ? key : spelt(key));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [keyFor(key), respelt(item)]));
  };
  return respelt(data);
}
