/** Where tables differ from JSON: demand is spans of time, and prices are columns such as `shortage.cost`. */
import { InputError, parseInput } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkEach } from '../../src/tables/contract.js';
import { MINUTES_A_DAY } from './calendar.js';
import { requireFewPeriods, requirePeriodsFit } from './consistency.js';
import type { Instance, Prices } from './instance.js';
import { range } from './lists.js';
import { horizon, MOST } from './schema.js';
import { spanText } from './worked.js';

type Row = Record<string, unknown>;
type Span = Record<'day' | 'start' | 'end' | 'people', number>;
type Horizon = Pick<Instance, 'days' | 'opens' | 'periodLength'>;
type Sheets = { cover?: Row[]; jobs?: (Row & { demand?: Span[] })[]; employees?: Row[] };

export function fromSheets(sheets: Row): unknown {
  const { cover = [], jobs = [], employees = [] } = sheets as Sheets;
  const spans = jobs.map(({ demand = [] }) => demand);
  const demand = jobs.length > 0 ? demandOf(spans, parseInput(horizon, sheets)) : [];
  return {
    ...sheets,
    cover: cover.map(withNestedPrices),
    jobs: jobs.map((job, k) => ({ ...withNestedPrices(job), demand: demand[k] })),
    // Someone with no row in these sheets is always available, and is paid by the rules.
    employees: employees.map(({ availabilities, pay, ...employee }) => ({
      ...employee,
      availabilities: unlessEmpty(availabilities),
      pay: unlessEmpty(pay),
    })),
  };
}

export function toSheets(instance: Instance): unknown {
  return {
    ...instance,
    cover: instance.cover.map(withFlatPrices),
    jobs: instance.jobs.map((job) => ({ ...withFlatPrices(job), demand: spansOf(job.demand, instance) })),
  };
}

function unlessEmpty(list: unknown): unknown {
  return Array.isArray(list) && list.length > 0 ? list : undefined;
}

function withNestedPrices(row: Row): Row {
  const nested: Row = {};
  for (const [heading, value] of Object.entries(row)) {
    const [key, part] = heading.split('.');
    nested[key] = part === undefined ? value : { ...(nested[key] as Row), [part]: value };
  }
  return nested;
}

function withFlatPrices({ shortage, surplus, ...rest }: Prices): Row {
  const columns = Object.entries({ shortage, surplus }).flatMap(([side, deviation]) =>
    Object.entries(deviation ?? {}).map(([part, value]) => [`${side}.${part}`, value]),
  );
  return { ...rest, ...Object.fromEntries(columns) };
}

/** The days' periods run from `opens` to the latest end of any span. */
function demandOf(jobs: readonly Span[][], horizon: Horizon): number[][][] {
  const { days, opens, periodLength } = horizon;
  requirePeriodsFit(periodLength);
  const periodAt = (time: number) => (time - opens) / periodLength;
  let periods = 0;
  checkEach(jobs, (spans, job) => {
    checkEach(spans, (span, k) => {
      const fault = faultOf(span, horizon);
      if (fault) throw new InputError(`jobs[${job}].demand[${k}].${fault}`);
      periods = Math.max(periods, periodAt(span.end));
    });
  });
  if (periods === 0) throw new InputError('jobs: they need a table "demand" with at least one row');
  requireFewPeriods(jobs.length * days * periods);
  const demand: number[][][] = [];
  checkEach(jobs, (spans, job) => {
    const owners = range(days).map(() => new Array<number>(periods).fill(-1));
    checkEach(spans, ({ day, start, end }, k) => {
      const other = owners[day].slice(periodAt(start), periodAt(end)).find((owner) => owner >= 0);
      if (other !== undefined) {
        const span = spanText(spans[other].start, spans[other].end);
        throw new InputError(`jobs[${job}].demand[${k}]: it overlaps ${span} of the same job and day`);
      }
      owners[day].fill(k, periodAt(start), periodAt(end));
    });
    demand.push(owners.map((day) => day.map((owner) => (owner < 0 ? 0 : spans[owner].people))));
  });
  return demand;
}

/** The column, and what is wrong in it. */
function faultOf(span: Span, { days, opens, periodLength }: Horizon): string | undefined {
  const mostOf = { day: days - 1, people: MOST.people };
  for (const column of ['day', 'people'] as const) {
    const [found, most] = [span[column], mostOf[column]];
    if (Number.isInteger(found) && found >= 0 && found <= most) continue;
    return `${column}: found ${found}; expected a whole number from 0 to ${most}`;
  }
  for (const column of ['start', 'end'] as const) {
    const found = `${column}: found ${clockTime(span[column])}`;
    if (span[column] < opens || span[column] > opens + MINUTES_A_DAY) {
      return `${found}; expected a time from ${clockTime(opens)}, the setting opens, to ${clockTime(opens + MINUTES_A_DAY)}`;
    }
    if ((span[column] - opens) % periodLength !== 0) {
      return `${found}; expected the edge of a period, every ${periodLength} minutes from ${clockTime(opens)}`;
    }
  }
  if (span.end > span.start) return undefined;
  return `end: found ${clockTime(span.end)}; expected a time after the start (midnight at the day's end is 24:00)`;
}

function spansOf(demand: readonly (readonly number[])[], { opens, periodLength }: Horizon): Span[] {
  const spans: Span[] = [];
  for (const [day, periods] of demand.entries()) {
    for (const [period, people] of periods.entries()) {
      const start = opens + period * periodLength;
      if (people === periods[period - 1]) spans[spans.length - 1].end += periodLength;
      else spans.push({ day, start, end: start + periodLength, people });
    }
  }
  return spans;
}
