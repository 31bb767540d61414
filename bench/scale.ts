import { busDays, measure, percent, rounded, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const CASES = [
  { model: 'bus-drivers', flags: '--tours 800', seconds: 60 },
  { model: 'order-pickers', flags: '--kind warehouse --batches 2000', seconds: 600 },
  { model: 'technicians', flags: '--tasks 300', seconds: 60 },
];

export async function run(context: Context): Promise<Table[]> {
  const large = CASES.filter(({ model }) => context.match?.test(model) ?? true).map(({ model, flags, seconds }) => {
    const limit = context.seconds ?? seconds;
    const {
      progress: [first],
      objective,
      lowerBound,
      gap,
      megabytes,
    } = withGenerated(model, flags, (path) => measure('solve', model, path, { 'time-limit': limit }));
    return [
      `${model} ${flags}`,
      limit,
      first?.seconds ?? '-',
      first?.objective ?? '-',
      rounded(objective),
      rounded(lowerBound),
      percent(gap),
      megabytes,
    ];
  });
  // Repairs grow as the search goes on, so one thread gets twice the time, and the two are compared at the same stage.
  const threads = busDays(context, /_250_61/).map(({ name, path }) => {
    const [one, two] = [1, 2].map(
      (threads) =>
        measure('solve', 'bus-drivers', path, {
          threads,
          method: 'lns',
          'time-limit': (2 * (context.seconds ?? 30)) / threads,
        }).stats,
    );
    return [
      name,
      ...[one, two].map(({ repairs, seconds }) => `${repairs} in ${seconds.toFixed(0)} s`),
      (two.repairs / two.seconds / (one.repairs / one.seconds)).toFixed(2),
    ];
  });
  return [
    {
      title: 'Very large generated instances',
      header: ['Instance', 'Seconds', 'First plan, s', 'Its cost', 'Plan', 'Bound', 'Gap', 'MB'],
      rows: large,
    },
    { title: 'Repairs by the number of threads', header: ['Instance', 'One', 'Two', 'Ratio of rates'], rows: threads },
  ];
}
