/** A column holds hours within which its breaks fit. This trims those hours and places the breaks. */
import { type Span, spanOf, type Terms } from './statement.js';

/** The latest start that works, and then the earliest end. */
export function timetableOf(
  terms: Terms,
  step: number,
  hours: Span,
  tasks: readonly Span[],
): Span & { breaks: Span[] } {
  const busy = tasks.toSorted((a, b) => a.start - b.start);
  let { start, end } = spanOf(busy);
  const breaksOf = (start: number, end: number) =>
    end - start < terms.minShift ? undefined : placeBreaks(terms, { start, end }, busy);
  while (start > hours.start && !breaksOf(start, hours.end)) start -= step;
  while (end < hours.end && !breaksOf(start, end)) end += step;
  return { start, end, breaks: breaksOf(start, end) ?? [] };
}

/** Takes the longest idle spells first, for few pieces. Gives nothing if they fall short. */
function placeBreaks(terms: Terms, { start, end }: Span, busy: readonly Span[]): Span[] | undefined {
  if (end - start <= terms.breakAfter) return [];
  const windowEnd = Math.min(end, start + terms.breakUntil);
  const spells: Span[] = [];
  let free = start + terms.breakFrom;
  for (const task of [...busy, { start: Infinity, end: Infinity }]) {
    const until = Math.min(windowEnd, task.start - terms.preparation);
    if (until - free >= Math.max(1, terms.minBreak)) spells.push({ start: free, end: until });
    free = Math.max(free, task.end);
  }
  const breaks: Span[] = [];
  let lacking = terms.breakLength;
  for (const spell of spells.sort((a, b) => b.end - b.start - (a.end - a.start))) {
    const length = Math.min(spell.end - spell.start, Math.max(lacking, terms.minBreak));
    breaks.push({ start: spell.start, end: spell.start + length });
    lacking -= length;
    if (lacking <= 0) return breaks.sort((a, b) => a.start - b.start);
  }
  return undefined;
}
