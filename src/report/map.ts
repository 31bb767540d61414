import type { Flags } from './flags.js';
import { type Html, html } from './html.js';
import { drawKeys, nthColour } from './legend.js';
import type { Point, RouteMap } from './picture.js';
import { extent, rounded } from './scale.js';

const SIZE = 340;
const MARGIN = 24;
/** More names than this would hide the routes. */
const MOST_NAMES = 30;

/** Shows the area that `all` these maps cover. */
export function drawMap({ title, places, routes }: RouteMap, all: readonly RouteMap[], flags: Flags): Html {
  const project = projection(all.flatMap((map) => [...map.places, ...map.routes.flatMap(({ points }) => points)]));
  const lines = routes.map((route, k) => {
    const points = route.points.map(project);
    const path = points.map(({ x, y }) => `${x},${y}`).join(' ');
    return html`<g class="route ${nthColour(k)}"><title>${flags.tooltip(route, route.label)}</title>
      ${flags.has(route) && html`<polyline class="flagged" points="${path}"/>`}
      <polyline points="${path}"/>${points.slice(1).map((to, step) => arrow(points[step], to))}</g>`;
  });
  const hasNames = places.filter(({ role }) => role !== 'idle').length <= MOST_NAMES;
  const dots = places.map((place) => {
    const { x, y } = project(place);
    const { label, role = 'stop' } = place;
    const shape =
      role === 'base'
        ? html`<rect x="${rounded(x - 5)}" y="${rounded(y - 5)}" width="10" height="10"/>`
        : html`<circle cx="${x}" cy="${y}" r="${role === 'idle' ? 2 : flags.has(place) ? 5 : 3.5}"/>`;
    const isNamed = role === 'base' || (role === 'stop' && hasNames);
    return html`<g class="place ${role}${flags.classOf(place)}"><title>${flags.tooltip(place, label)}</title>
      ${shape}${isNamed && html`<text x="${x}" y="${rounded(y - 8)}">${label}</text>`}</g>`;
  });
  return html`${flags.anchors([...places, ...routes])}
    <svg class="map" viewBox="0 0 ${SIZE} ${SIZE}" role="img" aria-label="${title}">${lines}${dots}</svg>
    ${drawKeys(routes.map(({ label }, k) => [label, `${nthColour(k)} line`]))}`;
}

function projection(points: readonly Point[]): (point: Point) => Point {
  const [left, right] = extent(points.map(({ x }) => x));
  const [bottom, top] = extent(points.map(({ y }) => y));
  const zoom = (SIZE - 2 * MARGIN) / (Math.max(right - left, top - bottom) || 1);
  return ({ x, y }) => ({
    x: rounded(SIZE / 2 + zoom * (x - (left + right) / 2)),
    y: rounded(SIZE / 2 - zoom * (y - (bottom + top) / 2)),
  });
}

/** It stands past the middle, so that the way there and the way back each have their own. */
function arrow(from: Point, to: Point): Html | false {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const [x, y, angle] = [from.x + 0.6 * dx, from.y + 0.6 * dy, (180 * Math.atan2(dy, dx)) / Math.PI].map(rounded);
  return Math.hypot(dx, dy) > 20 && html`<path d="M4 0l-8 3.5v-7z" transform="translate(${x} ${y}) rotate(${angle})"/>`;
}
