import { setTimeout as sleep } from 'node:timers/promises';
import { formatCost, warn } from '../terminal.js';
import type { Failure, Place } from './places.js';
import type { Row } from './table.js';

const POLL_MILLISECONDS = 25;
/** A solve that is lost this often is not going to do better. */
const MOST_LOSSES = 3;
/** Without workers, a batch waits for its time limit, and at least this long: at first, and once it has had some. */
const LEAST_WAIT_SECONDS = { first: 2, later: 15 };

interface Turn {
  readonly row: Row;
  losses: number;
}

/** Keeps the place busy until each row is solved or has failed. Returns whether it gave up for want of workers. */
export async function solveAll(
  rows: readonly Row[],
  place: Place,
  { timeLimit, signal, say }: { timeLimit: number; signal: AbortSignal; say(line: string): void },
): Promise<boolean> {
  const waiting = new Set(rows.map((row): Turn => ({ row, losses: 0 })));
  let done = 0;
  const settle = (turn: Turn, failure: Failure | undefined): void => {
    if (signal.aborted) return;
    const { entry, result } = turn.row.file;
    if (failure && (failure.kind === 'refused' || (failure.kind === 'lost' && ++turn.losses < MOST_LOSSES))) {
      warn(`${entry.name}: ${failure.error.message}`);
      waiting.add(turn);
      return;
    }
    turn.row.error = failure?.error;
    const plan = result?.objective == null ? 'no plan' : formatCost(result.objective);
    say(`[${++done}/${rows.length}] ${entry.name}: ${failure ? `failed: ${failure.error.message}` : plan}`);
  };

  const deadline = (least: number) => performance.now() + 1000 * Math.max(least, timeLimit);
  let giveUpAt = deadline(LEAST_WAIT_SECONDS.first);
  while (done < rows.length && !signal.aborted) {
    if (place.hasWorkers()) giveUpAt = deadline(LEAST_WAIT_SECONDS.later);
    if (performance.now() > giveUpAt) return true;
    for (const turn of waiting) {
      const solving = place.start(turn.row.file);
      if (solving) waiting.delete(turn);
      solving?.then(
        (failure) => settle(turn, failure),
        (error) => settle(turn, { error, kind: 'final' }),
      );
    }
    await sleep(POLL_MILLISECONDS);
  }
  return false;
}
