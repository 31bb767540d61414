import { type Html, html } from './html.js';
import type { Scale } from './scale.js';
import { digitsText } from './text.js';

/** The inside of a chart with amounts up its side, in the units of its SVG. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const CHARACTER_WIDTH = 6.5;

/** The room that a scale's numbers need. */
export function marginFor(scale: Scale): number {
  return 12 + CHARACTER_WIDTH * Math.max(...scale.ticks.map((tick) => digitsText(tick).length));
}

/** A rule across the frame at each tick, with its number. */
export function drawRules(scale: Scale, { left, right, top, bottom }: Frame): Html[] {
  return scale.ticks.map((tick) => {
    const y = scale.place(tick, bottom, top);
    return html`<path class="rule" d="M${left} ${y}H${right}"/>
      <text x="${left - 6}" y="${y}" dy="4" text-anchor="end">${digitsText(tick)}</text>`;
  });
}
