import type { InstanceGenerator } from '../../src/index.js';
import { callCentreDay, callCentreDemand, GROUND_RULES, groundHandlerWeek } from './curves.js';
import { plantedWeek } from './supervision.js';

type Values = {
  kind: string;
  days: number;
  shifts: number;
  teamSize: number;
  noise: number;
  variant: string;
  meanDemand: number;
  peaks: number;
  variation: number;
  capped: boolean;
};

export const generator: InstanceGenerator<Values> = {
  options: {
    kind: {
      description: 'the kind of instance',
      default: 'supervision',
      choices: ['supervision', 'ground-handlers', 'call-centre'],
    },
    days: { kinds: ['supervision', 'ground-handlers'], description: 'days', default: 7, min: 1, max: 28 },
    shifts: {
      kinds: ['supervision', 'ground-handlers'],
      description: 'shifts in all',
      default: 150,
      min: 1,
      max: 5000,
    },
    teamSize: { kinds: ['supervision'], description: 'people who share their hours', default: 1, min: 1, max: 50 },
    noise: {
      kinds: ['supervision'],
      description: "the chance that a period's demand is one off the hidden plan; with 0 the optimum is 0",
      default: 0,
      min: 0,
      max: 1,
      fractional: true,
    },
    variant: {
      kinds: ['ground-handlers'],
      description: 'the break rules',
      default: 'fvw',
      choices: Object.keys(GROUND_RULES),
    },
    meanDemand: { kinds: ['call-centre'], description: 'the mean demand', default: 20, min: 1, max: 1000 },
    peaks: {
      kinds: ['call-centre', 'ground-handlers'],
      description: 'peaks of demand in a day',
      default: 2,
      min: 1,
      max: 16,
    },
    variation: {
      kinds: ['call-centre', 'ground-handlers'],
      description: 'how far the peaks are above the mean, as a share of it',
      default: 0.2,
      min: 0,
      max: 1,
      fractional: true,
    },
    capped: { kinds: ['call-centre'], description: 'allow a shortage of a tenth of the mean at most', default: false },
  },
  generate(random, values) {
    const { kind, days, shifts, variant, meanDemand, capped } = values;
    if (kind === 'supervision') return plantedWeek(random, values);
    if (kind === 'ground-handlers') return groundHandlerWeek(random, days, shifts, variant, values);
    return callCentreDay(callCentreDemand(random, values), capped ? Math.round(meanDemand / 10) : undefined);
  },
};
