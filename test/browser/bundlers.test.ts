/** The code of docs/browser.md, in a user's project that has the package installed. */
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { build, createServer, preview } from 'vite';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { useChromium } from '../support/chromium.js';
import { scratchFolder } from '../support/cli.js';
import { codeInDocs, install, pack, shell } from '../support/install.js';
import { TECHNICIANS_OPTIMUM } from '../support/optima.js';

const open = useChromium();
const file = scratchFolder();
const root = file('project');
const address = { host: '127.0.0.1', port: 0 };
const config = { root, logLevel: 'error', server: address, preview: address, build: { outDir: 'out' } };

beforeAll(async () => {
  await install(root, await pack(file('tarball')));
  for (const name of ['main.js', 'worker.js']) writeFileSync(join(root, name), codeInDocs('browser.md', `// ${name}`));
  writeFileSync(
    join(root, 'index.html'),
    '<output></output><button>Stop</button><script type="module" src="main.js"></script>',
  );
  cpSync(join(root, 'technicians.json'), join(root, 'public/technicians.json'));
});

async function esbuild() {
  rmSync(join(root, 'out'), { recursive: true, force: true });
  const PATH = `${resolve('node_modules/.bin')}${delimiter}${process.env.PATH}`;
  await shell(codeInDocs('browser.md', 'npx esbuild').replace('npx ', ''), root, { PATH });
  for (const name of ['index.html', 'technicians.json']) cpSync(join(root, name), join(root, 'out', name));
  return preview(config);
}

/** Opens the page with these options added to the job that it posts, and gives its last words. */
async function lastWords(server, options) {
  const page = await open('about:blank');
  await page.addInitScript((options) => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      postMessage.call(this, { ...job, options });
    };
  }, options);
  await page.goto(server.resolvedUrls.local[0]);
  return page.locator('output', { hasText: /^(?!plan )./ }).textContent();
}

test.each([
  ['esbuild', esbuild],
  ["Vite's build", () => build(config).then(() => preview(config))],
  ["Vite's development server", async () => (await createServer(config)).listen()],
])('under %s both engines prove the optimum, and more threads are refused', async (_, serve) => {
  const server = await serve();
  onTestFinished(() => server.close());
  for (const lp of ['highs', 'glpk']) {
    const [status, objective] = (await lastWords(server, { lp })).split(': ');
    expect([status, Number(objective)]).toEqual(['optimal', expect.closeTo(TECHNICIANS_OPTIMUM, 3)]);
  }
  expect(await lastWords(server, { threads: 2 })).toContain('in a browser a solve runs on one thread');
});

test('a bundle without highs.wasm says what it lacks', async () => {
  const server = await esbuild();
  onTestFinished(() => server.close());
  rmSync(join(root, 'out/highs.wasm'));
  expect(await lastWords(server, {})).toContain('needs highs.wasm');
});
