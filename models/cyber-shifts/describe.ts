import { costsOf, onCallUse } from './rules.js';
import type { Instance, Solution } from './schema.js';

/** The costs, the roster with a line for each pattern, and the expected calls of each shift. */
export function describe(instance: Instance, { staff }: Solution): string[] {
  const { days, shifts, levels } = instance;
  const { salaries, bonuses, onCall } = costsOf(instance, staff);
  const hired = levels.map(
    ({ name }) => `${staff.reduce((sum, { level, count }) => sum + (level === name ? count : 0), 0)} ${name}`,
  );
  const uses = onCallUse(instance, staff);
  const calls = shifts.map(({ name }) => [
    name,
    ...days.map((day) => uses.find((use) => use.day === day && use.shift === name)?.expectedCalls.toFixed(2) ?? ''),
  ]);
  const roster = staff.map(({ level, count, pattern }) => [
    `${count} ${level}`,
    ...pattern.map((shift) => shift ?? '-'),
  ]);
  return [
    `Staff: ${hired.join(', ')}`,
    `Salaries ${salaries.toFixed(2)}, bonuses ${bonuses.toFixed(2)}, expected on-call ${onCall.toFixed(2)}`,
    '',
    ...aligned([['Roster', ...days], ...roster, [], ['Expected calls', ...days], ...calls]),
  ];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join(' ')
      .trimEnd(),
  );
}
