import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Starts a Node program. The promise has the process as `child`, and gives its exit code and output. */
export function node(...args) {
  let child: unknown;
  const done = new Promise((resolve) => {
    child = execFile(process.execPath, args, { maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
  return Object.assign(done, { child });
}

export const bnp = (...args) => node('dist/bin/bnp.js', ...args);

/** Gives paths in a folder that goes when the test file is done, and writes the content if there is any. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bnp-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
