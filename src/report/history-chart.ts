import type { Moment } from './history.js';
import { type Html, html } from './html.js';
import { drawKeys } from './legend.js';
import { drawRules, marginFor } from './plot.js';
import { extent, rounded, Scale } from './scale.js';
import { digitsText } from './text.js';

const [WIDTH, HEIGHT] = [520, 170];
/** A line is shown as far as `reach`, a share of the value, from where the solve ended. */
const LINES = [
  { field: 'objective', name: 'Best plan so far', style: 'blue line', reach: 0.5 },
  { field: 'bound', name: 'Bound: no plan can be better', style: 'orange dashed', reach: 0.1 },
] as const;

/** The last moment is the end of the solve. */
export function drawHistory(moments: readonly Moment[]): Html {
  const end = moments[moments.length - 1];
  const values = LINES.flatMap(({ field }) => moments.flatMap((moment) => moment[field] ?? []));
  const shown = worthShowing(moments, end);
  const scale = new Scale(shown, 5);
  const frame = { left: marginFor(scale), right: WIDTH - 20, top: 8, bottom: HEIGHT - 22 };
  const x = (seconds: number) => rounded(frame.left + (frame.right - frame.left) * (seconds / end.seconds || 0));
  const y = (value: number) => scale.place(value, frame.bottom, frame.top);

  const lines = LINES.filter(({ field }) => end[field] !== null);
  const paths = lines.map(({ field, style }) => {
    // Of the changes within one unit of width, the last will do.
    const points = new Map(
      moments.flatMap(({ seconds, [field]: value }) => (value === null ? [] : [[Math.round(x(seconds)), y(value)]])),
    );
    const steps = [...points].map(([across, up], k) => (k === 0 ? `M${across} ${up}` : `H${across}V${up}`));
    return html`<path class="${style}" d="${steps.join('')}"/>
      <circle class="${style}" cx="${x(end.seconds)}" cy="${y(end[field] as number)}" r="2"/>`;
  });
  const ticks = new Scale([0, end.seconds], 8).ticks.filter((tick) => tick <= end.seconds);
  const times = ticks.map(
    (tick) => html`<text x="${x(tick)}" y="${HEIGHT - 5}" text-anchor="middle">${digitsText(tick)} s</text>`,
  );
  const isCut = values.some((value) => y(value) < frame.top || y(value) > frame.bottom);
  const inside = frame.bottom + 4;
  return html`${drawKeys(lines.map(({ name, style }) => [name, style]))}
    <svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Plan and bound over time">
    ${drawRules(scale, frame)}${times}<svg width="${WIDTH}" height="${inside}">${paths}</svg></svg>
    ${isCut && html`<p class="note">The earliest values are off the scale.</p>`}`;
}

/** First plans and bounds can be so poor that they would flatten the rest. */
function worthShowing(moments: readonly Moment[], { objective, bound }: Moment): number[] {
  const [low, high] = extent([objective ?? [], bound ?? []].flat());
  return LINES.flatMap(({ field, reach }) => {
    const most = Math.max(3 * (high - low), reach * Math.max(Math.abs(low), Math.abs(high))) || Infinity;
    return moments
      .flatMap((moment) => moment[field] ?? [])
      .filter((value) => low - most <= value && value <= high + most);
  });
}
