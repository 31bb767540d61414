import type { InstanceGenerator } from '../../src/index.js';

const WEEKDAYS = ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'];
/** Which of a shift's ranges each weekday draws from: the weekend's, midweek's or Friday's. */
const DAY_KINDS = [0, 1, 1, 1, 1, 2, 0];
const BASE_RANGES = {
  redEye: [
    [66, 133],
    [133, 200],
    [100, 167],
  ],
  day: [
    [300, 600],
    [600, 900],
    [450, 750],
  ],
  night: [
    [200, 400],
    [400, 600],
    [300, 500],
  ],
};
const OFFSETS: Record<string, number[]> = {
  uniform: [0, 30, 60, 90, 120, 150, 180, 210, 240, 270],
  normal: [0, 14, 28, 43, 59, 76, 97, 122, 159, 309],
};
const WEIGHTS = [9, 1, 1, 1, 1, 1, 1, 1, 1, 1];

/** The centre of Altner and Servi (2016), section 5.1, for any number of fortnights and any volume of alerts. */
export const generator: InstanceGenerator<{ surges: string; scale: number; weeks: number; wrap: boolean }> = {
  options: {
    surges: { description: 'how alerts above the base are spread', default: 'uniform', choices: Object.keys(OFFSETS) },
    scale: {
      description: 'volume of alerts; 1 needs about 32 analysts',
      default: 1,
      min: 0.01,
      max: 20,
      fractional: true,
    },
    weeks: { description: 'weeks in the period', default: 2, min: 1, max: 6 },
    wrap: {
      description: 'the roster repeats, so the rest rules run on from its last day to its first',
      default: false,
    },
  },
  generate(random, { surges, scale, weeks, wrap }) {
    const days = Array.from({ length: 7 * weeks }, (_, day) => `${WEEKDAYS[day % 7]}${Math.floor(day / 7) + 1}`);
    return {
      days,
      shifts: [
        { name: 'redEye', startHour: 0, bonus: 0.05 },
        { name: 'day', startHour: 8, bonus: 0 },
        { name: 'night', startHour: 16, bonus: 0 },
      ],
      levels: [
        { name: 'junior', salary: 1500 * weeks, rate: 40, minShare: 0.25, barredShifts: [] },
        { name: 'senior', salary: 2000 * weeks, rate: 60, minShare: 0.25, barredShifts: [] },
        { name: 'principal', salary: 3000 * weeks, rate: 80, minShare: 0.2, barredShifts: ['redEye'] },
      ],
      ratioRules: [
        { level: 'junior', allowance: 0, per: { senior: 3, principal: 6 } },
        // The allowance alone staffs the red-eyes, so it must grow with them.
        { level: 'senior', allowance: Math.ceil(4 * Math.max(1, scale)), per: { principal: 5 } },
      ],
      workRules: {
        wrap,
        daysPerWeek: 7,
        shiftsPerWeek: 5,
        minHoursBetweenStarts: 24,
        maxConsecutiveDays: 5,
        weekends: Array.from({ length: weeks }, (_, week) =>
          week < weeks - 1 ? [days[7 * week + 6], days[7 * week + 7]] : [days[0], days[7 * week + 6]],
        ),
        maxWeekendsWorked: Math.ceil(weeks / 2),
        shiftLimits: [{ shift: 'redEye', perWeek: 2, perPeriod: Math.ceil(1.5 * weeks) }],
      },
      onCall: { rate: 60, cost: { redEye: 840, day: 800, night: 800 } },
      demand: days.flatMap((day, index) =>
        Object.entries(BASE_RANGES).map(([shift, ranges]) => {
          const [low, high] = ranges[DAY_KINDS[index % 7]];
          const base = random.integer(low, high);
          const alerts = OFFSETS[surges].map((offset) => Math.round(scale * (base + offset)));
          return { day, shift, baseScenario: 0, alerts, weights: [...WEIGHTS] };
        }),
      ),
    };
  },
};
