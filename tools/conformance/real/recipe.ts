/** What building the real runtime has in common between the releases. */
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIXED_SEED } from '../../../src/primitives/io/process';
import { ROOT } from '../../paths';
import { mustRun } from '../../process';

export interface Recipe {
  /** The C files that we link with its runtime. */
  additions: string[];
  /** Leaves `ocamlrun` and the folder `stdlib` in `output`, and returns the configured tree. */
  build(scratch: string, output: string): Promise<string>;
  /** The modules of its threads library, in the order of linking. */
  threadModules: string[];
}

export const CC = process.env.CC ?? 'cc';
export const SEED_FLAG = `-DFIXED_SEED=${FIXED_SEED.join(',')}`;
export const SEED_RENAMING = '-Dcaml_sys_random_seed=unused_random_seed';

const UNUSED_PARTS = ['native-compiler', 'ocamldoc', 'debugger', 'ocamltest'];

export const addition = (name: string): string => join(ROOT, 'tools', 'conformance', name);

/** Makes `tree` a copy of the package, ready for `make`. */
export async function configure(from: string, tree: string, disabled: string[]): Promise<void> {
  const tests = join(from, 'testsuite', 'tests');
  cpSync(from, tree, { recursive: true, filter: (path) => path !== tests });
  const flags = [...UNUSED_PARTS, ...disabled].map((part) => `--disable-${part}`);
  await mustRun(['sh', './configure', `CC=${CC}`, ...flags], { cwd: tree });
}

/** Runs the makefile of `cwd`, with rules that rename what our additions replace. */
export async function makeRenamed(cwd: string, rules: string, args: string[]): Promise<void> {
  writeFileSync(join(cwd, 'renamings.mk'), rules);
  await mustRun(['make', '-f', 'Makefile', '-f', 'renamings.mk', ...args], { cwd });
}

/** The runtime's symbols are exported, for the C half of the threads library. */
export async function linkRuntime(cwd: string, additions: string[], path: string): Promise<void> {
  const parts = [...additions, 'prims.o', 'libcamlrun.a', '-lm', '-ldl', '-lpthread'];
  await mustRun([CC, '-O2', '-I.', '-rdynamic', SEED_FLAG, ...parts, '-o', path], { cwd });
}

export function copyLibrary(tree: string, output: string): void {
  const from = join(tree, 'stdlib');
  const isNeeded = (path: string): boolean =>
    path === from || /(\.cmi|\.cma|std_exit\.cmo|camlheader|launch-info)$/.test(path);
  cpSync(from, join(output, 'stdlib'), { recursive: true, filter: isNeeded });
}
