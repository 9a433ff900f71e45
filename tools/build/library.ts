/**
 * The compiled libraries, cached by the content of what they are made from.
 *
 * The runtime that ran the compiler is no part of the key: any correct one gives the same bytes,
 * and `npm run conformance` checks that ours does.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { randomUUID } from 'node:crypto';
import { COMPILER_ENTRY, pack, unpack } from '../../src/toolchain/archives';
import { addModules, buildStdlib, PACKING_JOBS } from '../../src/toolchain/library/build';
import type { Libraries } from '../../src/toolchain/library/build';
import type * as Bundled from '../../src/toolchain/library/bundled';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import type { JobRunner } from '../../src/toolchain/library/job';
import { withJobPool } from '../../src/toolchain/library/job-pool';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import type { Files } from '../../src/toolchain/ocamlc';
import { BOOT_COMPILER, CACHE, OCAML_PACKAGE, ROOT, STRIP_SOURCE } from '../paths';
import { inScratchFolder } from '../process';
import { bundle } from './bundle';
import { driverBuild } from './driver';
import { withProgress } from './progress';

const RECIPES = join(ROOT, 'src', 'toolchain', 'library');
const MODULES = join(ROOT, 'src', 'toolchain', 'modules');

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const inputs = once(() => {
  const compiler = readFileSync(BOOT_COMPILER);
  const plan = planStdlib(OCAML_PACKAGE);
  const stripSource = readFileSync(STRIP_SOURCE);
  const names = readdirSync(MODULES).filter((name) => /\.mli?$/.test(name));
  const modules = new Map(names.sort().map((name) => [name, readFileSync(join(MODULES, name))]));

  const steps = [...plan.interfaces, ...plan.implementations];
  const stepParts = steps.flatMap((step) => [step.output, step.flags.join(' '), step.source]);
  const recipe = readFileSync(join(RECIPES, 'build.ts'));
  const stdlibKey = contentHash(compiler, recipe, stripSource, ...stepParts);
  const key = contentHash(stdlibKey, ...[...modules].flat());
  return { compiler, plan, stripSource, modules, stdlibKey, key, stepCount: steps.length };
});

const cachePath = (name: string, debug: boolean): string =>
  join(CACHE, 'library', `${name}-${debug ? 'debug' : 'plain'}.zip`);

/** The compiler with one of the two libraries, as `unpackToolchain` reads it. */
export const libraryArchive = (debug: boolean): string => cachePath(inputs().key, debug);

const driver = once(() => driverBuild(libraryArchive(false)));

/** The toplevel's driver, as `unpackDriver` reads it. */
export const driverArchive = (): string => driver().archive;

const hasLibrary = (): boolean => [true, false].map(libraryArchive).every(existsSync);
const isBuilt = (): boolean => hasLibrary() && existsSync(driverArchive());

async function cachedStdlib(run: JobRunner): Promise<Libraries> {
  const { plan, stripSource, stdlibKey, stepCount } = inputs();
  const paths = [true, false].map((debug) => cachePath(`stdlib-${stdlibKey}`, debug));
  if (paths.every(existsSync)) {
    const [debug, plain] = paths.map((path) => unpack(readFileSync(path), path));
    return { debug, plain };
  }
  const counted = withProgress('Compiling the standard library', stepCount + PACKING_JOBS, run);
  const built = await buildStdlib(plan, stripSource, counted);
  writeWhole(paths[0], pack(built.debug, false));
  writeWhole(paths[1], pack(built.plain, false));
  return built;
}

export async function buildLibrary(run: JobRunner): Promise<void> {
  const { compiler, modules, stripSource } = inputs();
  const stdlib = await cachedStdlib(run);
  console.log("Compiling Camlscope's OCaml modules");
  const { debug, plain } = await addModules(stdlib, modules, stripSource, run);
  const withCompiler = (files: Files): Files => new Map(files).set(COMPILER_ENTRY, compiler);
  // The page's copy is downloaded. The command line's is read at every run, so it is left as it is.
  writeWhole(libraryArchive(false), pack(withCompiler(plain), true));
  writeWhole(libraryArchive(true), pack(withCompiler(debug), false));
}

/** Lends `work` a runner that uses our runtime, on every core. */
export function onOurRuntime<T>(work: (run: JobRunner) => Promise<T>): Promise<T> {
  return inScratchFolder((folder) => {
    const script = join(folder, 'job-thread.cjs');
    bundle(join(RECIPES, 'job-thread.ts'), script);
    return withJobPool(script, readFileSync(BOOT_COMPILER), work);
  });
}

export async function ensureLibrary(): Promise<void> {
  if (isBuilt()) return;
  await onOurRuntime(async (run) => {
    if (!hasLibrary()) await buildLibrary(run);
    await driver().build(run);
  });
}

export function ensureLibrarySync(): void {
  if (isBuilt()) return;
  const args = ['--import', 'tsx', join('tools', 'build', 'main.ts'), 'library'];
  execFileSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
}

/** The toolchain's present source, bundled and loaded into this process. */
export const bundledToolchain = once((): typeof Bundled => {
  const script = join(CACHE, `toolchain-${randomUUID()}.cjs`);
  bundle(join(RECIPES, 'bundled.ts'), script);
  try {
    return createRequire(import.meta.url)(script) as typeof Bundled;
  } finally {
    rmSync(script);
  }
});
