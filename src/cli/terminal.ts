/** Names from a user's file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

export function printLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  stream.write(printable(lines.map((line) => `${line}\n`).join('')));
}

export function formatCost(value: number | null, decimals = 4): string {
  if (value === null) return '-';
  return String(Math.abs(value) < 1 ? Number(value.toPrecision(6)) : Number(value.toFixed(decimals)));
}

export function formatGap(gap: number | null): string {
  if (gap === null) return '-';
  return gap > 0 && gap < 5e-5 ? '<0.01%' : `${(100 * gap).toFixed(2)}%`;
}
