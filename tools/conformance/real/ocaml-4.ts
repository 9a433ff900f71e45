/** OCaml 4.14's runtime, with and without naked pointers, and with its chunks' placement pinned. */
import { cpSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { OCAML_PACKAGE } from '../../paths';
import { mustRun } from '../../process';
import {
  SEED_RENAMING,
  addition,
  configure,
  copyLibrary,
  linkRuntime,
  makeRenamed,
  type Recipe,
} from './recipe';

const ADDITIONS = ['chunk-placement.c', 'fixed-seed.c'].map(addition);
const RENAMINGS = `
memory.b.o: OC_CPPFLAGS += -Dmalloc=placed_malloc -Dfree=placed_free
sys.b.o: OC_CPPFLAGS += ${SEED_RENAMING}
`;

export const WITHOUT_PAGE_TABLE = 'ocamlrun-nnp';

async function buildRuntime(tree: string, path: string, disabled: string[]): Promise<void> {
  await configure(OCAML_PACKAGE, tree, disabled);
  const cwd = join(tree, 'runtime');
  await makeRenamed(cwd, RENAMINGS, ['prims.o', 'libcamlrun.a']);
  await linkRuntime(cwd, ADDITIONS, path);
}

/** Uses the package's own makefile, so that this library owes nothing to our build of it. */
async function buildLibrary(tree: string, output: string): Promise<void> {
  cpSync(join(output, 'ocamlrun'), join(tree, 'boot', 'ocamlrun'));
  const compiler = ['COMPILER=../boot/ocamlc', 'CAMLC=../boot/ocamlrun ../boot/ocamlc'];
  const targets = ['stdlib.cma', 'std_exit.cmo', 'camlheader'];
  const cwd = join(tree, 'stdlib');
  await mustRun(['make', `-j${availableParallelism()}`, ...compiler, ...targets], { cwd });
  copyLibrary(tree, output);
}

export const ocaml4: Recipe = {
  additions: ADDITIONS,
  threadModules: ['thread', 'mutex', 'condition', 'event', 'semaphore'],
  async build(scratch, output) {
    const tree = join(scratch, 'page-table');
    await Promise.all([
      buildRuntime(tree, join(output, 'ocamlrun'), []),
      buildRuntime(join(scratch, 'no-page-table'), join(output, WITHOUT_PAGE_TABLE), [
        'naked-pointers',
      ]),
    ]);
    await buildLibrary(tree, output);
    return tree;
  },
};
