const MOST_EXAMPLES = 3;

/** What is odd about a trip, and what was done about it. */
const WARNINGS = {
  noService: 'with a service that is in no calendar; taken never to run',
  reversed: 'with a service whose end_date in calendar.txt is before its start_date; taken not to run by that row',
  strayCalls: 'in stop_times.txt but not in trips.txt; left out, as no calendar says when to run',
  strayFrequency: 'in frequencies.txt but not in trips.txt; such a frequency adds no runs',
  untimed: 'with fewer than two timed stops; left out, as there is nothing to plan by',
  openEnd: 'without a time at the first or last stop; planned from the first time to the last',
  backwards: 'with times that run backwards; taken to pass midnight if by over 12 hours, and else to wait',
  nextDay:
    "leaving just after midnight, in a feed whose clock starts again there; planned at the day's end, past 24:00",
  whichNight:
    "starting the day, though it may follow the block's last one after midnight; planned as written, so write 24:15 for 00:15 if it ends the day",
  instant: 'of under a minute; given one minute',
  cutAtStop: 'longer than the rules let one driver go on; cut at stops into parts, named trip/1, trip/2, …',
  cutOnRoad: 'too long even from one timed stop to the next; cut between them, where a relief must be arranged',
  noBlock: 'without a block; each goes to a vehicle of its line that waits at its first stop, or else to a new one',
  oneWay:
    'without a block, on a line where none starts where one ends; each gets a vehicle of its own, so see --same-place, or give the way back the same route_short_name',
  overlap:
    'in a block whose trips overlap, or whose vehicle is linked to another trip; given to a further vehicle, named block (2), …',
  unlinked:
    'linked in transfers.txt to one that overlaps it, or where vehicles are coupled or parted; such a link is not kept',
  jump: "starting away from where its vehicle's previous one ends; the empty run counts as a ride, not as driving",
  tightJump: "starting too far from where its vehicle's previous one ends for its driver to get there; see --transfers",
  unplaced:
    'starting or ending at a stop without coordinates; no driver rides to or from it, unless --transfers says so',
  falseStation: 'not in stops.txt, with stops over 1 km apart; taken to be no station',
};

/** What a warning counts, if not trips. */
const NOUNS: Partial<typeof WARNINGS> = { falseStation: 'parent station' };

/** Gathers a feed's flaws, to give one warning for each kind. */
export class Findings {
  private readonly ids = new Map<keyof typeof WARNINGS, Set<string>>();

  add(kind: keyof typeof WARNINGS, id: string): undefined {
    this.ids.set(kind, (this.ids.get(kind) ?? new Set<string>()).add(id));
  }

  warnings(): string[] {
    return [...this.ids].map(([kind, ids]) => {
      const examples = `${[...ids].slice(0, MOST_EXAMPLES).join(', ')}${ids.size > MOST_EXAMPLES ? ', …' : ''}`;
      return `${ids.size} ${NOUNS[kind] ?? 'trip'}${ids.size > 1 ? 's' : ''} (${examples}) ${WARNINGS[kind]}`;
    });
  }
}
