/** Solves on two threads with each engine, and tells how many threads were started. */
import { readFileSync } from 'node:fs';
import { solveInstance } from 'branch-and-price';
import { model } from 'branch-and-price/models/technicians';

const instance = model.readInstance(JSON.parse(readFileSync('technicians.json', 'utf8')));
for (const lp of ['highs', 'glpk']) {
  let threads = 0;
  process.on('worker', () => threads++);
  const { status, objective } = await solveInstance(model, instance, { threads: 2, lp });
  console.log(JSON.stringify({ status, objective, threads }));
}
