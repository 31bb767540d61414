/** The tables of a feed: where they are, and what is wrong in them. */
import { InputError } from '../../../src/index.js';
import type { Columns, Source, TableRow } from '../../../src/tables/contract.js';
import type { FeedOptions } from './format.js';
import { Spellings } from './spellings.js';

/** Without one of these that the feed means to have, other trips would run, or none. */
const TIMETABLE = ['stops', 'trips', 'stop_times', 'calendar', 'calendar_dates', 'frequencies'] as const;
const TABLES = [...TIMETABLE, 'routes', 'transfers'] as const;
/** A screenful. */
const MOST_FAULTS = 20;
const MOST_NAMED = 10;

/** The columns whose names are matched with others, by the kind of thing that they name. */
const NAMES = {
  stop: ['stop_id', 'parent_station'],
  trip: ['trip_id', 'from_trip_id', 'to_trip_id'],
  route: ['route_id'],
  service: ['service_id'],
  block: ['block_id'],
  line: ['agency_id', 'route_short_name', 'route_long_name'],
};

type Table = (typeof TABLES)[number];
type Visit<Of extends Columns> = (row: TableRow<Of>) => void;

export class Feed {
  /** Empty, or with its final slash. */
  private readonly folder: string;
  /** One for each table that has any, with a line for each row. */
  private readonly faults: Error[] = [];
  private readonly names = Object.values(NAMES).flatMap((columns) => {
    const spellings = new Spellings();
    return columns.map((column) => ({ column, spellings }));
  });
  private isTooLarge = false;

  constructor(
    private readonly source: Source,
    options: FeedOptions,
    private readonly warn: (message: string) => void,
  ) {
    this.folder = folderOfFeed(source.members);
    this.checkNames(options);
  }

  get isFaulty(): boolean {
    return this.faults.length > 0;
  }

  has(table: Table): boolean {
    return this.source.members.includes(this.memberOf(table));
  }

  /** Keeps the table's faults for `refuseIfFaulty`, so that one run shows those of all tables. */
  async scan<const Of extends Columns>(table: Table, columns: Of, visit: Visit<Of>): Promise<void> {
    const fault = await this.faultIn(table, columns, (row) => this.isTooLarge || visit(row));
    if (fault) this.faults.push(fault);
    if (this.isTooLarge) this.refuseIfFaulty();
  }

  /** For a table that the day can be planned without: it may be absent, and a fault is only a warning. */
  async consult<const Of extends Columns>(table: Table, columns: Of, visit: Visit<Of>): Promise<void> {
    const fault = this.has(table) ? await this.faultIn(table, columns, visit) : undefined;
    const [first, ...others] = fault?.message.split('\n') ?? [];
    if (fault)
      this.warn(`${first}. This is passed over${others.length > 0 ? ", as are the table's other faults" : ''}`);
  }

  /** Past a limit, every further row would be refused alike, so the reading ends. */
  refuseSize<Of extends Columns>(row: TableRow<Of>, column: keyof Of & string, cause: string): never {
    this.isTooLarge = true;
    return row.refuse(column, cause);
  }

  /** The tables share the screen, so that one with a fault in every row hides no other. */
  refuseIfFaulty(): void {
    if (!this.isFaulty) return;
    const tables = this.faults.map(({ message }) => message.split('\n'));
    const count = (share: number) => tables.reduce((sum, { length }) => sum + Math.min(length, share), 0);
    let share = MOST_FAULTS;
    while (count(share) > MOST_FAULTS) share--;
    const lines = tables.flatMap((faults) => faults.slice(0, share));
    const message = [...lines, ...(count(Infinity) > lines.length ? ['and more'] : [])].join('\n');
    // Its lines name their files. A new error would get the feed's name before each once more.
    throw Object.assign(this.faults[0], { message });
  }

  private memberOf(table: Table): string {
    return `${this.folder}${table}.txt`;
  }

  private async faultIn<Of extends Columns>(table: Table, columns: Of, visit: Visit<Of>): Promise<Error | undefined> {
    const names = this.names.filter(({ column }) => column in columns);
    try {
      await this.source.scan(this.memberOf(table), columns, (row) => {
        const values = row.values as Record<string, string | undefined>;
        for (const { column, spellings } of names) values[column] &&= spellings.of(values[column]);
        visit(row);
      });
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** A spreadsheet saves a table under another ending, and the feed would pass for one without that table or that edit. */
  private checkNames({ transfers }: FeedOptions): void {
    const refusals: string[] = [];
    for (const member of this.source.members) {
      const table = TABLES.find((name) => stemOf(name) === stemOf(member));
      // The planner's own table for --transfers may well lie in the feed's folder.
      if (!table || member === this.memberOf(table) || (table === 'transfers' && transfers)) continue;
      const meant = this.memberOf(table);
      const isSavedAs = /^(\.txt)?\.(csv|tsv|xlsx?|txt)$/.test(member.replace(meant.slice(0, -'.txt'.length), ''));
      const advice = `${member} is not read; save it as CSV under the name ${meant}, or remove it`;
      if (this.has(table)) this.warn(`${member} is not read, but ${meant} is; make any change there`);
      else if (isSavedAs && TIMETABLE.some((name) => name === table)) refusals.push(advice);
      else this.warn(table === 'transfers' ? `${advice}; drivers' minutes are given with --transfers` : advice);
    }
    if (refusals.length > 0) throw new InputError(refusals.join('\n'));
  }
}

/** Agencies wrap a feed in a folder with a licence beside it, or put several in one archive. */
function folderOfFeed(members: readonly string[]): string {
  const holders = (pattern: RegExp) => [...new Set(members.flatMap((name) => pattern.exec(name)?.[1] ?? []))];
  const exact = holders(/^(.*\/|)(?:trips|stop_times)\.txt$/);
  const folders = exact.length > 0 ? exact : holders(/^(.*\/|)stop_times\.[\w.]+$/);
  if (folders.includes('')) return '';
  const feeds = [...folders, ...holders(/^(.*\.zip)$/)];
  if (folders.length === 1) return folders[0];
  const named = `${feeds.slice(0, MOST_NAMED).join(', ')}${feeds.length > MOST_NAMED ? ', …' : ''}`;
  throw new InputError(`it is no feed itself, but holds ${named}; name the one to plan, unpacked from here if need be`);
}

/** `old/Calendar-Date (1).txt.csv` has the stem of `calendar_dates`. */
function stemOf(member: string): string {
  const [name] = member.slice(member.lastIndexOf('/') + 1).split('.');
  return name.replace(/[^a-z]+/g, '').replace(/^copyof|s?(copy)?$/g, '');
}
