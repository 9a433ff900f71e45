import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CACHE = join(ROOT, '.cache');
export const OCAML_PACKAGE = join(ROOT, 'node_modules', 'ocaml');
export const BOOT_COMPILER = join(OCAML_PACKAGE, 'boot', 'ocamlc');
