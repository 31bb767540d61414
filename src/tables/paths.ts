/** Places in JSON data. Keys come from users' files, so only own properties count. */
export type Path = readonly (string | number)[];
export type Data = Record<string, unknown>;

export function isRecord(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? (value as Data)[key] : undefined,
    data,
  );
}

/** The values at a pattern such as `shifts.*.length`, where `*` is every item or key. A list at its end gives its items. */
export function* valuesAt(data: unknown, pattern: string, path: Path = []): Generator<[Path, unknown]> {
  if (pattern === '' && !Array.isArray(data)) {
    if (data !== undefined) yield [path, data];
  } else if (typeof data === 'object' && data !== null) {
    const [key, ...rest] = (pattern || '*').split('.');
    for (const inner of key !== '*' ? [key] : Array.isArray(data) ? data.keys() : Object.keys(data)) {
      yield* valuesAt(valueAt(data, [inner]), rest.join('.'), [...path, inner]);
    }
  }
}

/** Makes the lists and objects on the way. */
export function setAt(data: object, [key, ...rest]: Path, value: unknown): void {
  const inner = rest.length === 0 ? value : (valueAt(data, [key]) ?? (typeof rest[0] === 'number' ? [] : {}));
  Object.defineProperty(data, key, { value: inner, enumerable: true, writable: true, configurable: true });
  if (rest.length > 0) setAt(inner as object, rest, value);
}

/** The names of a list's items, which are names themselves or records with an id or a name. */
export function namesAt(data: unknown, at: string): string[] {
  const list = valueAt(data, at.split('.'));
  return Array.isArray(list) ? list.map((item) => String(isRecord(item) ? (item.id ?? item.name) : item)) : [];
}
