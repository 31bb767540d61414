/** A folder's module from the built code, since tsx slows closures down. */
export function built(folder: string): Promise<unknown> {
  return import(new URL(`../dist/${folder}/index.js`, import.meta.url).href);
}
