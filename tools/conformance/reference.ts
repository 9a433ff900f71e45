/** The real OCaml runtimes, built from the npm packages, and the compilers running on them. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { CACHE, bootCompiler } from '../paths';
import { inScratchFolder, mustRun, run } from '../process';
import { WITHOUT_PAGE_TABLE, ocaml4 } from './real/ocaml-4';
import { ocaml5 } from './real/ocaml-5';
import { CC, SEED_FLAG, type Recipe } from './real/recipe';
import { buildThreads } from './real/threads';

const RECIPES: Record<ReleaseName, Recipe> = { '4.14': ocaml4, '5.3': ocaml5 };

/** On 5.3 the last three are in the standard library. */
const USES_THREADS: Record<ReleaseName, RegExp> = {
  '4.14': /\b(Thread|Event|Unix|Mutex|Condition|Semaphore)\./,
  '5.3': /\b(Thread|Event|Unix)\./,
};

const keyOf = (release: ReleaseName): string =>
  contentHash(
    SEED_FLAG,
    ...[bootCompiler(release), ...RECIPES[release].additions].map((path) => readFileSync(path)),
  );
const KEYS: Record<ReleaseName, string> = { '4.14': keyOf('4.14'), '5.3': keyOf('5.3') };

const folderOf = (release: ReleaseName): string =>
  join(CACHE, 'reference', `${release}-${KEYS[release]}`);

export const referenceRuntime = (nakedPointers = true, release: ReleaseName = '4.14'): string =>
  join(folderOf(release), nakedPointers || release !== '4.14' ? 'ocamlrun' : WITHOUT_PAGE_TABLE);

const compilerIn = (folder: string, release: ReleaseName): string[] => [
  ...[join(folder, 'ocamlrun'), bootCompiler(release)],
  ...['-nostdlib', '-I', join(folder, 'stdlib')],
];

export const referenceCompiler = (release: ReleaseName): string[] =>
  compilerIn(folderOf(release), release);

export const REFERENCE_COMPILER = referenceCompiler('4.14');

export function referenceInterfaces(release: ReleaseName = '4.14'): Map<string, Uint8Array> {
  const library = join(folderOf(release), 'stdlib');
  const names = readdirSync(library).filter((name) => name.endsWith('.cmi'));
  return new Map(names.map((name) => [name, readFileSync(join(library, name))]));
}

async function requireTool(name: string): Promise<void> {
  await run([name, '--version']).catch(() => {
    throw new Error(`Building the reference runtime needs ${name}, which is not on PATH.`);
  });
}

async function build(release: ReleaseName): Promise<void> {
  const folder = folderOf(release);
  if (existsSync(folder)) return;
  await Promise.all([CC, 'make'].map(requireTool));
  console.log(`Building the real runtime of OCaml ${release}. This takes a minute or two, once.`);
  mkdirSync(join(folder, '..'), { recursive: true });
  const draft = mkdtempSync(`${folder}.`);
  const recipe = RECIPES[release];
  try {
    await inScratchFolder(async (scratch) => {
      const tree = await recipe.build(scratch, draft);
      const compiler = compilerIn(draft, release);
      await buildThreads(tree, compiler, recipe.threadModules, join(draft, 'threads'));
    });
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

const builds = new Map<ReleaseName, Promise<void>>();

export function ensureReference(release: ReleaseName = '4.14'): Promise<void> {
  if (!builds.has(release)) builds.set(release, build(release));
  return builds.get(release)!;
}

function librariesFor(source: string | Uint8Array, release: ReleaseName): string[] {
  if (!USES_THREADS[release].test(Buffer.from(source).toString('latin1'))) return [];
  const folder = join(folderOf(release), 'threads');
  return ['-I', folder, '-dllpath', folder, 'unix.cma', 'threads.cma'];
}

/**
 * The path of the executable that the reference compiler makes of one source file. A program that
 * names a module of the threads library, or `Unix`, is linked with the real ones.
 */
export async function compileOnReference(
  fileName: string,
  source: string | Uint8Array,
  release: ReleaseName = '4.14',
): Promise<string> {
  await ensureReference(release);
  const libraries = librariesFor(source, release);
  const name = contentHash(KEYS[release], fileName, source, ...libraries);
  const path = join(CACHE, 'executables', `${name}.byte`);
  if (existsSync(path)) return path;
  await inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, fileName), source);
    const args = ['-g', '-w', '-a', ...libraries, fileName, '-o', 'program'];
    await mustRun([...referenceCompiler(release), ...args], { cwd, env: {} });
    writeWhole(path, readFileSync(join(cwd, 'program')));
  });
  return path;
}
