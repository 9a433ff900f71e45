import { readFileSync } from 'node:fs';

/** The OCaml files of this folder that have these names, one after another. */
export const preludeOf = (...names: string[]): string =>
  names.map((name) => readFileSync(new URL(`${name}.ml`, import.meta.url), 'utf8')).join('\n');
