import type { Doubts } from '../../src/tables/contract.js';
import { type Instance, LEG_FIELDS } from './schema.js';

const rules = (...names: string[]) => names.map((name) => `rules.${name}`);

export const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'shift', at: rules('maxSpan', 'maxDriving', 'maxWork', 'minPaid', 'extendedRestAbove') },
    { like: 'stretch', at: rules('maxDrivingBlock', 'minSplit', 'firstRestBy', 'restNeededFrom'), most: 7 * 1440 },
    {
      like: 'pause',
      at: rules('unpaidMargin', 'centredMargin', 'maxUnpaid', 'maxUnpaidCentred'),
      least: 5,
      most: 1440,
    },
    { like: 'pause', at: rules('drivingBreaks.*.length', 'longRest', 'centredRest', 'extendedRest') },
    { like: 'pause', at: ['rules.minRest', 'extra.*.startWork', 'extra.*.endWork'], least: 0 },
    { like: 'time', at: ['legs.*.end'] },
  ],
  /** A leg, unlike any other record, may have fields of its own. */
  *others(_, data) {
    const seen = new Set([...LEG_FIELDS, 'note', 'remark', 'comment']);
    for (const [k, leg] of ((data as { legs?: object[] }).legs ?? []).entries()) {
      for (const key of Object.keys(leg)) {
        if (!seen.has(key))
          yield `legs[${k}]: the field ${JSON.stringify(key.slice(0, 40))} is not read, here or in any leg`;
        seen.add(key);
      }
    }
  },
};
