/** Rules from a file of their own, laid over an instance's. */
import { InputError } from '../problem/errors.js';
import { abridged, pathText, unknownName } from '../problem/input.js';
import type { Setting, Tables } from './contract.js';
import type { Findings } from './findings.js';
import type { Origins } from './origins.js';
import { type Data, isRecord, type Path, setAt, valueAt } from './paths.js';
import { rulesKey } from './settings.js';

/** Objects are merged key by key, anything else is replaced whole, and `null` takes a key away. */
export function overridden(base: unknown, changes: unknown): unknown {
  if (Array.isArray(changes)) return changes.map((item) => overridden(undefined, item));
  if (!isRecord(changes)) return changes;
  const merged: Data = isRecord(base) ? { ...base } : {};
  for (const [key, change] of Object.entries(changes)) {
    if (change === null) delete merged[key];
    else setAt(merged, [key], overridden(valueAt(merged, [key]), change));
  }
  return merged;
}

/** A unit says what the instance's numbers mean, so another would relabel them all and convert none. */
export function faultOfUnit(base: unknown, changes: Data): string | undefined {
  const [own, given] = [valueAt(base, ['timeUnit']), changes.timeUnit];
  if (own === undefined || given === undefined || given === own) return undefined;
  return `timeUnit: the instance's is ${abridged(own)}, and rules cannot change it; leave it out, and give times in that unit`;
}

/** A message for each key that the changes have and the base lacks. */
export function* newKeys(base: unknown, changes: unknown, path: Path = []): Generator<string> {
  if (!isRecord(base) || !isRecord(changes)) return;
  for (const [key, change] of Object.entries(changes)) {
    if (Object.hasOwn(base, key)) yield* newKeys(base[key], change, [...path, key]);
    else yield `${pathText(path)}: ${unknownName(key, Object.keys(base))}`;
  }
}

/** Takes JSON that holds settings, or the rules without their wrapping, and gives it in the shape of the instance. */
export function overridesIn(
  json: unknown,
  tables: Tables | undefined,
  origins: Origins,
  place: string,
  findings: Findings,
): Data {
  if (!isRecord(json)) throw new InputError('expected an object of rules');
  const rules = rulesKey(tables);
  const group = tables?.settings[rules];
  const [outer, inner] = [Object.keys(tables?.settings ?? { [rules]: true }), Object.keys(group ?? {})];
  const changes: Data = {};
  const fault = (cause: string): void => {
    findings.add(`${place}: ${cause}`);
    findings.spoil();
  };
  for (const [key, value] of Object.entries(json)) {
    const isOuter = outer.includes(key);
    if (tables && !isOuter && !inner.includes(key)) fault(unknownName(key, [...inner, ...outer]));
    else if (!isOuter && Object.hasOwn(json, rules)) fault(`${key}: put it inside "${rules}" too`);
    else setAt(changes, isOuter ? [key] : [rules, key], value);
  }
  const record = (value: unknown, path: Path): void => {
    // Taking away a key that does not exist would pass unnoticed.
    const unknown = value === null && tables ? unknownKeyOf(tables.settings, path) : undefined;
    if (unknown) fault(unknown);
    if (path.length > 0) origins.add(pathText(path), `${place}: ${pathText(path)}`);
    if (isRecord(value)) for (const [key, item] of Object.entries(value)) record(item, [...path, key]);
  };
  record(changes, []);
  return changes;
}

function unknownKeyOf(setting: Setting, [key, ...rest]: Path): string | undefined {
  if (key === undefined || !isRecord(setting)) return undefined;
  if (!Object.hasOwn(setting, key)) return unknownName(String(key), Object.keys(setting));
  return unknownKeyOf(setting[key] as Setting, rest);
}
