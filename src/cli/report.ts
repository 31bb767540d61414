import { basename, extname, resolve } from 'node:path';
import { InputError } from '../problem/errors.js';
import type { History } from '../report/history.js';
import type { Subject } from '../report/page.js';
import { deliverFile } from './delivery.js';
import { checkOutput, type Inputs, type OtherPaths } from './overwrite.js';

/** The page named by `--report`. */
export interface ReportFile {
  readonly record: History['record'];
  write(instance: unknown, subject: Subject<unknown>): void;
}

/** Fails before any work is done if the file could not take the page. */
export async function openReport(
  path: string | undefined,
  inputs: Inputs,
  others: OtherPaths,
): Promise<ReportFile | undefined> {
  if (path === undefined) return undefined;
  if (path === '' || !/^(\.html?)?$/i.test(extname(path))) {
    throw new InputError(`--report ${path}: the report is an HTML page; name a .html file`);
  }
  checkOutput('--report', path, inputs, others);
  const { model, instancePath } = inputs;
  const { History, reportPage } = await import('../report/index.js');
  const history = new History();
  return {
    record: history.record,
    write(instance, subject) {
      const title = titleOf(instance, basename(resolve(instancePath)));
      const page = reportPage({ model, instance, title, ...subject, ...(subject.result && { history }) });
      deliverFile(path, page, isReport);
    },
  };
}

function isReport(text: string): boolean {
  return text.includes('<body><main class="report">') && text.includes(`content="default-src &#39;none&#39;;`);
}

/** An instance's own name can say more than its file's, such as which day of a feed it is. */
function titleOf(instance: unknown, fileName: string): string {
  const name = (instance as { name?: unknown } | null)?.name;
  if (typeof name !== 'string' || fileName.includes(name)) return fileName;
  return name.includes(fileName) ? name : `${fileName}: ${name}`;
}
