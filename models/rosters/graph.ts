/** One employee's rosters as the paths of a graph with a layer for each day. It holds every rule on what may follow what. */
import { heedLimits } from '../../src/index.js';
import type { Person } from './contract.js';
import { NO_NODE, type Node, Runs } from './runs.js';
import type { Site } from './site.js';
import { LARGE_GRAPHS } from './size.js';

/** What the last shift demands of the next. */
export interface Aftermath {
  /** No shift starts sooner. */
  readonly earliest: number;
  readonly ban?: Uint8Array;
}

export interface Layer {
  /** The day's shifts, the latest start first. The next arrays follow this one. */
  readonly shifts: Int32Array;
  /** The same for all that no aftermath holds back. */
  readonly starts: Float64Array;
  /** Numbers the aftermaths that the shifts leave, from 0. */
  readonly exits: Int32Array;
  readonly exitCount: number;
  readonly aftermaths: readonly Aftermath[];
  /** Their positions, by ban and then from the latest to the earliest. */
  readonly latestFirst: readonly number[];
  readonly nodes: readonly Node[];
}

/** Whether the layer's shift at this position may follow. */
export function mayFollow({ earliest, ban }: Aftermath, { shifts, starts }: Layer, shift: number): boolean {
  return starts[shift] >= earliest && (ban === undefined || shifts[shift] >= ban.length || ban[shifts[shift]] === 0);
}

/** A layer for each day, and one more for the end. */
export function buildLayers(site: Site, person: Person): Layer[] {
  const { duties, instance } = site;
  const days = Array.from({ length: instance.days }, (_, day) => timed(site, day, person.shiftsOn(day)));
  const runs = new Runs(
    person.terms,
    days.map(({ shifts }) => shifts.length > 0),
  );
  // An aftermath that ends before every later start binds nothing, and all such are one.
  const floors = [...days.map(({ starts }) => starts.at(-1) ?? Infinity), Infinity];
  for (let day = days.length - 1; day >= 0; day--) floors[day] = Math.min(floors[day], floors[day + 1]);

  let aftermaths: readonly Aftermath[] = [{ earliest: -Infinity, ban: undefined }];
  let morning = runs.firstMorning;
  const layers = days.map(({ shifts, starts }, day): Layer => {
    heedLimits(shifts.length + aftermaths.length, LARGE_GRAPHS);
    const next = new Aftermaths(floors[day + 1]);
    const exits = shifts.map((duty, k) => {
      const end = starts[k] === Infinity ? -Infinity : starts[k] + duties.minutesOf(duty);
      return next.numberOf(end + person.terms.minRest, day + 1 < days.length ? site.bans[duty] : undefined);
    });
    const exitCount = next.all.length;
    const rested = aftermaths.map(({ earliest }) => next.numberOf(earliest));
    const { nodes, after } = runs.step(morning, day, exitCount, rested);
    const latest = Math.max(...aftermaths.map(({ earliest }) => earliest));
    const layer = {
      shifts,
      starts: starts.map((start) => Math.min(start, latest)),
      exits,
      exitCount,
      aftermaths,
      latestFirst: orderOf(aftermaths),
      nodes,
    };
    [aftermaths, morning] = [next.all, after];
    return layer;
  });
  const nodes = morning.map((state) => ({ ...state, afterOff: NO_NODE, afterShift: [] }));
  const none = new Int32Array(0);
  return [
    ...layers,
    { shifts: none, starts: new Float64Array(0), exits: none, exitCount: 0, aftermaths, latestFirst: [], nodes },
  ];
}

function orderOf(aftermaths: readonly Aftermath[]): number[] {
  const bans = [...new Set(aftermaths.map(({ ban }) => ban))];
  return [...aftermaths.keys()].sort((a, b) => {
    const [first, second] = [aftermaths[a], aftermaths[b]];
    return bans.indexOf(first.ban) - bans.indexOf(second.ban) || (first.earliest < second.earliest ? 1 : -1);
  });
}

/** A shift without a time counts as starting later than all others. */
function timed(
  { duties }: Site,
  day: number,
  choices: readonly number[],
): { shifts: Int32Array; starts: Float64Array } {
  heedLimits(choices.length);
  const byStart = new Map<number, number[]>();
  for (const duty of choices) {
    const start = duties.startOf(day, duty) ?? Infinity;
    if (!byStart.get(start)?.push(duty)) byStart.set(start, [duty]);
  }
  const [shifts, starts] = [new Int32Array(choices.length), new Float64Array(choices.length)];
  let filled = 0;
  for (const [start, listed] of [...byStart].sort(([a], [b]) => (a < b ? 1 : -1))) {
    shifts.set(listed, filled);
    starts.fill(start, filled, filled + listed.length);
    filled += listed.length;
  }
  return { shifts, starts };
}

/** Numbers a morning's aftermaths as they are met. */
class Aftermaths {
  readonly all: Aftermath[] = [];
  private readonly byEarliest = new Map<number, number[]>();

  constructor(private readonly floor: number) {}

  numberOf(time: number, ban?: Uint8Array): number {
    const earliest = time <= this.floor ? -Infinity : time;
    const twins = this.byEarliest.get(earliest) ?? [];
    for (const twin of twins) if (this.all[twin].ban === ban) return twin;
    this.byEarliest.set(earliest, [...twins, this.all.length]);
    return this.all.push({ earliest, ban }) - 1;
  }
}
