import type { Flags } from './flags.js';
import { type Html, html } from './html.js';
import { drawKeys, nthColour } from './legend.js';
import type { Series, SeriesChart } from './picture.js';
import { CHARACTER_WIDTH, drawRules, marginFor } from './plot.js';
import { extent, rounded, Scale } from './scale.js';
import { numberText } from './text.js';

const WIDTH = 1100;
const LONGEST_FLAT_LABEL = 6;
const LONGEST_LABEL = 18;
/** Periods narrower than this cannot be pointed at. */
const NARROWEST = 2;

export function drawSeries({ title, unit, periods, series }: SeriesChart, flags: Flags): Html {
  const values = series.flatMap((one) => one.values);
  const scale = new Scale([0, ...values], 5, values.every(Number.isInteger) ? 'whole' : 'number');
  const longest = Math.min(LONGEST_LABEL, extent(periods.map(({ label }) => label.length))[1]);
  const isSlanted = longest > LONGEST_FLAT_LABEL;
  const overhang = isSlanted ? 0.7 * CHARACTER_WIDTH * longest : 0;
  const frame = { left: Math.max(marginFor(scale), overhang), right: WIDTH - 16, top: 24, bottom: 200 };
  const width = (frame.right - frame.left) / Math.max(1, periods.length);
  const x = (period: number) => rounded(frame.left + period * width);
  const y = (value: number) => scale.place(value, frame.bottom, frame.top);

  const styleOf = ({ colour, look }: Series, k: number) => `${colour ?? nthColour(k)} ${look}`;
  const inset = width > 3 * NARROWEST ? 0.1 : 0;
  const paths = series.map((one, k) => {
    const steps = one.values.map((value, period) =>
      one.look === 'bars'
        ? `M${x(period + inset)} ${y(0)}V${y(value)}H${x(period + 1 - inset)}V${y(0)}z`
        : `${period === 0 ? `M${x(0)} ` : 'V'}${y(value)}H${x(period + 1)}`,
    );
    return html`<path class="${styleOf(one, k)}" d="${steps.join('')}"/>`;
  });

  const room = isSlanted ? 18 : CHARACTER_WIDTH * (longest + 2);
  const stride = [1, 2, 4, 8].find((count) => count * width >= room) ?? Math.ceil(room / width);
  const labels = periods.map(({ label }, k) => {
    if (k % stride !== 0) return false;
    const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
    const place = `translate(${x(k + 0.5)} ${frame.bottom + 15})${isSlanted ? ' rotate(-40)' : ''}`;
    return html`<text transform="${place}" text-anchor="${isSlanted ? 'end' : 'middle'}">${text}</text>`;
  });

  const bands = periods.map((period, k) => {
    if (width < NARROWEST && !flags.has(period)) return false;
    const amounts = series.map(({ name, values }) => `${name}: ${numberText(values[k] ?? 0)}`);
    const [number] = width >= 14 ? flags.numbers([period]) : [];
    return html`<rect class="band${flags.classOf(period)}" x="${x(k)}" y="${frame.top}" width="${rounded(width)}"
      height="${frame.bottom - frame.top}"><title>${flags.tooltip(period, period.label, ...amounts)}</title></rect>
      ${number && html`<text class="number" x="${x(k + 0.5)}" y="${frame.top + 12}">${number}</text>`}`;
  });

  return html`${flags.anchors(periods)}${drawKeys(series.map((one, k) => [one.name, styleOf(one, k)]))}
    <svg class="plot" viewBox="0 0 ${WIDTH} ${rounded(frame.bottom + 22 + overhang)}" role="img" aria-label="${title}">
    <text x="0" y="11">${unit}</text>${drawRules(scale, frame)}${paths}${labels}${bands}</svg>`;
}
