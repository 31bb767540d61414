import type { Flags } from './flags.js';
import { drawGantt } from './gantt.js';
import { drawGrid } from './grid.js';
import { type Content, type Html, html } from './html.js';
import { drawMap } from './map.js';
import type { Chart, RouteMap } from './picture.js';
import { drawSeries } from './series.js';

/** A chart of more rows than this may run over the end of a printed page. */
const MOST_ROWS_KEPT_WHOLE = 20;

export function section(style: string, title: string, content: Content, note?: string): Html {
  return html`<section class="${style}"><h2>${title}</h2>${note && html`<p class="note">${note}</p>`}${content}</section>`;
}

export function drawCharts(charts: readonly Chart[], flags: Flags): Content {
  const styleFor = (rows: readonly unknown[]) => (rows.length > MOST_ROWS_KEPT_WHOLE ? 'long' : 'whole');
  return charts.map((chart, k) => {
    const { title, note } = chart;
    if (chart.type === 'gantt')
      return chart.lanes.length > 0 && section(styleFor(chart.lanes), title, drawGantt(chart, flags), note);
    if (chart.type === 'series') return section('whole', title, drawSeries(chart, flags), note);
    if (chart.type === 'grid') {
      return chart.rows.length > 0 && section(styleFor(chart.rows), title, drawGrid(chart, flags), note);
    }
    if (charts[k - 1]?.type === 'map') return false;
    const end = charts.findIndex(({ type }, later) => later > k && type !== 'map');
    const maps = charts.slice(k, end < 0 ? undefined : end) as RouteMap[];
    return html`<div class="maps">${maps.map((map) => section('whole', map.title, drawMap(map, maps, flags), map.note))}</div>`;
  });
}
