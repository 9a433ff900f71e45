/** The real OCaml runtime, built from the npm package, and the compiler running on it. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { FIXED_SEED } from '../../src/primitives/io/process';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { BOOT_COMPILER, CACHE, OCAML_PACKAGE, ROOT } from '../paths';
import { inScratchFolder, mustRun, run } from '../process';

/** What we add to the runtime, and the renamings in its own files that make room for it. */
const ADDITIONS = ['chunk-placement.c', 'fixed-seed.c'].map((name) =>
  join(ROOT, 'tools', 'conformance', name),
);
const RENAMINGS = `
memory.b.o: OC_CPPFLAGS += -Dmalloc=placed_malloc -Dfree=placed_free
sys.b.o: OC_CPPFLAGS += -Dcaml_sys_random_seed=unused_random_seed
`;
const SEED_FLAG = `-DFIXED_SEED=${FIXED_SEED.join(',')}`;
const CC = process.env.CC ?? 'cc';
const UNUSED_PARTS = ['native-compiler', 'ocamldoc', 'debugger', 'ocamltest', 'systhreads'];

const key = contentHash(
  SEED_FLAG,
  ...[BOOT_COMPILER, ...ADDITIONS].map((path) => readFileSync(path)),
);
const FOLDER = join(CACHE, 'reference', key);

const REFERENCE_LIBRARY = join(FOLDER, 'stdlib');

const runtimeName = (nakedPointers: boolean): string =>
  nakedPointers ? 'ocamlrun' : 'ocamlrun-nnp';

export const referenceRuntime = (nakedPointers = true): string =>
  join(FOLDER, runtimeName(nakedPointers));

export const REFERENCE_COMPILER = [
  ...[referenceRuntime(), BOOT_COMPILER],
  ...['-nostdlib', '-I', REFERENCE_LIBRARY],
];

export function referenceInterfaces(): Map<string, Uint8Array> {
  const names = readdirSync(REFERENCE_LIBRARY).filter((name) => name.endsWith('.cmi'));
  return new Map(names.map((name) => [name, readFileSync(join(REFERENCE_LIBRARY, name))]));
}

/** Builds one runtime into `output`, in a configured copy of the package at `tree`. */
async function buildRuntime(tree: string, output: string, nakedPointers: boolean): Promise<void> {
  const tests = join(OCAML_PACKAGE, 'testsuite', 'tests');
  cpSync(OCAML_PACKAGE, tree, { recursive: true, filter: (path) => path !== tests });
  const disabled = nakedPointers ? UNUSED_PARTS : [...UNUSED_PARTS, 'naked-pointers'];
  const flags = disabled.map((part) => `--disable-${part}`);
  await mustRun(['sh', './configure', `CC=${CC}`, ...flags], { cwd: tree });

  const cwd = join(tree, 'runtime');
  writeFileSync(join(cwd, 'renamings.mk'), RENAMINGS);
  const parts = ['prims.o', 'libcamlrun.a'];
  await mustRun(['make', '-f', 'Makefile', '-f', 'renamings.mk', ...parts], { cwd });
  const link = [CC, '-O2', '-I.', SEED_FLAG, ...ADDITIONS, ...parts, '-lm', '-ldl', '-lpthread'];
  await mustRun([...link, '-o', join(output, runtimeName(nakedPointers))], { cwd });
}

/** Uses the package's own makefile, so that this library owes nothing to our build of it. */
async function buildLibrary(tree: string, output: string): Promise<void> {
  const cwd = join(tree, 'stdlib');
  cpSync(join(output, 'ocamlrun'), join(tree, 'boot', 'ocamlrun'));
  const compiler = ['COMPILER=../boot/ocamlc', 'CAMLC=../boot/ocamlrun ../boot/ocamlc'];
  const targets = ['stdlib.cma', 'std_exit.cmo', 'camlheader'];
  await mustRun(['make', `-j${availableParallelism()}`, ...compiler, ...targets], { cwd });
  const isNeeded = (path: string): boolean =>
    path === cwd || /(\.cmi|\.cma|std_exit\.cmo|camlheader)$/.test(path);
  cpSync(cwd, join(output, 'stdlib'), { recursive: true, filter: isNeeded });
}

async function requireTool(name: string): Promise<void> {
  await run([name, '--version']).catch(() => {
    throw new Error(`Building the reference runtime needs ${name}, which is not on PATH.`);
  });
}

export async function ensureReference(): Promise<void> {
  if (existsSync(FOLDER)) return;
  await Promise.all([CC, 'make'].map(requireTool));
  console.log('Building the reference runtime. This takes a minute or two, once.');
  mkdirSync(join(FOLDER, '..'), { recursive: true });
  const draft = mkdtempSync(`${FOLDER}.`);
  try {
    await inScratchFolder(async (scratch) => {
      const tree = join(scratch, 'page-table');
      await Promise.all([
        buildRuntime(tree, draft, true),
        buildRuntime(join(scratch, 'no-page-table'), draft, false),
      ]);
      await buildLibrary(tree, draft);
    });
    if (!existsSync(FOLDER)) renameSync(draft, FOLDER);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** The path of the executable that the reference compiler makes of one source file. */
export async function compileOnReference(
  fileName: string,
  source: string | Uint8Array,
): Promise<string> {
  const path = join(CACHE, 'executables', `${contentHash(key, fileName, source)}.byte`);
  if (existsSync(path)) return path;
  await inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, fileName), source);
    const args = ['-g', '-w', '-a', fileName, '-o', 'program'];
    await mustRun([...REFERENCE_COMPILER, ...args], { cwd, env: {} });
    writeWhole(path, readFileSync(join(cwd, 'program')));
  });
  return path;
}
