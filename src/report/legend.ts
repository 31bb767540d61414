import { type Html, html } from './html.js';
import type { Colour, Kind } from './picture.js';

const COLOURS: readonly Colour[] = ['blue', 'orange', 'green', 'purple', 'yellow', 'teal', 'pink', 'brown'];

export function nthColour(n: number): Colour {
  return COLOURS[n % COLOURS.length];
}

/** The colour and look of each kind in a chart. */
export class Legend {
  private readonly kinds = new Map<string, Required<Kind>>();
  private readonly used: ReadonlySet<string>;

  constructor(listed: readonly Kind[], used: readonly string[], defaultLook: Required<Kind>['look']) {
    this.used = new Set(used);
    const free = COLOURS.filter((colour) => !listed.some((kind) => kind.colour === colour));
    for (const { kind, colour, look = defaultLook } of [...listed, ...[...this.used].map((kind): Kind => ({ kind }))]) {
      if (this.kinds.has(kind)) continue;
      this.kinds.set(kind, { kind, look, colour: colour ?? free.shift() ?? nthColour(this.kinds.size) });
    }
  }

  isLine(kind: string): boolean {
    return this.kinds.get(kind)?.look === 'line';
  }

  classOf(kind: string): string {
    const { colour, look } = this.kinds.get(kind) as Kind;
    return `${colour} ${look}`;
  }

  draw(): Html {
    const shown = [...this.kinds.keys()].filter((kind) => this.used.has(kind));
    return drawKeys(shown.map((kind) => [kind, this.classOf(kind)]));
  }
}

/** Each key is a name, and the classes of its swatch. */
export function drawKeys(keys: readonly (readonly [string, string])[]): Html {
  return html`<ul class="legend">${keys.map(([name, style]) => html`<li><i class="${style}"></i>${name}</li>`)}</ul>`;
}
