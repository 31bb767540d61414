/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import type { Instance } from './schema.js';

/** On-call costs are tabled by capacity, up to each slot's peak. */
const MOST_ALERTS = 2e7;

export function checkConsistency(instance: Instance): void {
  checkEach([checkNames, checkWeeks, checkDemand], (check) => check(instance));
  checkSlots(instance);
}

function checkNames({ days, shifts, levels, ratioRules, workRules, onCall, demand }: Instance): void {
  const knownDay = requireAmong(new Set(days));
  const knownShift = requireAmong(new Set(shifts.map(({ name }) => name)));
  const knownLevel = requireAmong(new Set(levels.map(({ name }) => name)));
  const checkRatio = ({ level, per }: Instance['ratioRules'][number], k: number): void => {
    knownLevel(`ratioRules[${k}].level`, [level]);
    knownLevel(`ratioRules[${k}].per`, Object.keys(per));
    if (Object.hasOwn(per, level)) {
      throw new InputError(`ratioRules[${k}].per: "${level}" is the level being limited; name only other levels`);
    }
  };
  const checkOnCall = (): void => {
    knownShift('onCall.cost', Object.keys(onCall.cost));
    const unpriced = shifts.find(({ name }) => !Object.hasOwn(onCall.cost, name));
    if (unpriced)
      throw new InputError(`onCall.cost.${unpriced.name}: missing; give the cost of one call on this shift`);
  };
  checkEach([
    () => requireDistinct(days, 'days'),
    () => requireDistinct(shifts, 'shifts', 'name'),
    () => requireDistinct(levels, 'levels', 'name'),
    () => checkEach(levels, ({ barredShifts }, k) => knownShift(`levels[${k}].barredShifts`, barredShifts)),
    () => checkEach(ratioRules, checkRatio),
    () => checkEach(workRules.weekends, (weekend, k) => knownDay(`workRules.weekends[${k}]`, weekend)),
    () => checkEach(workRules.shiftLimits, ({ shift }, k) => knownShift(`workRules.shiftLimits[${k}].shift`, [shift])),
    () => checkOnCall(),
    () => checkEach(demand, ({ day }, k) => knownDay(`demand[${k}].day`, [day])),
    () => checkEach(demand, ({ shift }, k) => knownShift(`demand[${k}].shift`, [shift])),
  ]);
}

function requireAmong(names: ReadonlySet<string>): (place: string, used: readonly string[]) => void {
  return (place, used) => {
    const stray = used.find((name) => !names.has(name));
    if (stray !== undefined) throw new InputError(`${place}: ${unknownName(stray, [...names])}`);
  };
}

function checkWeeks({ days, workRules: { daysPerWeek, shiftsPerWeek } }: Instance): void {
  if (days.length % daysPerWeek !== 0) {
    throw new InputError(`days: found ${days.length}; expected whole weeks of ${daysPerWeek} days`);
  }
  if (shiftsPerWeek > daysPerWeek) {
    throw new InputError(`workRules.shiftsPerWeek: found ${shiftsPerWeek}; expected at most ${daysPerWeek}, one a day`);
  }
}

function checkDemand({ demand }: Instance): void {
  const seen = new Map<string, number>();
  checkEach(demand, ({ day, shift, baseScenario, alerts, weights }, k) => {
    const fail = (cause: string): never => {
      throw new InputError(`demand[${k}]${cause}`);
    };
    const slot = JSON.stringify([day, shift]);
    if (seen.has(slot))
      fail(`: ${day} ${shift} is listed twice, first in demand[${seen.get(slot)}]; give each day and shift once`);
    seen.set(slot, k);
    if (weights.length !== alerts.length)
      fail(`.weights: found ${weights.length}; expected ${alerts.length}, as in alerts`);
    if (weights.every((weight) => weight === 0)) fail('.weights: all are 0; expected at least one above 0');
    if (baseScenario >= alerts.length) fail(`.baseScenario: found ${baseScenario}; expected 0 to ${alerts.length - 1}`);
  });
}

/** Only once the entries are sound, since a misspelt one would count as missing too. */
function checkSlots({ days, shifts, demand }: Instance): void {
  const seen = new Set(demand.map(({ day, shift }) => JSON.stringify([day, shift])));
  checkEach(days, (day) => {
    const missing = shifts.find(({ name }) => !seen.has(JSON.stringify([day, name])));
    if (missing) throw new InputError(`demand: no entry for ${day} ${missing.name}; for a quiet shift give alerts [0]`);
  });
  const peaks = demand.reduce((sum, { alerts }) => sum + Math.max(...alerts), 0);
  if (peaks > MOST_ALERTS) {
    throw new InputError(`demand: the peaks add up to ${peaks}, over ${MOST_ALERTS}; count alerts in larger units`);
  }
}
