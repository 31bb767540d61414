import { pathToFileURL } from 'node:url';

/** The URL of each bundled model's module, by name. A model is loaded only when a command names it. */
export type Catalogue = Readonly<Record<string, string>>;

export interface ModelSource {
  /** As the user typed it. */
  readonly argument: string;
  readonly url: string;
  readonly isBundled: boolean;
}

/** What follows one of these is the user's own name for something, even if a model has that name too. */
const NAMING_FLAGS = ['--out', '--rules', '--start', '--follow', '--report', '--master', '--without'];

/** Finds the model among the arguments before they are parsed, since the model has a say in the flags. */
export function findModel(catalogue: Catalogue, args: readonly string[]): ModelSource | undefined {
  return args
    .filter((_, k) => k > 0 && !NAMING_FLAGS.includes(args[k - 1]))
    .map((argument) => sourceOf(catalogue, argument))
    .find(Boolean);
}

/** Nothing, unless the argument is a bundled model's name or a module's path. */
export function sourceOf(catalogue: Catalogue, argument: string): ModelSource | undefined {
  const isBundled = Object.hasOwn(catalogue, argument);
  if (!isBundled && !/^(?!--).*\.[cm]?[jt]s$/.test(argument)) return undefined;
  return { argument, isBundled, url: isBundled ? catalogue[argument] : pathToFileURL(argument).href };
}
