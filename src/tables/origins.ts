import type { Cell } from './grid.js';

/** No path that a sheet fills is longer, unless its names are. */
const LONGEST_PATH = 1000;

interface Origin {
  readonly place: string;
  /** The columns of a row, by their keys in the data. */
  readonly columns?: ReadonlyMap<string, string>;
  /** What a table has there, or in the column with this key. */
  cell?(key: string | undefined): Cell | undefined;
}

/** Where each part of the data came from, so that an error at a JSON path can name the cell. */
export class Origins {
  private readonly origins = new Map<string, Origin>();

  /** `place` stands for whatever has no origin of its own. */
  constructor(private readonly place: string) {}

  add(path: string, place: string, columns?: Origin['columns'], cell?: Origin['cell']): void {
    this.origins.set(path, { place, columns, cell });
  }

  /** The other's origins replace these. */
  adopt(other: Origins): void {
    for (const [path, origin] of other.origins) this.origins.set(path, origin);
  }

  /** The cell as it was written, if the value at this path came from a table. */
  cellAt(path: string): Cell | undefined {
    const known = longestPrefix(`${path}: `, this.origins);
    if (known === undefined) return undefined;
    const { columns, cell } = this.origins.get(known) as Origin;
    return cell?.(columns && longestPrefix(`${path.slice(known.length)}: `, columns));
  }

  /** Rewrites the paths in a message as places in the files. */
  explainLines(message: string): string {
    return message.replace(/^.+$/gm, (line) => this.explainLine(line));
  }

  private explainLine(line: string): string {
    const [place, rest] = this.locate(line) ?? [this.place, line];
    const cause = rest.replace(/\b[a-z][\w.]{0,50}\[\d+\](\.\w+)?(?=[;,\s]|$)/gi, (path) => {
      const found = this.locate(`${path}: `);
      return found?.[1] === '' ? found[0].replace(/^.*, (?=row \d)/, '') : path;
    });
    return `${place}: ${cause}`;
  }

  /** The place of the longest known path that the line starts with, and what is left of the line. */
  private locate(line: string): [place: string, rest: string] | undefined {
    const path = longestPrefix(line, this.origins);
    if (path === undefined) return undefined;
    const { place, columns } = this.origins.get(path) as Origin;
    const rest = line.slice(path.length);
    const key = columns && longestPrefix(rest, columns);
    if (key === undefined) return [place, remainder(rest)];
    return [`${place}, ${columns?.get(key)}`, remainder(rest.slice(key.length))];
  }
}

function longestPrefix(text: string, known: ReadonlyMap<string, unknown>): string | undefined {
  const ends = [...text.slice(0, LONGEST_PATH).matchAll(/[.[]|: /g)].map(({ index }) => index);
  return ends.map((end) => text.slice(0, end)).findLast((prefix) => known.has(prefix));
}

function remainder(rest: string): string {
  return rest.replace(/^\[(\d+)\]: /, (_, index) => `item ${Number(index) + 1}: `).replace(/^(: |\.)/, '');
}
