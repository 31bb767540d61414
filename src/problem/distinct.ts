import { InputError } from './errors.js';
import { checkEach } from './faults.js';
import { abridged } from './input.js';

/**
 * Refuses a list in which a name occurs twice, and gives the names. They are the items themselves, or their field `key`.
 * `place` is the list's path in the instance. 7 and "7" are one name, since a table cannot tell them apart.
 */
export function requireDistinct(items: readonly (string | number)[], place: string): Set<string>;
export function requireDistinct<Key extends string>(
  items: readonly Readonly<Record<Key, string | number>>[],
  place: string,
  key: Key,
): Set<string>;
export function requireDistinct(items: readonly unknown[], place: string, key?: string): Set<string> {
  const positions = new Map<string, number>();
  checkEach(items, (item, index) => {
    const name = String(key === undefined ? item : (item as Record<string, unknown>)[key]);
    const first = positions.get(name);
    if (first === undefined) return positions.set(name, index);
    const [field, cause] =
      key === undefined ? ['', 'listed twice'] : [`.${key}`, `also the ${key} of ${place}[${first}]`];
    throw new InputError(`${place}[${index}]${field}: ${abridged(name)} is ${cause}; each may appear once`);
  });
  return new Set(positions.keys());
}
