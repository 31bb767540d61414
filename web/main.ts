import { type Options, solveInstance } from 'branch-and-price';
import { solveInWorker } from './in-worker.js';
import { bundled } from './instances.js';
import { LiveReport } from './live-report.js';
import { readChoice } from './read-file.js';

const form = document.forms[0];
const fields = form.querySelector('fieldset') as HTMLFieldSetElement;
const status = document.querySelector('#status') as HTMLElement;
const target = (document.querySelector('#report') as HTMLElement).attachShadow({ mode: 'open' });

const choices = [...bundled];
let stopping: AbortController | undefined;
let report: LiveReport | undefined;

form.instance.append(...choices.map(({ title }) => new Option(title)));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  void solve();
});
form.stop.addEventListener('click', () => stopping?.abort());
form.save.addEventListener('click', save);
form.file.addEventListener('change', () => open(form.file.files[0]));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  if (fields.disabled) say('Stop this solve first, and then drop the file.');
  else void open(event.dataTransfer?.files[0]);
});

async function solve(): Promise<void> {
  const { title, model, load } = choices[form.instance.selectedIndex];
  const run = form.place.value === 'worker' ? solveInWorker : solveInstance;
  const options: Options<unknown> = { timeLimit: form.timeLimit.valueAsNumber, lp: form.lp.value };
  stopping = new AbortController();
  setBusy(true);
  say('Solving…');
  report = undefined;
  target.replaceChildren();
  try {
    const instance = model.readInstance(await load());
    report = new LiveReport(target, { model, instance, title });
    report.finish(await run(model, instance, { ...options, signal: stopping.signal, onEvent: report.record }));
    say(stopping.signal.aborted ? 'Stopped.' : 'Done.');
  } catch (error) {
    report?.finish();
    say(`The solve failed: ${(error as Error).message}`, 'error');
  }
  setBusy(false);
}

async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    choices.push(await readChoice(file));
    form.instance.append(new Option(file.name, undefined, false, true));
    form.requestSubmit();
  } catch (error) {
    say(`${file.name}: ${(error as Error).message}`, 'error');
  }
  // The same file, once it is mended, must count as a change.
  form.file.value = '';
}

function save(): void {
  const href = URL.createObjectURL(new Blob([report?.page ?? ''], { type: 'text/html' }));
  Object.assign(document.createElement('a'), { href, download: 'plan.html' }).click();
  URL.revokeObjectURL(href);
}

function setBusy(isBusy: boolean): void {
  fields.disabled = isBusy;
  form.stop.disabled = !isBusy;
  form.save.disabled = isBusy || !report;
}

function say(text: string, className = ''): void {
  Object.assign(status, { textContent: text, className });
}
