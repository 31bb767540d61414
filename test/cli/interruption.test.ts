import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { bnp, node, scratchFolder } from '../support/cli.js';

const file = scratchFolder();

/** Sends the signal again as soon as the first has been taken, as a parent does that passes it on. */
function interruptTwice({ child }, signal) {
  child.kill(signal);
  for (const delay of [1, 5, 20]) setTimeout(() => child.kill(signal), delay);
}

test.skipIf(process.platform === 'win32').each([
  ['solve', 'SIGINT', 'interrupted'],
  ['solve', 'SIGTERM', 'interrupted'],
  ['batch', 'SIGINT', 'not finished'],
])('%s reports after a %s and its echo', async (command, signal, words) => {
  const marker = file(`${command}-${signal}`);
  const instance = file('slow.json', JSON.stringify({ items: 3, marker, hangs: true }));
  const running = bnp(command, 'test/cli/sets.js', instance, '--threads', '1', '--out', `${marker}-out`);
  await vi.waitUntil(() => existsSync(marker), { timeout: 60_000 });
  interruptTwice(running, signal);
  expect(await running).toMatchObject({ code: 0, stdout: expect.stringContaining(words) });
});

test.skipIf(process.platform === 'win32')('a second Ctrl-C ends a process that hangs after the first', async () => {
  const program = `
    import { once } from 'node:events';
    import { untilInterrupted } from './dist/src/cli/interruption.js';
    setInterval(() => {}, 1000);
    await untilInterrupted(async (signal) => {
      console.log('working');
      await once(signal, 'abort');
      console.log('stopping');
      for (;;);
    });`;
  const { child } = node('--input-type=module', '--eval', program);
  for (let presses = 0; presses < 2; presses++) {
    await once(child.stdout, 'data');
    child.kill('SIGINT');
  }
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});
