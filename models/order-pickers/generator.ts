/** Days drawn after Rijal, Bijvank, Goel and de Koster: their test bed (section 6.1) and their warehouse (6.3). */
import { InputError, type InstanceGenerator, type Random } from '../../src/index.js';
import { DAY, MOST_BATCHES } from './schema.js';

type Values = {
  kind: string;
  batches: number;
  departures: number;
  meanDuration: number;
  durations: string;
  waved: boolean;
  structure: number;
  breaks: string;
};

/** When a truck's batches must be completed. */
interface Window {
  readonly earliestCompletion: number;
  readonly latestCompletion: number;
}

const SHIFTS = { horizon: DAY, periodLength: 60, maxShift: 540 };
const DEPARTURE_GAP = 30;
const LOADING = 15;
const WAREHOUSE_LANES = 53;
const MOST_DRAWS = 10_000;

export const generator: InstanceGenerator<Values> = {
  options: {
    kind: { description: 'the kind of day', default: 'testbed', choices: ['testbed', 'warehouse'] },
    batches: { description: 'batches: 4 a truck, or 8 in a warehouse', default: 40, min: 1, max: MOST_BATCHES },
    departures: { kinds: ['testbed'], description: 'trucks a lane', default: 10, min: 1, max: 20 },
    meanDuration: { kinds: ['testbed'], description: 'mean minutes a batch', default: 75, min: 16, max: 105 },
    durations: {
      kinds: ['testbed'],
      description: "the distribution of the batches' minutes",
      default: 'uniform',
      choices: ['uniform', 'exponential'],
    },
    waved: { kinds: ['testbed'], description: 'all lanes share their deadlines', default: false },
    structure: { kinds: ['testbed'], description: 'shift starts and minimum pay', default: 5, min: 1, max: 6 },
    breaks: {
      description: 'the stretch rule, or three scheduled breaks that are fixed or may move by 15 minutes',
      default: 'stretch',
      choices: ['stretch', 'fixed', 'flexible'],
    },
  },
  generate(random, values) {
    const { rules, stretch, batches } = (values.kind === 'testbed' ? drawTestBed : drawWarehouse)(random, values);
    return {
      rules: { ...SHIFTS, ...rules, ...(values.breaks === 'stretch' ? stretch : scheduled(values.breaks)) },
      batches: batches.slice(0, values.batches).map((batch, index) => ({ id: `b${index + 1}`, ...batch })),
    };
  },
};

function scheduled(kind: string): object {
  const slack = kind === 'flexible' ? 15 : 0;
  const scheduledBreaks = [
    { after: 120, length: 15, slack },
    { after: 210, length: 30, slack },
    { after: 360, length: 15, slack },
  ];
  return { scheduledBreaks };
}

function drawTestBed(random: Random, { batches, departures, meanDuration, durations, waved, structure }: Values) {
  const spacing = structure <= 3 ? 480 : 240;
  const shiftStarts = times(DAY / spacing, (k) => k * spacing);
  const drawLane = () =>
    redraw(
      () => windowsOf(times(departures, () => random.integer(120, DAY - LOADING))),
      (lane) => lane.every((window) => canServe(shiftStarts, window, meanDuration + 15)),
    );
  const shared = drawLane();
  const trucks = times(Math.ceil(batches / 4 / departures), () => (waved ? shared : drawLane())).flat();
  const drawDuration = () =>
    durations === 'uniform'
      ? random.integer(meanDuration - 15, meanDuration + 15)
      : Math.min(330, Math.max(1, Math.round(-meanDuration * Math.log(1 - random.next()))));
  return {
    rules: {
      shiftStarts,
      minPaid: [480, 360, 240][(structure - 1) % 3],
      maxPickers: Math.max(100, Math.ceil(batches / 2)),
    },
    stretch: { maxStretch: 330, breakLength: 45 },
    batches: trucks.flatMap((window) =>
      times(4, () => ({
        duration: redraw(drawDuration, (minutes) => canServe(shiftStarts, window, minutes)),
        ...window,
      })),
    ),
  };
}

function drawWarehouse(random: Random, { batches }: Values) {
  const shiftStarts = [0, 480, 540];
  const trucks = Math.ceil(batches / 8);
  const lanes = Math.max(WAREHOUSE_LANES, Math.ceil(trucks / 5));
  const drawDeadline = (): number => {
    const draw = random.next();
    return draw < 0.3 ? random.integer(300, 420) : draw < 0.6 ? random.integer(600, 720) : random.integer(120, 1080);
  };
  const drawWindows = (): Window[] => {
    const deadlines = times(trucks, drawDeadline).sort((a, b) => a - b);
    return times(lanes, (lane) => windowsOf(deadlines.filter((_, truck) => truck % lanes === lane))).flat();
  };
  const windows = redraw(drawWindows, (all) => all.every((window) => canServe(shiftStarts, window, 72)));
  return {
    rules: { shiftStarts, minPaid: 360, maxPickers: Math.max(10, Math.ceil(batches / 4)) },
    stretch: { maxStretch: 120, breakLength: 20 },
    batches: windows.flatMap((window) =>
      times(8, () => ({ duration: random.integer(5, 36) + random.integer(5, 36), ...window })),
    ),
  };
}

/** A lane takes a truck's batches once the previous truck is loaded. */
function windowsOf(deadlines: number[]): Window[] {
  let previous = -Infinity;
  return deadlines
    .sort((a, b) => a - b)
    .map((deadline) => {
      const earliestCompletion = Math.max(0, previous + LOADING);
      previous = Math.max(deadline, previous + DEPARTURE_GAP);
      return { earliestCompletion, latestCompletion: previous };
    });
}

function canServe(
  starts: readonly number[],
  { earliestCompletion, latestCompletion }: Window,
  minutes: number,
): boolean {
  const fits = (start: number) =>
    Math.max(start + minutes, earliestCompletion) <= Math.min(latestCompletion, start + SHIFTS.maxShift);
  return latestCompletion <= DAY && starts.some(fits);
}

function redraw<Value>(draw: () => Value, isGood: (value: Value) => boolean): Value {
  for (let attempt = 0; attempt < MOST_DRAWS; attempt++) {
    const value = draw();
    if (isGood(value)) return value;
  }
  throw new InputError('no draw gave windows that the shifts can serve; ask for fewer departures or shorter batches');
}

function times<Value>(count: number, make: (index: number) => Value): Value[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
