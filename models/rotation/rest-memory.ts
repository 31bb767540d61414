/**
 * The weekly rest. A state is
 *
 *     [last shift, days off since, the kind and the length of the rest that counts so far, …open spans]
 *
 * for the week of the last shift: no rest that is still to end belongs to an earlier one. Each span of weeks that has
 * begun holds the minutes that it still needs and the exceptions that it has left, oldest first.
 */
import type { Memory, Recall } from './memory.js';
import { type Instance, MINUTES_A_DAY, type WeeklyRest } from './schema.js';

const [NONE, REDUCED, FULL] = [0, 1, 2];
const UNKNOWN = -1;

export function restMemory({ days, shifts }: Instance, { full, reduced, exceptions, span }: WeeklyRest): Memory {
  const starts = shifts.map(({ start = 0 }) => start);
  const ends = shifts.map(({ start = 0, length = 0 }) => start + length);
  const leastFrom = (minutes: number) =>
    minutes + Math.min(...starts.flatMap((start) => ends.map((end) => modulo(start - end - minutes, MINUTES_A_DAY))));
  const [leastFull, leastReduced] = [leastFrom(full), leastFrom(reduced)];
  /** What so many weeks are sure to bring. A span that needs no more than that need not remember how much. */
  const sureRest = (weeks: number, left: number) =>
    weeks * leastFull - Math.min(left, weeks) * (leastFull - leastReduced);
  /** A rest this long settles the average of every span that has it. */
  const plenty = Math.max(0, span * full - sureRest(span - 1, exceptions));

  const closeWeek = (kind: number, length: number, open: Recall): Recall | undefined => {
    if (kind === NONE) return undefined;
    const spans = [...open, span * full, exceptions];
    for (let weeks = 0; weeks < span; weeks++) {
      const need = spans[2 * weeks] - length;
      const left = Math.min(weeks, spans[2 * weeks + 1] - Number(kind === REDUCED));
      if (left < 0 || (weeks === 0 && need > 0)) return undefined;
      spans[2 * weeks] = need > sureRest(weeks, left) ? need : 0;
      spans[2 * weeks + 1] = left;
    }
    return spans.slice(2);
  };

  const kindOf = (from: number, to: number): number => {
    const hasFreeDay = (Math.ceil(from / MINUTES_A_DAY) + 1) * MINUTES_A_DAY <= to;
    return to - from >= full && hasFreeDay ? FULL : to - from >= reduced ? REDUCED : NONE;
  };

  const lenientSpans = Array.from({ length: span - 1 }, (_, index) => [0, index + 1]).flat();
  return {
    starts: [[UNKNOWN, 0, FULL, plenty, ...lenientSpans]],
    next([last, idle, kind, length, ...spans], duty, day) {
      // A rest that covers two whole weeks leaves one of them without its own.
      if (duty < 0) return idle < 3 * days.length ? [last, idle + 1, kind, length, ...spans] : undefined;
      if (last === UNKNOWN) return [duty, 0, kind, length, ...spans];
      const lastDay = modulo(day - idle - 1, days.length);
      const today = lastDay + idle + 1;
      const [from, to] = [lastDay * MINUTES_A_DAY + ends[last], today * MINUTES_A_DAY + starts[duty]];
      const owner = Math.floor((from + to) / (2 * days.length * MINUTES_A_DAY));
      const found = kindOf(from, to);
      let open: Recall | undefined = spans;
      for (let week = 0; open; week++) {
        if (week === owner && found !== NONE && found >= kind) [kind, length] = [found, Math.min(to - from, plenty)];
        if (today < (week + 1) * days.length) return [duty, 0, kind, length, ...open];
        open = closeWeek(kind, length, open);
        [kind, length] = [NONE, 0];
      }
      return undefined;
    },
  };
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}
