const DAY = 1440;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY];

/** An axis that runs from one round value to another. */
export class Scale {
  readonly ticks: readonly number[];
  private readonly from: number;
  private readonly to: number;

  /** It takes in all the values that are finite, in about `steps` steps or fewer. */
  constructor(values: readonly number[], steps: number, kind: 'number' | 'whole' | 'clock' = 'number') {
    const [least, most] = extent(values);
    const isPoint = most - least <= 1e-9 * Math.abs(most);
    const rough = (isPoint ? Math.abs(most) / 100 || 1 : most - least) / steps;
    const step = kind === 'clock' ? clockStep(rough) : roundStep(kind === 'whole' ? Math.max(1, rough) : rough);
    const first = Math.floor(least / step + 1e-9) - Number(isPoint && least !== 0);
    const last = Math.max(first + 1, Math.ceil(most / step - 1e-9) + Number(isPoint));
    this.ticks = Array.from({ length: last - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(15)));
    [this.from, this.to] = [first * step, last * step];
  }

  /** Where a value lies, if the axis runs from `start` to `end`. One that is far off the scale is brought near it. */
  place(value: number, start: number, end: number): number {
    const share = Math.min(2, Math.max(-1, (value - this.from) / (this.to - this.from) || 0));
    return rounded(start + share * (end - start));
  }
}

/** The least and the most of the values that can be drawn, or two zeros. */
export function extent(values: readonly number[]): [number, number] {
  const finite = values
    .filter((value) => Math.abs(value) < 1e300)
    .map((value) => (Math.abs(value) < 1e-300 ? 0 : value));
  if (finite.length === 0) return [0, 0];
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

/** A coordinate, without digits that nobody could see. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function clockStep(least: number): number {
  return CLOCK_STEPS.find((step) => step >= least) ?? DAY * roundStep(least / DAY);
}
