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
  instant: 'of under a minute; given one minute',
  cutAtStop: 'longer than the rules let one driver go on; cut at stops into parts, named trip/1, trip/2, …',
  cutOnRoad: 'too long even from one timed stop to the next; cut between them, where a relief must be arranged',
  noBlock: 'without a block; each goes to a vehicle of its route that waits at its first stop, or else to a new one',
  overlap: 'in a block whose trips overlap; given to a further vehicle, named block (2), …',
  jump: "starting away from where the block's previous one ends; the empty run counts as a ride, not as driving",
  tightJump: "starting too far from where the block's previous one ends for its driver to get there; see --transfers",
  unplaced:
    'starting or ending at a stop without coordinates; no driver rides to or from it, unless --transfers says so',
};

/** Gathers a feed's flaws, to give one warning for each kind. */
export class Findings {
  private readonly trips = new Map<keyof typeof WARNINGS, Set<string>>();

  add(kind: keyof typeof WARNINGS, trip: string): undefined {
    this.trips.set(kind, (this.trips.get(kind) ?? new Set<string>()).add(trip));
  }

  warnings(): string[] {
    return [...this.trips].map(([kind, trips]) => {
      const examples = `${[...trips].slice(0, MOST_EXAMPLES).join(', ')}${trips.size > MOST_EXAMPLES ? ', …' : ''}`;
      return `${trips.size} trip${trips.size > 1 ? 's' : ''} (${examples}) ${WARNINGS[kind]}`;
    });
  }
}
