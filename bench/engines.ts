import { busDays, measure, rounded } from './process.js';
import type { Context, Table } from './suite.js';

export async function run(context: Context): Promise<Table[]> {
  const rows = busDays(context, context.long ? /_(10_3|20_6|40_16)$/ : /_(10_3|20_6)$/).map(({ name, path }) => {
    const [highs, glpk] = ['highs', 'glpk'].map(
      (lp) => measure('bound', 'bus-drivers', path, { lp, threads: 1, 'time-limit': 600 }).stats,
    );
    const perSolve = ({ lpSeconds, lpSolves }: typeof highs) => (1000 * lpSeconds) / lpSolves;
    const ratios = [perSolve(glpk) / perSolve(highs), glpk.seconds / highs.seconds].map((ratio) => ratio.toFixed(1));
    return [name, rounded(highs.rootBound), rounded(glpk.rootBound), perSolve(highs).toFixed(1), ...ratios];
  });
  const header = [
    'Instance',
    'Bound, HiGHS',
    'Bound, GLPK',
    'ms an LP, HiGHS',
    'GLPK ÷ HiGHS, an LP',
    'GLPK ÷ HiGHS, the root',
  ];
  return [{ title: 'The LP engines on a root', header, rows }];
}
