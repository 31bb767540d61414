import type { InstanceGenerator, Random } from '../../src/index.js';
import { drawMultiSkill } from './generate-multi-skill.js';
import { drawRetail } from './generate-retail.js';
import { drawWard } from './generate-ward.js';
import { MOST } from './schema.js';

type Values = {
  kind: string;
  employees: number;
  days: number;
  jobs: number;
  jobsEach: number;
  generalists: number;
  skillPremium: number;
  shortageCost: number;
};

/** Each with the sizes that 0 stands for. */
const KINDS: Record<string, { employees: number; days: number; jobs: number; draw: Draw }> = {
  ward: { employees: 14, days: 14, jobs: 0, draw: drawWard },
  retail: { employees: 17, days: 7, jobs: 2, draw: drawRetail },
  'multi-skill': { employees: 65, days: 30, jobs: 4, draw: drawMultiSkill },
};
type Draw = (random: Random, values: Values) => object;

const fraction = { min: 0, fractional: true };

export const generator: InstanceGenerator<Values> = {
  options: {
    kind: { description: 'the kind of workplace', default: 'ward', choices: Object.keys(KINDS) },
    employees: { description: 'employees; 0 for 14, 17 or 65, by kind', default: 0, min: 0, max: 500 },
    days: { description: 'days; 0 for 14, 7 or 30, by kind', default: 0, min: 0, max: 366 },
    jobs: { kinds: ['retail', 'multi-skill'], description: 'jobs; 0 for 2 or 4', default: 0, min: 0, max: 12 },
    jobsEach: {
      kinds: ['retail'],
      description: 'mean jobs an employee; 0 for 60% of them',
      default: 0,
      max: 12,
      ...fraction,
    },
    generalists: {
      kinds: ['multi-skill'],
      description: 'share of employees with every job',
      default: 0.4,
      max: 1,
      ...fraction,
    },
    skillPremium: {
      kinds: ['multi-skill'],
      description: "extra pay for each of one's jobs",
      default: 0,
      max: 100,
      ...fraction,
    },
    shortageCost: {
      kinds: ['multi-skill'],
      description: 'price of an uncovered period',
      default: 1e7,
      max: MOST.price,
      ...fraction,
    },
  },
  generate(random, values) {
    const { employees, days, jobs, draw } = KINDS[values.kind];
    const sizes = { employees: values.employees || employees, days: values.days || days, jobs: values.jobs || jobs };
    return draw(random, { ...values, ...sizes });
  },
};
