/** Tries every task at every minute. Sets of batches are bit masks. */

/** Every contract and pair of hours, with the sets of batches that it can pick. */
export function allShifts({ rules, batches }) {
  const hours = [];
  for (const start of new Set(rules.shiftStarts)) {
    for (let end = start + 1; end <= Math.min(rules.horizon, start + rules.maxShift); end++) {
      if (end % rules.periodLength === 0)
        hours.push({ block: 0, start, end, cost: Math.max(rules.minPaid, end - start) });
    }
  }
  rules.fullTimers.forEach(({ starts, length }, k) => {
    for (const start of new Set(starts)) hours.push({ block: k + 1, start, end: start + length, cost: 0 });
  });
  return hours.map((shift) => ({ ...shift, sets: pickableSets(rules, batches, shift) }));
}

function pickableSets(rules, batches, { start, end }) {
  const types = rules.scheduledBreaks ? [] : [rules, ...(rules.longerBreaks ?? [])];
  const due = (rules.scheduledBreaks ?? []).filter(({ after }) => end - start > after);
  const [sets, seen] = [new Set(), new Set()];
  // `since` has each stretch's start or −1; `split` is the batch in hand, its minutes left and whether a break is due.
  const visit = (time, set, since, taken, split) => {
    const key = `${time} ${set} ${since} ${taken} ${split}`;
    if (time > end || seen.has(key)) return;
    seen.add(key);
    if (!split && taken === due.length) sets.add(set);
    visit(time + 1, set, since, taken, split);
    const rested = split && [split[0], split[1], false];
    if (taken < due.length && Math.abs(time - start - due[taken].after) <= due[taken].slack) {
      visit(time + due[taken].length, set, since, taken + 1, rested);
    }
    types.forEach(({ breakLength, breakStarts, breakWindows }, rank) => {
      const isInWindow = breakWindows?.some((slot) => slot.start <= time && time + breakLength <= slot.end);
      if ((breakStarts || breakWindows) && !breakStarts?.includes(time) && !isInWindow) return;
      const cleared = since.map((from, k) => (k <= rank ? -1 : from));
      visit(time + breakLength, set, cleared, taken, rested);
    });
    const running = since.map((from) => (from < 0 ? time : from));
    batches.forEach(({ duration, earliestCompletion, latestCompletion }, batch) => {
      if (split ? split[0] !== batch || split[2] : set & (1 << batch)) return;
      const left = split ? split[1] : duration;
      for (let minutes = rules.splitBatches ? 1 : left; minutes <= left; minutes++) {
        const done = time + minutes;
        if (running.some((from, k) => done - from > types[k].maxStretch) || done > latestCompletion) break;
        if (minutes < left) visit(done, set, running, taken, [batch, left - minutes, true]);
        else if (done >= earliestCompletion) visit(done, set | (1 << batch), running, taken, undefined);
      }
    });
  };
  const fresh = types.map(() => -1);
  visit(start, 0, fresh, 0, undefined);
  return sets;
}

/** Infinite if there is no solution. */
export function optimum(instance) {
  const { rules, batches } = instance;
  const shifts = allShifts(instance);
  const counts = rules.fullTimers.map(({ count }) => count);
  const staff = [rules.maxPickers - counts.reduce((sum, count) => sum + count, 0), ...counts];
  const minutes = Array.from(
    { length: rules.horizon / rules.periodLength },
    (_, period) => period * rules.periodLength,
  );
  const caps = rules.equipment === undefined ? [] : minutes.map((_, k) => rules.equipment[k] ?? rules.equipment);
  const known = new Map();
  const cheapest = (left, staff, caps) => {
    if (staff.some((count) => count < 0) || caps.some((cap) => cap < 0)) return Infinity;
    if (left === 0) return 0;
    const key = `${left} ${staff} ${caps}`;
    if (known.has(key)) return known.get(key);
    let best = Infinity;
    for (const { block, start, end, cost, sets } of shifts) {
      const capsLeft = caps.map((cap, k) => cap - Number(start < minutes[k] + rules.periodLength && end > minutes[k]));
      const staffLeft = staff.with(block, staff[block] - 1);
      for (const set of sets) {
        if (set & left & -left && !(set & ~left))
          best = Math.min(best, cost + cheapest(left ^ set, staffLeft, capsLeft));
      }
    }
    known.set(key, best);
    return best;
  };
  return cheapest(2 ** batches.length - 1, staff, caps);
}
