import type { SolveEvent } from '../problem/result.js';
import { formatCost, formatGap, printLines } from './terminal.js';

const COLUMNS = { time: 8, plan: 13, bound: 13, gap: 8, nodes: 8, columns: 9 };
const LINES_PER_HEADER = 40;

/** A fixed-width log on standard error. A line with a new plan ends with that plan's source. */
export class ProgressTable {
  private lines = 0;
  private printedAt = -Infinity;
  private source = '';
  private hasNews = false;

  readonly record = (event: SolveEvent<unknown>): void => {
    if (event.type === 'solution') this.source = event.source;
    this.hasNews ||= event.type !== 'tick';
    // Lines thin out as the run goes on.
    const pause = Math.min(5, 0.2 + event.seconds / 20) * (this.hasNews ? 1 : 5);
    if (event.seconds - this.printedAt < pause || (this.lines === 0 && !this.hasNews && event.seconds < 1)) return;
    if (this.lines++ % LINES_PER_HEADER === 0) this.print(Object.keys(COLUMNS), '');
    const { seconds, objective, lowerBound, upperBound, gap, nodes, columns } = event;
    const cells = [
      `${seconds.toFixed(1)}s`,
      formatCost(objective, 2),
      formatCost(upperBound ?? lowerBound, 2),
      formatGap(gap),
      nodes,
      columns,
    ];
    this.print(cells, this.source);
    [this.printedAt, this.source, this.hasNews] = [seconds, '', false];
  };

  private print(cells: readonly (string | number)[], mark: string): void {
    const line = Object.values(COLUMNS).map((width, k) => ` ${cells[k]}`.padStart(width));
    printLines(process.stderr, [`${line.join('')}  ${mark}`.trimEnd()]);
  }
}
