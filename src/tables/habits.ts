import { figuresIn, partsOf } from './cells.js';
import type { CellType, TimeUnit } from './contract.js';
import type { Cell } from './grid.js';
import { type DecimalMark, decimalMarkOf, type NumberHabits } from './numbers.js';
import { isSurelyDays, type TimeHabits } from './times.js';

/** What plain numbers count, if that is known. `clock` is for files that programs write: no time is a plain number. */
export type Unit = 'clock' | 'whole minutes' | 'minutes' | 'hours' | undefined;

export function unitOf(timeUnit: TimeUnit = 'minutes', data?: unknown): Unit {
  if (timeUnit !== 'stated') return timeUnit === 'hours' ? 'hours' : 'whole minutes';
  const stated = (data as { timeUnit?: unknown } | undefined)?.timeUnit;
  return stated === 'hours' || stated === 'minutes' ? stated : undefined;
}

const USUAL_MARKS: Readonly<Record<string, DecimalMark>> = { ',': '.', ';': ',' };

/** How a sheet writes its numbers and times. Its cells are surveyed only once one of them is in doubt. */
export class Habits implements NumberHabits {
  readonly ungrouped: boolean;
  private found: Set<string> | undefined;

  constructor(
    readonly unit: Unit,
    private readonly delimiter: string | undefined,
    private readonly typedCells: () => Iterable<readonly [Cell, CellType]>,
  ) {
    this.ungrouped = unit === 'clock';
  }

  get usual(): DecimalMark | undefined {
    return this.has('.') && this.has(',') ? undefined : USUAL_MARKS[this.delimiter ?? ','];
  }

  shown(): DecimalMark | undefined {
    return this.has('.') === this.has(',') ? undefined : this.has('.') ? '.' : ',';
  }

  ofTimes(type: 'clock' | 'duration'): TimeHabits {
    return {
      hasDays: () => this.has(`${type} in days`) && !this.has(`${type} in minutes`),
      hasClocks: () => type === 'clock' && this.has('clock with colon'),
    };
  }

  private has(habit: string): boolean {
    this.found ??= this.survey();
    return this.found.has(habit);
  }

  private survey(): Set<string> {
    const found = new Set<string>();
    for (const [cell, cellType] of this.typedCells()) {
      const [type] = partsOf(cellType);
      for (const figure of figuresIn(cell, cellType)) {
        const text = String(figure);
        const value = Number(text.replace(',', '.'));
        found.add(decimalMarkOf(figure) ?? '');
        if (text.includes(':')) found.add(`${type} with colon`);
        if (isSurelyDays(value)) found.add(`${type} in days`);
        if (value > 24) found.add(`${type} in minutes`);
      }
    }
    return found;
  }
}
