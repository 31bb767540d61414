import type { Flags } from './flags.js';
import { type Html, html } from './html.js';
import { Legend } from './legend.js';
import type { Bar, Gantt, Lane } from './picture.js';
import { rounded, Scale } from './scale.js';
import { clockTime, columnFormat, numberText } from './text.js';

const DAY = 1440;
/** More lanes than this are drawn narrower. */
const MOST_ROOMY_LANES = 30;

/** A table with a row for each lane, so that the axis is repeated on every printed page. */
export function drawGantt({ axis, lanes, figures = [], legend: kinds = [] }: Gantt, flags: Flags): Html {
  const bars = lanes.flatMap((lane) => lane.bars);
  const legend = new Legend(
    kinds,
    bars.map(({ kind }) => kind),
    'solid',
  );
  const scale = new Scale(
    bars.flatMap(({ start, end }) => [start, end]),
    14,
    axis,
  );
  const percent = (time: number) => Math.min(100, Math.max(0, scale.place(time, 0, 100)));
  const timeText = axis === 'number' ? numberText : scale.ticks.some((tick) => tick > 2 * DAY) ? dayAndTime : clockTime;
  const rules = scale.ticks.map((tick) => `M${percent(tick)} 0v1`).join('');
  const formats = figures.map((_, column) => columnFormat(lanes.map((lane) => lane.figures?.[column] ?? '')));

  const drawBar = (bar: Bar, level: number): Html => {
    const [left, right] = [bar.start, bar.end].map(percent).sort((a, b) => a - b);
    const style = `left:${left}%;width:${rounded(right - left)}%${level > 0 ? `;--level:${level}` : ''}`;
    // A line runs on behind other bars, so its ends say nothing about its kind.
    const when = legend.isLine(bar.kind) ? '' : `, ${timeText(bar.start)} to ${timeText(bar.end)}`;
    const title = flags.tooltip(bar, `${bar.kind}${when}`);
    const classes = `bar ${legend.classOf(bar.kind)}${flags.classOf(bar)}`;
    return html`<div class="${classes}" style="${style}" title="${title}">${bar.label && html`<span>${bar.label}</span>`}</div>`;
  };
  const drawLane = (lane: Lane, k: number): Html => {
    const { levels, depth } = stack(lane.bars.filter(({ kind }) => !legend.isLine(kind)));
    const heading = lane.group !== undefined && lane.group !== lanes[k - 1]?.group;
    return html`${heading && html`<tr class="group"><th colspan="${2 + figures.length}">${lane.group}</th></tr>`}
      <tr class="lane${flags.classOf(lane)}">
      <th scope="row" title="${flags.tooltip(lane)}"><span>${lane.label}</span>${flags.badges([lane, ...lane.bars])}</th>
      <td class="time"><div class="track" style="--depth:${depth}">
      <svg viewBox="0 0 100 1" preserveAspectRatio="none"><path d="${rules}"/></svg>
      ${lane.bars.map((bar) => drawBar(bar, levels.get(bar) ?? 0))}</div></td>
      ${formats.map((format, column) => html`<td>${format(lane.figures?.[column] ?? '')}</td>`)}</tr>`;
  };

  const ticks = scale.ticks.map(
    (tick) => html`<span style="left:${percent(tick)}%">${timeText(tick).replace(/ (?=\d+:)/, '\n')}</span>`,
  );
  return html`${legend.draw()}
    <table class="gantt${lanes.length > MOST_ROOMY_LANES && ' dense'}">
    <thead><tr><td></td><td class="time"><div class="axis${timeText === dayAndTime && ' days'}">${ticks}</div></td>
    ${figures.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${lanes.map(drawLane)}</tbody></table>`;
}

/** Puts each bar on the first level where it hides no other. */
function stack(bars: readonly Bar[]): { levels: Map<Bar, number>; depth: number } {
  const levels = new Map<Bar, number>();
  const ends = [-Infinity];
  for (const bar of bars.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const free = ends.findIndex((end) => end <= bar.start + 1e-6);
    const level = free < 0 ? ends.length : free;
    ends[level] = bar.end;
    levels.set(bar, level);
  }
  return { levels, depth: ends.length };
}

function dayAndTime(minutes: number): string {
  const day = Math.floor(minutes / DAY);
  return `Day ${day + 1} ${clockTime(minutes - day * DAY)}`;
}
