/** Tries every set of periods as a shift's breaks, and lets the checker judge. */
import { audit } from '../../../models/breaks/rules.js';
import { headcountOf, inPeriod, lengthOf, startsOf } from '../../../models/breaks/statement.js';

const OF_THE_WHOLE = ['headcount', 'shortage', 'surplus'];

/** Each with the cover that it gives and what it costs. */
export function legalDuties(instance, shift) {
  const { periodLength } = instance;
  const periods = lengthOf(shift) / periodLength;
  const found = [];
  for (const start of startsOf(shift)) {
    for (let set = 0; set < 2 ** periods; set++) {
      const breaks = [...set.toString(2).padStart(periods, '0').matchAll(/1+/g)].map((run) => ({
        start: start + periodLength * run.index,
        end: start + periodLength * (run.index + run[0].length),
      }));
      const duty = { shift: shift.id, start, breaks };
      const { violations, cover, costs } = audit(instance, { shifts: [duty] });
      if (violations.every(({ rule }) => OF_THE_WHOLE.includes(rule)))
        found.push({ duty, cover, cost: costs.shifts + costs.work });
    }
  }
  return found;
}

/**
 * Keeps the least cost of each cover, a person at a time. Cover past the demand and any cap is paid for at once, and a
 * person who is optional must fill some gap, which keeps the covers few and ends the search.
 */
export function optimumOf(instance) {
  const { demand, shortage, surplus } = instance;
  const tops = demand.map((people, period) => people + (surplus.max === undefined ? 0 : inPeriod(surplus.max, period)));
  let states = new Map([['', { cover: demand.map(() => 0), cost: 0 }]]);
  const keep = (into, state) => {
    const key = String(state.cover);
    const isBetter = state.cost < (into.get(key)?.cost ?? Infinity) - 1e-9;
    if (isBetter) into.set(key, state);
    return isBetter;
  };
  const extended = (from, duties, isOptional) => {
    const next = new Map();
    for (const state of from) {
      for (const duty of duties) {
        if (isOptional && !duty.cover.some((gives, period) => gives && state.cover[period] < demand[period])) continue;
        let cost = state.cost + duty.cost;
        const cover = state.cover.map((people, period) => {
          if (people + duty.cover[period] <= tops[period]) return people + duty.cover[period];
          cost += surplus.max === undefined ? inPeriod(surplus.cost, period) : Infinity;
          return people;
        });
        keep(next, { cover, cost });
      }
    }
    return next;
  };
  const shifts = instance.shifts.map((shift) => ({ ...headcountOf(shift), duties: legalDuties(instance, shift) }));
  for (const { min, duties } of shifts) for (let k = 0; k < min; k++) states = extended(states.values(), duties, false);
  for (const { min, max, duties } of shifts) {
    for (let count = min, fresh = [...states.values()]; count < max && fresh.length > 0; count++) {
      fresh = [...extended(fresh, duties, true).values()].filter((state) => keep(states, state));
    }
  }
  const penalty = (people, period) => {
    const side = people < demand[period] ? shortage : surplus;
    const off = Math.abs(people - demand[period]);
    return off > inPeriod(side.max, period) ? Infinity : off * inPeriod(side.cost, period);
  };
  return [...states.values()].reduce(
    (least, { cover, cost }) =>
      Math.min(
        least,
        cover.reduce((sum, people, period) => sum + penalty(people, period), cost),
      ),
    Infinity,
  );
}
