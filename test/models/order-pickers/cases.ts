import { model } from '../../../models/order-pickers/index.js';

const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const stretch = (random) => ({ maxStretch: random.integer(3, 8), breakLength: random.integer(1, 3) });

function breakTimes(random, length) {
  const window = () => {
    const start = random.integer(1, 18);
    return { start, end: start + length + random.integer(0, 3) };
  };
  const starts = { breakStarts: list(random.integer(0, 5), () => random.integer(1, 20)) };
  const windows = { breakWindows: list(random.integer(1, 4), window) };
  return random.pick([starts, windows, { ...starts, ...windows }]);
}

function windowed(random) {
  const type = stretch(random);
  return { ...type, ...breakTimes(random, type.breakLength) };
}

function tiered(random, withTimes) {
  const types = [{ maxStretch: random.integer(3, 5), breakLength: 1 }];
  for (let more = random.integer(1, 2); more > 0; more--) {
    const { maxStretch, breakLength } = types.at(-1);
    types.push({ maxStretch: maxStretch + random.integer(0, 6), breakLength: breakLength + random.integer(0, 2) });
  }
  const [first, ...longerBreaks] = types.map((type) =>
    withTimes && random.next() < 0.7 ? { ...type, ...breakTimes(random, type.breakLength) } : type,
  );
  return { ...first, longerBreaks };
}

function scheduled(random, slack) {
  let free = 1;
  const scheduledBreaks = list(random.integer(1, 3), () => {
    const entry = { after: free + slack + random.integer(0, 5), length: random.integer(1, 2), slack };
    free = entry.after + slack + entry.length;
    return entry;
  });
  return { scheduledBreaks };
}

function fullTimers(random) {
  const contract = (id) => ({
    id,
    count: 1,
    length: random.integer(5, 12),
    starts: list(2, () => random.integer(0, 12)),
  });
  return { fullTimers: list(random.integer(1, 2), contract) };
}

function equipment(random, periods) {
  return { equipment: random.next() < 0.5 ? random.integer(1, 2) : list(periods, () => random.pick([1, 2, 2, 2, 3])) };
}

const BREAK_RULES = {
  base: stretch,
  'break windows': windowed,
  'break types': (random) => tiered(random, false),
  'break types with windows': (random) => tiered(random, true),
  'fixed breaks': (random) => scheduled(random, 0),
  'flexible breaks': (random) => scheduled(random, random.integer(1, 2)),
  'split batches': (random) => ({ ...stretch(random), splitBatches: true }),
  'split batches with windows': (random) => ({ ...windowed(random), splitBatches: true }),
  'split batches with scheduled breaks': (random) => ({
    ...scheduled(random, random.integer(0, 2)),
    splitBatches: true,
  }),
};

export const VARIANTS = {
  ...BREAK_RULES,
  'full-timers': (random) => ({ ...stretch(random), ...fullTimers(random) }),
  equipment: (random, periods) => ({ ...stretch(random), ...equipment(random, periods) }),
  'all at once': (random, periods) => ({
    ...random.pick(Object.values(BREAK_RULES))(random),
    ...fullTimers(random),
    ...equipment(random, periods),
  }),
};

/** A day of 24 minutes, short enough to search minute by minute. */
export function tinyInstance(random, variant, batches) {
  const periodLength = random.pick([2, 3, 4, 6]);
  const rules = {
    horizon: 24,
    shiftStarts: [0, ...list(random.integer(1, 2), () => random.integer(3, 14))],
    periodLength,
    minPaid: random.integer(0, 10),
    maxShift: random.integer(12, 18),
    maxPickers: random.integer(2, 6),
    ...VARIANTS[variant](random, 24 / periodLength),
  };
  const longest = rules.splitBatches ? 8 : Math.min(5, rules.maxStretch ?? 4);
  const batch = (index) => {
    const [duration, earliestCompletion] = [random.integer(1, longest), random.integer(0, 15)];
    const latestCompletion = Math.max(duration, earliestCompletion) + random.integer(0, random.pick([3, 14]));
    return { id: `b${index}`, duration, earliestCompletion, latestCompletion };
  };
  return model.readInstance({ rules, batches: list(batches, batch) });
}
