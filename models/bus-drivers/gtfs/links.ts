/** Linked trips: a transfer of type 4 or 5 says that one vehicle runs both, whatever their blocks. */
import type { Feed } from './feed.js';
import type { Findings } from './findings.js';
import { groupBy } from './group-by.js';
import type { Run } from './pieces.js';

const LINK_TYPES = [4, 5];

/** The run that each run's vehicle goes on with. No two have the same. Takes the runs in order of time. */
export async function readLinks(feed: Feed, runs: readonly Run[], findings: Findings): Promise<Map<Run, Run>> {
  const byTrip = groupBy(runs, ({ trip }) => trip.listedId);
  const runsOf = (trip: string): Run[] => byTrip.get(trip) ?? [];
  const origins = new Map<string, Set<string>>();
  const columns = { from_trip_id: 'name?', to_trip_id: 'name?', transfer_type: 'name?' } as const;
  await feed.consult('transfers', columns, ({ values }) => {
    const { from_trip_id: from = '', to_trip_id: to = '', transfer_type: type } = values;
    if (LINK_TYPES.includes(Number(type)) && byTrip.has(from) && byTrip.has(to))
      origins.set(to, (origins.get(to) ?? new Set<string>()).add(from));
  });

  // A trip has several runs by a frequency, and several links where trains are coupled. The last to arrive goes on.
  const next = new Map<Run, Run>();
  for (const run of runs) {
    const [last] = [...(origins.get(run.trip.listedId) ?? [])]
      .flatMap((from) => runsOf(from).findLast((other) => other.end <= run.start && !next.has(other)) ?? [])
      .sort((a, b) => b.end - a.end);
    if (last) next.set(last, run);
  }

  for (const [to, froms] of origins) {
    for (const from of froms) {
      const [[first], last] = [runsOf(from), runsOf(to).at(-1) as Run];
      // The standard takes an earlier trip to be that of the next service day.
      const isNextDay = last.end <= first.start && !first.trip.restartsClock;
      const isKept = runsOf(from).some((run) => next.get(run)?.trip.listedId === to);
      if (!isKept && !isNextDay && from !== to) findings.add('unlinked', to);
    }
  }
  return next;
}
