/** A name that was pasted from a web page may have no-break spaces or invisible marks, which a typed one lacks. */
export function lookOf(name: string): string {
  return name
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replaceAll('\u2011', '-')
    .trim();
}

/** Gives all names that look alike the spelling of the first, so a feed that agrees with itself keeps its own. */
export class Spellings {
  /** By look, and by each other spelling that was met. */
  private readonly first = new Map<string, string>();

  of(name: string): string {
    const known = this.first.get(name);
    if (known !== undefined) return known;
    const look = lookOf(name);
    const spelling = this.first.get(look) ?? name;
    this.first.set(look, spelling).set(name, spelling);
    return spelling;
  }
}
