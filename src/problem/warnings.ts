import { nearestName, unknownName } from './input.js';

const given = new Set<string>();
let isMuted = false;

/** For a thread that builds a problem again, which its coordinator has already warned of. */
export function muteWarnings(): void {
  isMuted = true;
}

/** Tells a programmer of a likely mistake that is no reason to stop, once. */
export function warnOnce(message: string): void {
  if (isMuted || given.has(message)) return;
  given.add(message);
  console.warn(`branch-and-price: ${message}`);
}

/**
 * A misspelt key would drop a limit or a rule in silence. A `name` does no harm, and an instance of a class may keep what
 * it likes, so there only a key that differs from a known one by its case or a letter is doubtful.
 */
export function warnOfUnknownKeys(
  values: readonly object[],
  known: readonly string[],
  placeOf: (index: number) => string,
): void {
  const met = new Set(['name', ...known]);
  for (const [index, value] of values.entries()) {
    const isLiteral = [Object.prototype, null].includes(Object.getPrototypeOf(value));
    for (const key of Object.keys(value).filter((key) => !met.has(key))) {
      met.add(key);
      const isDoubtful =
        isLiteral ||
        nearestName(
          key,
          known.filter((other) => !(other in value)),
          1,
        );
      if (isDoubtful) warnOnce(`${placeOf(index)}: ignored the ${unknownName(key, known)}`);
    }
  }
}
