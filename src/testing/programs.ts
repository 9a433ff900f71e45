/**
 * Small programs for any test. Beside each `NAME.ml`, `npm run expected` writes `NAME.expected`:
 * what real OCaml prints for it as `main.ml`, standard output and then standard error.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/paths';

export const PROGRAMS_FOLDER = 'src/testing/programs';

const read = (file: string): string => readFileSync(join(ROOT, PROGRAMS_FOLDER, file), 'utf8');

/** With no extension. One in a subfolder is `folder/name`. */
export const programNames = (): string[] =>
  readdirSync(join(ROOT, PROGRAMS_FOLDER), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ml'))
    .map((file) => file.slice(0, -'.ml'.length).replaceAll('\\', '/'))
    .sort();

export const readProgram = (name: string): string => read(`${name}.ml`);

export const realOutput = (name: string): string => read(`${name}.expected`);
