/** Minutes from midnight as `06:40`. The hours run on past 24, as in timetables. */
export function clockTime(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const pad = (value: number) => String(value).padStart(2, '0');
  return `${minutes < 0 && whole > 0 ? '-' : ''}${pad(Math.floor(whole / 60))}:${pad(whole % 60)}`;
}

/** A length of time as `6:40`. */
export function hoursAndMinutes(minutes: number): string {
  return clockTime(minutes).replace(/^(-?)0(?=\d)/, '$1');
}

/** A number for a person, as `14,417.25`: with two decimals at most, or three digits if it is under 1. */
export function numberText(value: number): string {
  if (!(Math.abs(value) < 1e15)) return value.toPrecision(6);
  const rounded = Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2));
  return String(rounded).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
