/**
 * Compares the built package with `api-report.txt`: each entry's declarations, the commands with their flags and JSON
 * output, and each model's schemas, tables and flags. With `--update` it writes that file. Comments and help texts are no part of it.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import type { Command, Option } from 'commander';
import { z } from 'zod';
import { defineProgram } from '../../src/cli/program.js';
import type { Model } from '../../src/index.js';

const REPORT = 'test/compatibility/api-report.txt';
const MODELS = readdirSync('models').sort();
const scratch = mkdtempSync(join(tmpdir(), 'bnp-api-'));

const section = (title: string, text: string) => `## ${title}\n\n${text}\n`;

function entries(): { name: string; file: string }[] {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) => {
    if (!types) return [];
    return (path.includes('*') ? MODELS : ['']).map((model) => ({
      name: path.replace('.', name).replace('*', model),
      file: resolve(types.replace('*', model)),
    }));
  });
}

function configFor(file: string, files: string[]): ExtractorConfig {
  const compilerOptions = { module: 'nodenext', lib: ['es2023'], types: ['node'], strict: true, skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: file,
      compiler: { overrideTsconfig: { compilerOptions, files } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'entry',
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temporary'),
        includeForgottenExports: true,
      },
    },
  });
}

/** Each entry's exports, and the types behind them. A type that is only named is listed where it is exported, or once. */
function declarationSections(): string[] {
  const files = entries().map(({ file }) => file);
  const compilerState = CompilerState.create(configFor(files[0], files));
  const byEntry = files.map((file) => {
    const messageCallback = (message: { handled: boolean }) => {
      message.handled = true;
    };
    Extractor.invoke(configFor(file, files), { compilerState, localBuild: true, messageCallback });
    const code = readFileSync(join(scratch, 'entry.api.md'), 'utf8').split(/^```\w*$/m)[1];
    const bare = code.replace(/^ *\/\/.*\n/gm, '').trim();
    return bare.split(/\n{2,}/);
  });
  // The extractor tells namesakes apart by a number.
  const keyOf = (declaration: string) => declaration.replace(/^export |_\d+\b/g, '');
  const isExported = (declaration: string) => declaration.startsWith('export ');
  const listed = new Set(byEntry.flat().filter(isExported).map(keyOf));
  return entries().map(({ name }, k) => {
    const own = byEntry[k].filter((declaration) => isExported(declaration) || !listed.has(keyOf(declaration)));
    for (const declaration of own) listed.add(keyOf(declaration));
    return section(name, own.join('\n\n'));
  });
}

function flagLine({ flags, argChoices, defaultValue, mandatory }: Option): string {
  const fallback = defaultValue === undefined ? '' : `= ${JSON.stringify(defaultValue)}`;
  return [flags, argChoices?.join('|'), fallback, mandatory && 'required'].filter(Boolean).join(' ');
}

function commandLines(command: Command, parents = ''): string[] {
  const path = `${parents}${command.name()}`;
  const operands = command.registeredArguments.map((argument) => {
    const name = `${argument.name()}${argument.variadic ? '...' : ''}`;
    return argument.required ? ` <${name}>` : ` [${name}]`;
  });
  return [
    path + operands.join(''),
    ...command.options.map((option) => `${path} ${flagLine(option)}`).sort(),
    ...command.commands.flatMap((child) => commandLines(child, `${path} `)),
  ];
}

/** A line for each leaf of plain data. */
function leafLines(value: unknown, path: string): string[] {
  if (value === undefined || typeof value === 'function') return [];
  if (typeof value !== 'object' || value === null) return [`${path}: ${value}`];
  return Object.entries(value).flatMap(([key, part]) => leafLines(part, `${path}.${key}`));
}

/** A line for each field that a file may have, with its type, range and default. */
function fieldLines(schema, path: string, isOptional = false): string[] {
  const { properties = {}, required = [], items, additionalProperties: values, anyOf, $schema, ...facts } = schema;
  return [
    `${path}${isOptional ? '?' : ''}: ${JSON.stringify({ ...facts, anyOf, closed: values === false || undefined })}`,
    ...Object.keys(properties).flatMap((key) => fieldLines(properties[key], `${path}.${key}`, !required.includes(key))),
    ...(items ? fieldLines(items, `${path}[]`) : []),
    ...(values ? fieldLines(values, `${path}.*`) : []),
  ];
}

/** The keys that a command prints, beyond those of a result, which has its type. */
function outputLines(): string[] {
  const saved = (name: string) => `test/saved/0.1.0/technicians/${name}.json`;
  const keysOf = (title: string, text: string, ...skipped: string[]) => {
    const data = JSON.parse(text, (key, value) => (skipped.includes(key) ? true : value));
    return [...new Set(leafLines(data, title).map((line) => line.replace(/: .*/s, '').replace(/\.\d+/g, '[]')))];
  };
  const run = (command: string, ...args: string[]) =>
    spawnSync(process.execPath, ['dist/bin/bnp.js', command, 'technicians', saved('instance'), ...args, '--json'], {
      encoding: 'utf8',
    }).stdout;
  writeFileSync(join(scratch, 'empty.json'), '{"routes": []}');
  return [
    ...keysOf('check of a bound', run('check', saved('bound'))),
    ...keysOf('check of a broken plan', run('check', join(scratch, 'empty.json'))),
    ...keysOf('batch', run('batch', '--out', scratch, '--threads', '1')),
    ...keysOf("batch's result", readFileSync(join(scratch, 'instance.json'), 'utf8'), 'solution', 'stats', 'settings'),
  ];
}

async function commandSections(): Promise<string[]> {
  const common = commandLines(defineProgram({}, undefined, () => {}));
  const sections = [section('bnp', common.join('\n')), section('bnp --json', outputLines().join('\n'))];
  for (const name of MODELS) {
    const { model }: { model: Model } = await import(`../../models/${name}/index.js`);
    const flags = commandLines(defineProgram({}, { argument: name, model }, () => {}));
    const { problem } = model.formulate(model.readInstance(JSON.parse(readFileSync(`instances/${name}.json`, 'utf8'))));
    const { instanceSchema, solutionSchema } = await import(`../../models/${name}/schema.js`);
    const lines = [
      ...flags.filter((line) => !common.includes(line)),
      ...Object.keys(problem.neighbourhoods ?? {}).map((neighbourhood) => `bnp solve --without ${neighbourhood}`),
      ...fieldLines(z.toJSONSchema(instanceSchema, { io: 'input' }), 'instance'),
      ...fieldLines(z.toJSONSchema(solutionSchema, { io: 'input' }), 'solution'),
      ...leafLines(model.files?.tables, 'tables'),
      ...leafLines(model.files?.plan, 'plan'),
    ];
    sections.push(section(`bnp with ${name}`, lines.join('\n')));
  }
  return sections;
}

try {
  const head = 'Written by "npm run api:update". docs/compatibility.md says what may change.\n';
  const report = [head, ...declarationSections(), ...(await commandSections())].join('\n');
  if (process.argv.includes('--update')) writeFileSync(REPORT, report);
  else if (report !== readFileSync(REPORT, 'utf8')) {
    writeFileSync(join(scratch, 'now.txt'), report);
    spawnSync('git', ['--no-pager', 'diff', '--no-index', REPORT, join(scratch, 'now.txt')], { stdio: 'inherit' });
    console.error(
      `The API differs from ${REPORT}. If docs/compatibility.md allows the change, run "npm run api:update" and commit it.`,
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}
