import { readInstanceFile } from '../../src/io/instance-file.js';
import { clockTime } from '../../src/report/picture.js';
import { busDrivers, FEED, scratch } from './support.js';

/** `read` takes changes to `FEED`, and gives the instance, a line for each leg, and the warnings. */
export function feedReader() {
  const { file, folder } = scratch();
  async function readPath(path, options = {}, rules = undefined) {
    const said = [];
    const flags = {
      format: { date: '2025-06-11', ...options },
      rules: rules && file('rules.json', JSON.stringify(rules)),
    };
    const instance = await readInstanceFile(busDrivers, path, flags, (text) => said.push(text));
    const lines = instance.legs.map((leg) => `${leg.id} ${leg.tour} ${clockTime(leg.start)}-${clockTime(leg.end)}`);
    const assumptions = said.find((text) => text.includes('--change-time'));
    return { ...instance, instance, lines, warnings: said.filter((text) => text !== assumptions), assumptions };
  }
  const read = (changes = {}, options = {}, rules = undefined) =>
    readPath(folder({ ...FEED, ...changes }), options, rules);
  return { file, folder, read, readPath };
}
