import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Random } from '../../src/index.js';
import { reportPage } from '../../src/report/index.js';
import { bundled, HOSTILE, MODELS } from '../report/plans.js';
import { useChromium } from '../support/chromium.js';
import { scratchFolder } from '../support/cli.js';
import { unhurried } from '../support/random.js';

const open = useChromium();
const file = scratchFolder();
const [busDrivers] = MODELS;

const show = (report) => open(pathToFileURL(file('plan.html', reportPage(report))).href, { offline: true });
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
const pagesOf = async (page) =>
  (await page.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g).length;

/** A plan of so many shifts: the first ones of a first plan, on an instance of their legs. */
function dayOf(count) {
  const data = busDrivers.generator.generate(new Random(1), { tours: count, positions: 10 });
  const { problem, toSolution } = busDrivers.formulate(busDrivers.readInstance(data));
  const shifts = toSolution(problem.start(unhurried())).shifts.slice(0, count);
  const kept = shifts.flatMap(({ legs }) => legs);
  const instance = busDrivers.readInstance({ ...data, legs: kept.map((leg) => data.legs[leg]) });
  return {
    model: busDrivers,
    instance,
    solution: { shifts: shifts.map(({ legs }) => ({ legs: legs.map((leg) => kept.indexOf(leg)) })) },
  };
}

test.each([
  [12, 2],
  [340, 12],
])('%i shifts stand at their times on the axis, and print on at most %i pages', async (count, mostPages) => {
  const report = dayOf(count);
  const page = await show(report);
  expect(await page.textContent('.finding')).toContain('keeps every rule');
  expect(await page.locator('.lane').count()).toBe(count);
  const { ticks, legs } = await page.evaluate(() => {
    const boxes = (selector) =>
      [...document.querySelectorAll(selector)].map((element) => {
        const { left, right, height } = element.getBoundingClientRect();
        return { left, right, height, text: element.title || element.textContent };
      });
    return { ticks: boxes('.axis span'), legs: boxes('.bar[title^=Driving]') };
  });
  const [first, last] = [ticks[0], ticks.at(-1)].map(({ left, right, text }) => ({
    x: (left + right) / 2,
    time: 60 * Number.parseInt(text, 10),
  }));
  const timeAt = (x) => first.time + ((x - first.x) * (last.time - first.time)) / (last.x - first.x);
  expect(legs).toHaveLength(report.instance.legs.length);
  for (const { left, right, height, text } of legs) {
    const { start, end } = report.instance.legs[text.match(/Leg (\d+)/)[1]];
    expect(Math.max(Math.abs(timeAt(left) - start), Math.abs(timeAt(right) - end))).toBeLessThan(2);
    expect(height).toBeGreaterThan(10);
  }
  expect(await overflow(page)).toBeLessThanOrEqual(0);
  expect(await pagesOf(page)).toBeLessThanOrEqual(mostPages);
});

test('a violation links to its place, which is marked red', async () => {
  const report = dayOf(60);
  const { legs } = report.solution.shifts[59];
  report.solution.shifts[58].legs.push(legs[0]);
  const page = await show(report);
  const link = page.locator('.violations li', { hasText: 'driven 2 times' }).locator('a');
  await link.click();
  const bar = page.locator('tr:has(:target) .bar.flagged').and(page.locator(`[title*="Leg ${legs[0]} "]`));
  const seen = await bar.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const isInView = element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
    return { isInView, outline: getComputedStyle(element).outline };
  });
  expect(seen).toEqual({ isInView: true, outline: 'rgb(209, 36, 47) solid 2px' });
});

test.each(MODELS)(
  'the report on $name shows hostile names as text, fits the window and fetches nothing',
  async (model) => {
    const page = await show({ ...bundled(model, HOSTILE), title: HOSTILE });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.reload();
    expect(requests).toEqual([page.url()]);
    expect(await page.title()).toContain(HOSTILE);
    expect(await page.locator('section table:not(.costs)').first().textContent()).toContain(HOSTILE);
    expect(await page.locator('img, script').count()).toBe(0);
    expect(await overflow(page)).toBeLessThanOrEqual(0);
  },
);
