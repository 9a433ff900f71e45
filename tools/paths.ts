import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ReleaseName } from '../src/machine/release';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CACHE = join(ROOT, '.cache');
/** What is here is named by a hash of its sources, so checkouts can share the folder. */
export const LIBRARY_CACHE = process.env.CAMLSCOPE_LIBRARY_CACHE ?? join(CACHE, 'library');
export const OCAML_PACKAGE = join(ROOT, 'node_modules', 'ocaml');
export const OCAML_5_PACKAGE = join(ROOT, 'node_modules', 'ocaml-5');
export const BOOT_COMPILER = join(OCAML_PACKAGE, 'boot', 'ocamlc');
export const PACKAGES: Record<ReleaseName, string> = {
  '4.14': OCAML_PACKAGE,
  '5.3': OCAML_5_PACKAGE,
};
export const bootCompiler = (release: ReleaseName): string =>
  join(PACKAGES[release], 'boot', 'ocamlc');
export const CLI_ENTRY = join(ROOT, 'src', 'cli', 'main.ts');
export const MARK_ENTRY = join(ROOT, 'src', 'cli', 'mark', 'index.ts');
export const CLI_FOLDER = join(ROOT, 'dist', 'cli');
export const CLI = join(CLI_FOLDER, 'camlscope.js');
export const UPSTREAM_TESTS = join(OCAML_PACKAGE, 'testsuite', 'tests');
export const SITE_FOLDER = resolve(ROOT, process.env.CAMLSCOPE_SITE ?? join('dist', 'site'));
export const STRIP_SOURCE = join(ROOT, 'src', 'toolchain', 'library', 'strip_debug.ml');
