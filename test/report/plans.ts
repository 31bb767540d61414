import { readFileSync } from 'node:fs';
import { model as breaks } from '../../models/breaks/index.js';
import { model as busDrivers } from '../../models/bus-drivers/index.js';
import { model as cyberShifts } from '../../models/cyber-shifts/index.js';
import { model as orderPickers } from '../../models/order-pickers/index.js';
import { model as rosters } from '../../models/rosters/index.js';
import { model as rotation } from '../../models/rotation/index.js';
import { model as tasks } from '../../models/tasks/index.js';
import { model as technicians } from '../../models/technicians/index.js';
import { solveInstance } from '../../src/index.js';
import { unhurried } from '../support/random.js';

export const MODELS = [busDrivers, orderPickers, technicians, cyberShifts, tasks, rotation, breaks, rosters];

export const HOSTILE = `"'><img src=x onerror=alert(1)></title></style></svg><script>alert(2)</script>&amp;`;

/** Matches the names in each bundled instance. */
const NAMES = /"tour":(\d+)|"([bik]\d+|(?:site|tech|task)\d+|mon|junior|redEye|partTime|Su1|Mon|Nurse \d+|[ELN])"/g;

/** This model has no first plan of its own. */
const rota = rotation.readInstance(JSON.parse(readFileSync('instances/rotation.json', 'utf8')));
const { solution: roster } = await solveInstance(rotation, rota);

/** The model's bundled instance with its first plan. A suffix goes on the names in it, but for rotation's shifts, which are one word. */
export function bundled(model, suffix = '') {
  const text = readFileSync(`instances/${model.name}.json`, 'utf8').replace(NAMES, (whole, tour, name) =>
    suffix === '' || (model === rotation && name?.length === 1)
      ? whole
      : `${tour ? '"tour":' : ''}${JSON.stringify((tour ?? name) + suffix)}`,
  );
  const instance = model.readInstance(JSON.parse(text));
  if (model === rotation) return { model, instance, solution: roster };
  const { problem, toSolution } = model.formulate(instance);
  return { model, instance, solution: toSolution(problem.start(unhurried())) };
}

/** A copy with a few items dropped, doubled, moved or changed, at any depth. */
export function damaged(solution, random) {
  const copy = JSON.parse(JSON.stringify(solution));
  const pick = (items) => random.pick(items);
  const placesIn = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      { holder, key, value },
      ...(typeof value === 'object' && value !== null ? placesIn(value) : []),
    ]);
  for (let left = pick([1, 2, 5]); left > 0; left--) {
    const places = placesIn(copy).filter(({ holder }) => holder !== copy.onCall && !copy.onCall?.includes(holder));
    const { holder, key, value } = pick(places);
    if (Array.isArray(value)) {
      const at = random.integer(0, value.length - 1);
      const twin = structuredClone(value.slice(at, at + 1));
      pick([() => value.splice(at, 1), () => value.push(...twin), () => value.reverse(), () => value.splice(0)])();
    } else if (typeof value === 'number')
      holder[key] = pick([value + 1, value - 1, value + 200, 0, -value - 1, 2 ** 50]);
    else if (typeof value === 'string' || value === null) {
      const others = places.filter((place) => typeof place.value === 'string').map((place) => place.value);
      holder[key] = pick([pick(others), pick(others), 'nobody', '__proto__']);
    }
  }
  return copy;
}
