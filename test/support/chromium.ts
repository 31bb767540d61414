import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

/** Without these, Chromium calls home. */
const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

/** Gives a function that opens a URL in a new tab. The test fails if that tab throws an error or opens a dialog. */
export function useChromium() {
  let browser: unknown;
  beforeAll(async () => {
    const name = process.env.BNP_CHROMIUM ?? 'chromium';
    const executablePath = process.env.PATH.split(delimiter)
      .map((folder) => resolve(folder, name))
      .find(existsSync);
    if (!executablePath) throw new Error(`${name} is not on the PATH; install it, or name a browser in BNP_CHROMIUM`);
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const page = await browser.newPage(options);
    const faults = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
