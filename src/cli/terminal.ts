/** Names from a user's file must not steer the terminal, start a line, or reverse the rest of one. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function printLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function warn(message: string): void {
  printLines(process.stderr, [`warning: ${message}`]);
}

/** For an error that is not the one which ends the command. */
export function printError(error: unknown): void {
  printLines(process.stderr, [`error: ${error instanceof Error ? error.message : error}`]);
}

export function formatCost(value: number | null, decimals = 4): string {
  if (value === null) return '-';
  return String(Math.abs(value) < 1 ? Number(value.toPrecision(6)) : Number(value.toFixed(decimals)));
}

export function formatGap(gap: number | null): string {
  if (gap === null) return '-';
  return gap > 0 && gap < 5e-5 ? '<0.01%' : `${(100 * gap).toFixed(2)}%`;
}
