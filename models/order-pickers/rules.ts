/** The checker. It reads the times that a solution states, and shares nothing with the pricer. */
import type { Verdict } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkScheduledBreaks, checkStretches, period, type ShiftReport } from './break-rules.js';
import { breakTypes } from './break-types.js';
import type { Batch, Instance, Rules, Shift, Solution, Task } from './schema.js';
import type { RuleName, Violation } from './violation.js';

/** Gets the marks of the picture that the violation concerns. */
type Report = (rule: RuleName, message: string, ...marks: string[]) => void;

export function paidMinutes(rules: Rules, { contract, start, end }: Shift): number {
  return contract === undefined ? Math.max(rules.minPaid, end - start) : 0;
}

export function pickingMinutes({ tasks }: { readonly tasks: readonly Task[] }): number {
  return tasks.reduce((sum, task) => sum + (task.break ? 0 : task.end - task.start), 0);
}

export function check({ rules, batches }: Instance, { shifts }: Solution): Verdict {
  const violations: Violation[] = [];
  const report: Report = (rule, message, ...marks) => violations.push({ rule, message, marks });
  const byId = new Map(batches.map((batch) => [String(batch.id), batch]));
  const picks = new Map<Batch, number>();
  shifts.forEach((shift, index) => {
    const reportHere: ShiftReport = (rule, message, ...tasks) => {
      const marks = tasks.map((task) => `shift ${index} task ${shift.tasks.indexOf(task)}`);
      report(rule, `shift ${shift.name ?? index}: ${message}`, `shift ${index}`, ...marks);
    };
    checkHours(rules, shift, reportHere);
    checkOrder(shift, reportHere);
    if (rules.scheduledBreaks) checkScheduledBreaks(rules.scheduledBreaks, shift, reportHere);
    else checkStretches(breakTypes(rules), shift, reportHere);
    for (const pieces of jobsOf(rules, shift)) {
      const batch = byId.get(String(pieces[0].batch));
      if (!batch) {
        reportHere('unknownId', `there is no batch ${pieces[0].batch}`, pieces[0]);
        continue;
      }
      checkBatch(batch, pieces, reportHere);
      picks.set(batch, (picks.get(batch) ?? 0) + 1);
    }
  });
  for (const batch of batches) {
    const times = picks.get(batch) ?? 0;
    if (times !== 1) report('cover', `batch ${batch.id} is picked ${times} times; expected once`, `batch ${batch.id}`);
  }
  checkStaff(rules, shifts, report);
  checkEquipment(rules, shifts, report);
  return { objective: shifts.reduce((sum, shift) => sum + paidMinutes(rules, shift), 0), violations };
}

function checkHours(rules: Rules, { contract, start, end }: Shift, report: ShiftReport): void {
  if (contract !== undefined) {
    const terms = rules.fullTimers.find(({ id }) => String(id) === String(contract));
    if (!terms) report('unknownId', `there is no contract ${contract}`);
    else if (!terms.starts.includes(start) || end - start !== terms.length) {
      const expected = `${terms.length} minutes from ${terms.starts.map(clockTime).join(' or ')}`;
      report('contract', `it runs ${period(start, end)}; contract ${contract} has ${expected}`);
    }
    return;
  }
  const { shiftStarts, periodLength, horizon, maxShift } = rules;
  if (!shiftStarts.includes(start))
    report('shiftStarts', `it starts at ${clockTime(start)}; expected ${shiftStarts.map(clockTime).join(' or ')}`);
  if (end <= start || end % periodLength !== 0) {
    report(
      'periodLength',
      `it ends at ${clockTime(end)}; expected a multiple of ${periodLength} minutes, after ${clockTime(start)}`,
    );
  }
  if (end > horizon) report('horizon', `it ends at ${clockTime(end)}, after the horizon, ${clockTime(horizon)}`);
  if (end - start > maxShift) report('maxShift', `it lasts ${end - start} minutes; the most is ${maxShift}`);
}

function checkOrder({ start, end, tasks }: Shift, report: ShiftReport): void {
  tasks.forEach((task, index) => {
    const subject = `${task.break ? 'a break' : `batch ${task.batch}`} runs ${period(task.start, task.end)}`;
    if (task.end <= task.start) report('order', `${subject}; it must end after it starts`, task);
    if (task.start < start || task.end > end)
      report('withinShift', `${subject}, but the shift ${period(start, end)}`, task);
    if (index > 0 && task.start < tasks[index - 1].end) {
      report(
        'order',
        `${subject}, but the previous task ends at ${clockTime(tasks[index - 1].end)}`,
        tasks[index - 1],
        task,
      );
    }
  });
}

/** Each batch's pieces. Where batches may be split, pieces belong together if breaks alone lie between them. */
function jobsOf({ splitBatches }: Rules, { tasks }: Shift): Task[][] {
  const jobs: Task[][] = [];
  tasks.forEach((task, index) => {
    if (task.break) return;
    const job = jobs.at(-1);
    if (splitBatches && job && tasks[index - 1].break && String(job[0].batch) === String(task.batch)) job.push(task);
    else jobs.push([task]);
  });
  return jobs;
}

function checkBatch(batch: Batch, pieces: readonly Task[], report: ShiftReport): void {
  const { id, duration, earliestCompletion, latestCompletion } = batch;
  const minutes = pieces.reduce((sum, { start, end }) => sum + end - start, 0);
  if (minutes !== duration) report('duration', `batch ${id} gets ${minutes} minutes; it takes ${duration}`, pieces[0]);
  const last = pieces[pieces.length - 1];
  const { end } = last;
  if (end < earliestCompletion || end > latestCompletion) {
    report(
      'window',
      `batch ${id} is completed at ${clockTime(end)}; its window is ${period(earliestCompletion, latestCompletion)}`,
      last,
    );
  }
}

function checkStaff({ maxPickers, fullTimers }: Rules, shifts: readonly Shift[], report: Report): void {
  let pickers = shifts.filter(({ contract }) => contract === undefined).length;
  for (const { id, count } of fullTimers) {
    const used = shifts.filter(({ contract }) => contract !== undefined && String(contract) === String(id)).length;
    if (used > count)
      report('fullTimers', `contract ${id} has ${used} shifts, and only ${count} pickers`, `contract ${id}`);
    pickers += count;
  }
  if (pickers > maxPickers) report('maxPickers', `the day has ${pickers} pickers; the most is ${maxPickers}`);
}

function checkEquipment({ equipment, horizon, periodLength }: Rules, shifts: readonly Shift[], report: Report): void {
  if (equipment === undefined) return;
  for (let from = 0; from < horizon; from += periodLength) {
    const to = from + periodLength;
    const cap = Array.isArray(equipment) ? equipment[from / periodLength] : equipment;
    const present = shifts.filter(({ start, end }) => start < to && end > from).length;
    if (present > cap)
      report('equipment', `${present} pickers are present ${period(from, to)}; the most is ${cap}`, `period ${from}`);
  }
}
