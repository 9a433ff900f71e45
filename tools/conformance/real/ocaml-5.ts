/** OCaml 5.3's runtime. Its counters do not depend on addresses, so only its seed is pinned. */
import { cpSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { OCAML_5_PACKAGE } from '../../paths';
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

const ADDITIONS = [addition('fixed-seed.c')];
const RENAMINGS = `runtime/sys.b.o: CPPFLAGS += ${SEED_RENAMING}\n`;

export const ocaml5: Recipe = {
  additions: ADDITIONS,
  threadModules: ['thread', 'event'],
  async build(scratch, output) {
    const tree = join(scratch, 'ocaml');
    const jobs = `-j${availableParallelism()}`;
    await configure(OCAML_5_PACKAGE, tree, ['dependency-generation']);
    await makeRenamed(tree, RENAMINGS, [jobs, 'runtime/prims.o', 'runtime/libcamlrun.a']);
    await linkRuntime(join(tree, 'runtime'), ADDITIONS, join(output, 'ocamlrun'));

    cpSync(join(output, 'ocamlrun'), join(tree, 'boot', 'ocamlrun'));
    const compiler = ['OCAMLRUN=../boot/ocamlrun', 'USE_BOOT_OCAMLC=true'];
    await mustRun(['make', jobs, ...compiler, 'all'], { cwd: join(tree, 'stdlib') });
    copyLibrary(tree, output);
    return tree;
  },
};
