/** Imports the modules that the arguments name, and tells which files that loaded and what else it did. */
import { createHook } from 'node:async_hooks';
import { Session } from 'node:inspector';

const builtIns = [Object, Array, String, Number, Map, Set, Promise, Error].flatMap((type) => [type, type.prototype]);
const state = () => [
  ...Reflect.ownKeys(globalThis).map((name) => `global ${String(name)}`),
  ...[...builtIns, Math, JSON].flatMap((holder, k) =>
    Reflect.ownKeys(holder).map((name) => `built-in ${k} ${String(name)}`),
  ),
  ...process.eventNames().map((name) => `${process.listenerCount(name)} listeners to ${String(name)}`),
  ...Object.entries(process.env).map((entry) => `environment ${entry}`),
  `exit code ${process.exitCode}`,
];

const before = new Set(state());
const effects = [];
const files = [];
const inspector = new Session();
inspector.connect();
inspector.post('Debugger.enable');
inspector.on('Debugger.scriptParsed', ({ params: { url, scriptLanguage } }) => {
  if (url.includes('/node_modules/')) files.push(url.split('/node_modules/').at(-1));
  else if (scriptLanguage === 'WebAssembly') effects.push('WebAssembly');
});
createHook({ init: (_, type) => /Timeout|WORKER|TCP|PROCESS|SIGNAL/.test(type) && effects.push(type) }).enable();

for (const name of process.argv.slice(2)) await import(name);
effects.push(...state().filter((entry) => !before.has(entry)));
console.log(JSON.stringify({ effects, files }));
