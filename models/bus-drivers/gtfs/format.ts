/** A day of a GTFS feed as an instance. docs/gtfs.md states every assumption. */
import type { Format, MatrixEntry } from '../../../src/tables/contract.js';
import type { Instance } from '../schema.js';

export interface FeedOptions {
  readonly date?: string;
  readonly routes?: string;
  readonly transfers?: readonly MatrixEntry[];
  readonly changeTime: number;
  readonly transferSpeed: number;
  readonly samePlace: number;
  readonly startWork: number;
  readonly endWork: number;
}

const MARK = /^(trips|stop_times)\.txt$/;
/** A feed in a folder of the archive, under other endings, or zipped once more. The reader takes it or says what to do. */
const NEAR_MARK = /(^|\/)(trips\.txt|stop_times\.[\w.]+)$|\.zip$/;
const OWN_TABLES = /^[\s_-]*legs[\s_-]*\.(csv|tsv|txt)$|^xl\/workbook\.xml$/;

export const gtfs: Format<Instance> = {
  name: 'GTFS feed',
  options: {
    date: { description: 'the day to plan', value: 'YYYY-MM-DD' },
    routes: { description: 'plan only these routes, by id or short name', value: 'a,b' },
    transfers: { description: "a table of drivers' minutes from stop to stop", matrix: 'duration' },
    changeTime: { description: 'minutes to change vehicle, also added to each ride', default: 5, min: 0, max: 1440 },
    transferSpeed: {
      description: 'km/h of a ride, in a straight line',
      default: 20,
      min: 0.1,
      max: 1000,
      fractional: true,
    },
    samePlace: { description: 'metres within which stops count as one place', default: 200, min: 0, max: 10_000 },
    startWork: { description: "minutes of work before a shift's first trip", default: 0, min: 0, max: 240 },
    endWork: { description: 'minutes of work after its last', default: 0, min: 0, max: 240 },
  },
  recognises: ({ members }) =>
    members.some((name) => MARK.test(name)) ||
    (members.some((name) => NEAR_MARK.test(name)) && !members.some((name) => OWN_TABLES.test(name))),
  read: async (source, context) => (await import('./day.js')).readDay(source, context),
};
