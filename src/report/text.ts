/** Minutes from midnight as `06:40`. The hours run on past 24, as in timetables. */
export function clockTime(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const pad = (value: number) => String(value).padStart(2, '0');
  return `${minutes < 0 && whole > 0 ? '-' : ''}${pad(Math.floor(whole / 60))}:${pad(whole % 60)}`;
}
