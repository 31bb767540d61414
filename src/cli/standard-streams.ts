/** What becomes of a write to standard output or standard error that fails. */
import { fstatSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hasCode, writingTo } from '../io/write-faults.js';

let fault: unknown;

/** No such failure ends the work. */
export function guardStandardStreams(): void {
  const { stdout, stderr } = process;
  stderr.on('error', () => {});
  stdout.on('error', (error) => {
    // A reader such as `head` may close the pipe early.
    if (!hasCode(error, 'EPIPE')) fault ??= error;
  });
  if (!fstatSync(stdout.fd).isFile()) return;
  // Node's own stream writes to a file once, and drops in silence whatever the disk had no room for.
  stdout._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(stdout.fd, chunk);
    } catch (error) {
      fault ??= error;
    }
    done();
  };
}

/** Fails if some output was lost since the last call. */
export async function checkStandardOutput(): Promise<void> {
  await nextTurn();
  const error = fault;
  fault = undefined;
  writingTo('standard output', () => {
    if (error) throw error;
  });
}
