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
  return digitsText(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));
}

/** As `numberText`, but never under the value (`up`) or never over it, so that a limit stays true as it is written. */
export function limitText(value: number, direction: 'up' | 'down'): string {
  if (value === 0) return '0';
  const unit = Math.abs(value) < 1 ? 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2) : 0.01;
  const units = Number((value / unit).toPrecision(15));
  return numberText(unit * (direction === 'up' ? Math.ceil(units) : Math.floor(units)));
}

/** Writes the values of one column, so that their decimal points line up. */
export function columnFormat(column: readonly (string | number)[]): (value: string | number) => string {
  const numbers = column.filter((value) => typeof value === 'number');
  const hasCents = !numbers.every(Number.isInteger) && numbers.some((value) => Math.abs(value) >= 1);
  return (value) => {
    if (typeof value === 'string') return value;
    return hasCents ? withCommas((Number(value.toFixed(2)) + 0).toFixed(2)) : numberText(value);
  };
}

/** Every digit, with commas between the thousands. */
export function digitsText(value: number): string {
  return withCommas(String(value));
}

function withCommas(digits: string): string {
  return digits.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
