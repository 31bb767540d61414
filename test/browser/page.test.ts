import { readFileSync } from 'node:fs';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useChromium } from '../support/chromium.js';
import { scratchFolder } from '../support/cli.js';
import { TECHNICIANS_OPTIMUM } from '../support/optima.js';

const open = useChromium();
const file = scratchFolder();
let server: unknown;

beforeAll(async () => {
  const config = {
    root: 'web',
    logLevel: 'error',
    build: { outDir: file('web') },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  server = await preview(config);
});
afterAll(() => server?.close());

async function solve(choices) {
  const page = await open(server.resolvedUrls.local[0]);
  for (const [name, value] of Object.entries(choices)) await page.selectOption(`[name=${name}]`, value);
  await page.click('[type=submit]');
  return page;
}

async function ending(page) {
  await page.locator('#status', { hasNotText: /^(Solving|Choose)/ }).waitFor();
  return page.textContent('#status');
}

async function drop(page, name, bytes) {
  await page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, [...bytes]],
  );
}

const PROVED = new RegExp(`the best possible.*costs ${TECHNICIANS_OPTIMUM.toFixed(2)}`);

test.each([
  ['worker', 'highs'],
  ['worker', 'glpk'],
  ['page', 'highs'],
  ['page', 'glpk'],
])('proves the optimum in the %s with %s', async (place, lp) => {
  const page = await solve({ instance: 'technicians.json', place, lp });
  expect(await ending(page)).toBe('Done.');
  expect(await page.textContent('.finding')).toMatch(PROVED);
  expect(await page.locator('.map').count()).toBe(3);
});

test.each(['bus-drivers', 'order-pickers', 'cyber-shifts'])('solves the bundled instance of %s', async (name) => {
  const page = await solve({ instance: `${name}.json` });
  expect(await ending(page)).toBe('Done.');
  expect(await page.textContent('.finding')).toContain('the best possible.');
});

test.each(['worker', 'page'])(
  'draws better plans as they come in the %s, and keeps the last when stopped',
  async (place) => {
    const page = await solve({ instance: 'A larger day of 40 buses', place });
    const cost = page.locator('.facts div', { hasText: 'Cost' }).locator('dd');
    const first = await cost.textContent();
    await cost.filter({ hasNotText: first }).waitFor();
    expect(await page.textContent('.finding')).toContain('goes on');
    await page.click('[name=stop]');
    expect(await ending(page)).toBe('Stopped.');
    expect(await page.textContent('.finding')).toMatch(/keeps every rule.*was interrupted/);
    const [before, after] = [first, await cost.textContent()].map((text) => Number(text.replace(',', '')));
    expect(after).toBeLessThan(before);
    expect(await page.locator('.lane').count()).toBeGreaterThan(30);
  },
);

test('ends a worker that does not hear the request to stop, and keeps its last plan', async () => {
  const page = await solve({ instance: 'A larger day of 40 buses' });
  await page.locator('.lane').first().waitFor();
  await page.evaluate(() => Object.assign(Worker.prototype, { postMessage() {} }) && undefined);
  const closed = new Promise((resolve) => page.workers()[0].on('close', resolve));
  await page.click('[name=stop]');
  expect(await ending(page)).toBe('Stopped.');
  expect(await page.textContent('.finding')).toMatch(/keeps every rule.*was interrupted/);
  await closed;
});

test('solves a dropped file, even in UTF-16, and saves its report', async () => {
  const page = await open(server.resolvedUrls.local[0]);
  await drop(page, '<b>week.json', Buffer.from(`\ufeff${readFileSync('instances/technicians.json')}`, 'utf16le'));
  expect(await ending(page)).toBe('Done.');
  expect(await page.textContent('h1')).toBe('<b>week.json');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('[name=save]')]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(PROVED);
});

test('says why it cannot read a dropped file', async () => {
  const page = await open(server.resolvedUrls.local[0]);
  await drop(page, 'day.json', Buffer.from('{"legs": 3}'));
  expect(await ending(page)).toMatch(/^day.json: no model can read it.\nAs bus-drivers: legs: expected array, found 3/);
});
