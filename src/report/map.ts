import type { Flags } from './flags.js';
import { type Html, html } from './html.js';
import { drawKeys, nthColour } from './legend.js';
import type { Point, RouteMap } from './picture.js';
import { extent, rounded } from './scale.js';

type Place = RouteMap['places'][number];

const SIZE = 340;
const MARGIN = 24;
const LETTER = { width: 6, height: 11 };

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
  const names = [...nameSpots(places, project)].map(
    ([place, { x, y }]) =>
      html`<text class="name${flags.classOf(place)}" x="${rounded(x)}" y="${rounded(y)}" dy="3">${place.label}</text>`,
  );
  const dots = places
    .toSorted((a, b) => Number(b.role === 'idle') - Number(a.role === 'idle'))
    .map((place) => {
      const { x, y } = project(place);
      const { label, role = 'stop' } = place;
      const shape =
        role === 'base'
          ? html`<rect x="${rounded(x - 5)}" y="${rounded(y - 5)}" width="10" height="10"/>`
          : html`<circle cx="${x}" cy="${y}" r="${role === 'idle' ? 2 : flags.has(place) ? 5 : 3.5}"/>`;
      return html`<g class="place ${role}${flags.classOf(place)}"><title>${flags.tooltip(place, label)}</title>
      ${shape}</g>`;
    });
  return html`${flags.anchors([...places, ...routes])}
    <svg class="map" viewBox="0 0 ${SIZE} ${SIZE}" role="img" aria-label="${title}">${lines}${dots}${names}</svg>
    ${drawKeys(routes.map(({ label }, k) => [label, `${nthColour(k)} line`]))}`;
}

/** The middle of each name: above, below or beside its place. A name that would hide a name or a place is left out. */
function nameSpots(places: readonly Place[], project: (point: Point) => Point): Map<Place, Point> {
  const spots = new Map<Place, Point>();
  const named = [...places.filter(({ role }) => role === 'base'), ...places.filter(({ role }) => !role)];
  const taken = named.map((place) => ({ ...project(place), half: 3 }));
  for (const place of named) {
    const { x, y } = project(place);
    const half = (LETTER.width * place.label.length) / 2;
    const inside = Math.min(SIZE - half, Math.max(half, x));
    const free = [
      { x: inside, y: y - LETTER.height },
      { x: inside, y: y + LETTER.height },
      { x: x + half + 6, y },
      { x: x - half - 6, y },
    ].find(
      (spot) =>
        half <= spot.x &&
        spot.x <= SIZE - half &&
        taken.every(
          (other) => Math.abs(other.x - spot.x) >= half + other.half || Math.abs(other.y - spot.y) >= LETTER.height - 1,
        ),
    );
    if (!free) continue;
    spots.set(place, free);
    taken.push({ ...free, half });
  }
  return spots;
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
