import { type Listed, listed, type Measured, measure, percent, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

/** The other models, on one thread. */
export async function run(context: Context): Promise<Table[]> {
  const solve = (model: string, path: string, seconds: number, gap = 0) =>
    measure('solve', model, path, { threads: 1, gap, 'time-limit': context.seconds ?? seconds });
  const onFiles = (model: string, files: Listed[], seconds: number, gap?: number) =>
    files.map(({ path }) => solve(model, path, seconds, gap));
  const onDraws = (model: string, draws: string[], seconds: number, gap?: number) =>
    draws
      .map((flags, k) => `${flags} --seed ${k + 1}`)
      .filter((flags) => context.match?.test(`${model} ${flags}`) ?? true)
      .map((flags) => withGenerated(model, flags, (path) => solve(model, path, seconds, gap)));
  const testBed = (size: number) =>
    listed(context, 'order-pickers/testbed', 'order-pickers/testbed', new RegExp(`^\\w-\\w+-${size}-`));
  const pickerClasses = ['uniform', 'exponential'].flatMap((durations) =>
    [45, 75, 105].flatMap((mean) =>
      [1, 2, 3, 4, 5, 6].map(
        (structure) =>
          `--durations ${durations} --mean-duration ${mean} --structure ${structure}${structure % 2 ? ' --waved' : ''}`,
      ),
    ),
  );

  const sets: [string, Measured[]][] = [
    ['Order pickers, test bed, 40 batches', onFiles('order-pickers', testBed(40), 30)],
    ['Order pickers, fresh draws, 40 batches, 10 s', onDraws('order-pickers', pickerClasses, 10)],
    ['Order pickers, test bed, 80 batches', onFiles('order-pickers', testBed(80), 60)],
    ['Order pickers, test bed, 160 batches', onFiles('order-pickers', context.long ? testBed(160) : [], 300)],
    ['Technicians, all files', onFiles('technicians', listed(context, 'technicians', 'technicians', /./), 60)],
    ['Technicians, fresh draws, 31 tasks', onDraws('technicians', Array(5).fill('--tasks 31 --technicians 6'), 60)],
    ['Technicians, fresh draws, 75 tasks', onDraws('technicians', Array(3).fill('--tasks 75 --technicians 18'), 120)],
    ...[0.005, 0.0015].map((gap): [string, Measured[]] => [
      `Cyber shifts, paper-sized, to a gap of ${percent(gap)}`,
      onFiles('cyber-shifts', listed(context, 'cyber-shifts', 'cyber-shifts', /^\w+-\d$/), 60, gap),
    ]),
  ];
  const rows = sets.flatMap(([name, results]) => {
    if (results.length === 0) return [];
    const walls = results.map(({ wall }) => wall);
    const proved = results.filter(({ stopReason }) => stopReason === 'solved').length;
    const mean = walls.reduce((sum, wall) => sum + wall, 0) / walls.length;
    return [
      [
        name,
        `${proved} of ${results.length}`,
        mean.toFixed(1),
        Math.max(...walls).toFixed(1),
        percent(Math.max(...results.map(({ gap }) => gap ?? 0))),
      ],
    ];
  });
  return [
    { title: 'The other models on one thread', header: ['Set', 'Proved', 'Mean, s', 'Longest, s', 'Widest gap'], rows },
  ];
}
