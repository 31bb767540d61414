import { exec } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Runs a shell command as a user would: without the settings that `npm run` hands down. Rejects if it fails. */
export async function shell(command, cwd, more = {}) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  return promisify(exec)(command, { cwd, env: { ...env, ...more } }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

/** Packs the checkout as it is built, and gives the tarball's path. */
export async function pack(folder) {
  mkdirSync(folder, { recursive: true });
  const { stdout } = await shell(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`, '.');
  return join(folder, stdout.trim().split('\n').at(-1));
}

/** Makes a new project in the folder, with the package installed from `source` and an instance beside it. */
export async function install(folder, source) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  await shell(`npm install --engine-strict --prefer-offline --no-audit --no-fund "${source}"`, folder);
  cpSync(join(folder, 'node_modules/branch-and-price/instances/technicians.json'), join(folder, 'technicians.json'));
}

/** The block of a page of the docs that starts with these words. */
export function codeInDocs(page, start) {
  const blocks = [...readFileSync(`docs/${page}`, 'utf8').matchAll(/^```\w+\n(.*?)^```/gms)];
  return blocks.find(([, code]) => code.startsWith(start))[1];
}
