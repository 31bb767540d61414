/**
 * The base order-picker problem as a compact MIP: a flow of pickers through the batches for each shift start, and two
 * times for each batch, its completion and the start of its stretch. An arc between batches has a break or has none,
 * and the arc out of a shift's last batch chooses the shift's end. Pickers have no index, so they make no symmetry.
 */
import type { Instance } from '../models/order-pickers/index.js';
import type { Batch, Rules } from '../models/order-pickers/schema.js';
import { commonDivisor } from '../src/index.js';
import type { Mip, Term } from './compact.js';

/** Stands for the start or the end of a shift where a batch's number is expected. */
const OFF = -1;

type BaseRules = Rules & { maxStretch: number; breakLength: number };

interface Arc {
  readonly from: number;
  readonly to: number;
  /** The least minutes from the tail's completion to the head's. */
  readonly minutes: number;
  readonly startsStretch: boolean;
  /** The head's earliest completion and the tail's latest, if the arc is used. */
  readonly earliest: number;
  readonly latest: number;
  readonly used: number;
}

export function formulateOrderPickers(mip: Mip, { rules: given, batches }: Instance): void {
  const { maxStretch, breakLength } = given;
  if (maxStretch === undefined || breakLength === undefined) throw new Error('the compact MIP needs the stretch rule');
  const rules = { ...given, maxStretch, breakLength };
  const arcs = rules.shiftStarts.flatMap((start) => addFlow(mip, rules, batches, start));
  for (const batch of batches.keys()) mip.equal(count(arcs.filter(({ to }) => to === batch)), 1);
  mip.atMost(count(arcs.filter(({ from }) => from === OFF)), rules.maxPickers);
  addTimes(mip, rules, batches, arcs);
  mip.granularity = commonDivisor([rules.periodLength, rules.minPaid, ...rules.shiftStarts]);
}

/** The shifts of one start, with only the arcs that the windows allow. */
function addFlow(mip: Mip, rules: BaseRules, batches: Batch[], start: number): Arc[] {
  const ends = shiftEnds(rules, start);
  const within = batches
    .map(({ duration, earliestCompletion, latestCompletion }, batch) => ({
      batch,
      duration,
      first: Math.max(earliestCompletion, start + duration),
      last: Math.min(latestCompletion, Math.max(...ends)),
    }))
    .filter(({ first, last }) => first <= last);
  const arcs: Arc[] = [];
  const add = (arc: Omit<Arc, 'used'>, cost = 0) => {
    const used = mip.binary(cost);
    arcs.push({ ...arc, used });
    return used;
  };
  const hours: Term[] = [];

  for (const { batch, duration, first, last } of within) {
    add({ from: OFF, to: batch, minutes: duration, startsStretch: true, earliest: first, latest: start });
    for (const next of within) {
      for (const startsStretch of next.batch === batch ? [] : [false, true]) {
        const minutes = next.duration + (startsStretch ? rules.breakLength : 0);
        const [earliest, latest] = [Math.max(next.first, first + minutes), Math.min(last, next.last - minutes)];
        if (earliest > next.last) continue;
        const leastStretch = duration + Math.max(minutes, next.first - last);
        if (!startsStretch && (leastStretch > rules.maxStretch || !inOrder(batches, batch, next.batch))) continue;
        add({ from: batch, to: next.batch, minutes, startsStretch, earliest, latest });
      }
    }
    for (const end of ends.filter((end) => end >= first)) {
      const arc = {
        from: batch,
        to: OFF,
        minutes: 0,
        startsStretch: false,
        earliest: end,
        latest: Math.min(last, end),
      };
      hours.push([add(arc, Math.max(rules.minPaid, end - start)), start - end]);
      if (end >= last) break;
    }
  }

  for (const { batch } of within) {
    mip.equal(
      weigh(arcs, ({ from, to }) => Number(to === batch) - Number(from === batch)),
      0,
    );
  }
  // Redundant, but they tighten the LP: the work fits into the shifts, and the picking into the stretches.
  mip.atMost([...weigh(arcs, ({ minutes }) => minutes), ...hours], 0);
  const picks = arcs.filter(({ to }) => to !== OFF);
  mip.atMost(
    weigh(picks, ({ to, startsStretch }) => batches[to].duration - (startsStretch ? rules.maxStretch : 0)),
    0,
  );
  // The number of shifts is a better thing to branch on than any one arc.
  mip.equal([...count(arcs.filter(({ from }) => from === OFF)), [mip.integer(rules.maxPickers), -1]], 0);
  return arcs;
}

/** In rising order. Of the ends that cost `minPaid`, only the last is of use. */
function shiftEnds({ periodLength, horizon, maxShift, minPaid }: Rules, start: number): number[] {
  const last = Math.min(horizon, start + maxShift);
  const ends: number[] = [];
  for (let end = last - (last % periodLength); end > start; end -= periodLength) {
    ends.unshift(end);
    if (end - start <= minPaid) break;
  }
  return ends;
}

/** Neighbours in a stretch that share a window may as well go longest first: the swap moves no other batch. */
function inOrder(batches: Batch[], first: number, second: number): boolean {
  const [a, b] = [batches[first], batches[second]];
  if (a.earliestCompletion !== b.earliestCompletion || a.latestCompletion !== b.latestCompletion) return true;
  return a.duration === b.duration ? first < second : a.duration > b.duration;
}

function addTimes(mip: Mip, { maxStretch }: BaseRules, batches: Batch[], arcs: Arc[]): void {
  const times = batches.map(({ duration }, batch) => {
    const entering = arcs.filter(({ to }) => to === batch);
    const leaving = arcs.filter(({ from }) => from === batch);
    const first = Math.min(...entering.map(({ earliest }) => earliest));
    const last = Math.max(...leaving.map(({ latest }) => latest));
    const completion = mip.continuous(first, last);
    const stretchStart = mip.continuous(first - maxStretch, last - duration);
    // The neighbours' windows narrow the batch's own, with no big M.
    mip.atLeast([[completion, 1], ...weigh(entering, ({ earliest }) => -earliest)], 0);
    mip.atMost([[completion, 1], ...weigh(leaving, ({ latest }) => -latest)], 0);
    mip.between(
      duration,
      [
        [completion, 1],
        [stretchStart, -1],
      ],
      maxStretch,
    );
    return { entering, leaving, first, last, completion, stretchStart };
  });

  for (const [batch, here] of times.entries()) {
    for (const [next, there] of times.entries()) {
      const onward = here.leaving.filter(({ to }) => to === next);
      mip.precede(
        here.completion,
        there.completion,
        here.last - there.first,
        weigh(onward, ({ minutes }) => minutes),
      );
      // Without a break, the next batch's stretch started no later than this one's.
      const unbroken = onward.filter(({ startsStretch }) => !startsStretch);
      const mostLead = there.last - batches[next].duration - (here.first - maxStretch);
      mip.precede(
        there.stretchStart,
        here.stretchStart,
        mostLead,
        weigh(unbroken, () => 0),
      );
      const back = here.entering.filter(({ from }) => from === next);
      if (batch < next && onward.length > 0 && back.length > 0) mip.atMost(count([...onward, ...back]), 1);
    }
  }
}

function weigh(arcs: Arc[], weight: (arc: Arc) => number): Term[] {
  return arcs.map((arc) => [arc.used, weight(arc)]);
}

function count(arcs: Arc[]): Term[] {
  return weigh(arcs, () => 1);
}
