/**
 * The compiled libraries, cached by the content of what they are made from.
 *
 * The runtime that ran the compiler is no part of the key: any correct one gives the same bytes,
 * and `npm run conformance` checks that ours does.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { randomUUID } from 'node:crypto';
import type { ReleaseName } from '../../src/runtime';
import { COMPILER_ENTRY, pack, unpack } from '../../src/toolchain/archives';
import { DIFFERENCES_ENTRY } from '../../src/toolchain/facts';
import { buildStdlib, merged, PACKING_JOBS } from '../../src/toolchain/library/build';
import type { Libraries } from '../../src/toolchain/library/build';
import type * as Bundled from '../../src/toolchain/library/bundled';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { differencesOf } from '../../src/toolchain/library/differences';
import { buildExtras } from '../../src/toolchain/library/extras-build';
import { planExtras } from '../../src/toolchain/library/extras-plan';
import { onRelease, type JobRunner } from '../../src/toolchain/library/job';
import { withJobPool } from '../../src/toolchain/library/job-pool';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import type { Files } from '../../src/toolchain/ocamlc';
import { bootCompiler, CACHE, LIBRARY_CACHE, PACKAGES, ROOT, STRIP_SOURCE } from '../paths';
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

export const RELEASES: ReleaseName[] = ['4.14', '5.3'];

function perRelease<T>(make: (release: ReleaseName) => T): (release: ReleaseName) => T {
  const makers = new Map(RELEASES.map((release) => [release, once(() => make(release))]));
  return (release) => makers.get(release)!();
}

const recipe = (name: string): Buffer => readFileSync(join(RECIPES, name));

const inputs = perRelease((release) => {
  const compiler = readFileSync(bootCompiler(release));
  const plan = planStdlib(PACKAGES[release]);
  const extras = planExtras(release, PACKAGES[release], MODULES);
  const stripSource = readFileSync(STRIP_SOURCE);

  const steps = [...plan.interfaces, ...plan.implementations];
  const stepParts = steps.flatMap((step) => [step.output, step.flags.join(' '), step.source]);
  const stdlibKey = contentHash(
    compiler,
    recipe('build.ts'),
    stripSource,
    ...plan.header,
    ...stepParts,
  );
  const key = contentHash(
    stdlibKey,
    recipe('extras-build.ts'),
    ...[...extras.modules, ...extras.threads].flat(),
  );
  return { compiler, plan, extras, stripSource, stdlibKey, key, stepCount: steps.length };
});

const cachePath = (name: string, debug: boolean): string =>
  join(LIBRARY_CACHE, `${name}-${debug ? 'debug' : 'plain'}.zip`);

/** Changes with anything in the library that bears on what a program compiles to. */
export const libraryKey = (release: ReleaseName): string => inputs(release).key;

/** Each archive says how its library differs from the other's. */
const archivesKey = once(() =>
  contentHash(
    ...RELEASES.map(libraryKey),
    ...['differences.ts', 'interfaces.ts', '../facts.ts'].map(recipe),
  ),
);

/** The compiler with one of the two libraries, as `unpackToolchain` reads it. */
export const libraryArchive = (debug: boolean, release: ReleaseName = '4.14'): string =>
  cachePath(`${release}-${archivesKey()}`, debug);

const driver = perRelease((release) =>
  driverBuild(release, cachePath(`stdlib-${inputs(release).stdlibKey}`, false)),
);

/** The toplevel's driver, as `unpackDriver` reads it. */
export const driverArchive = (release: ReleaseName = '4.14'): string => driver(release).archive;

const hasLibrary = (release: ReleaseName): boolean =>
  [true, false].every((debug) => existsSync(libraryArchive(debug, release)));
const isBuilt = (): boolean =>
  RELEASES.every((release) => hasLibrary(release) && existsSync(driverArchive(release)));

async function cached(name: string, build: () => Promise<Libraries>): Promise<Libraries> {
  const paths = [true, false].map((debug) => cachePath(name, debug));
  if (paths.every(existsSync)) {
    const [debug, plain] = paths.map((path) => unpack(readFileSync(path), path));
    return { debug, plain };
  }
  const built = await build();
  writeWhole(paths[0], pack(built.debug, false));
  writeWhole(paths[1], pack(built.plain, false));
  return built;
}

function cachedStdlib(release: ReleaseName, run: JobRunner): Promise<Libraries> {
  const { plan, stripSource, stdlibKey, stepCount } = inputs(release);
  const label = `Compiling the standard library of OCaml ${release}`;
  return cached(`stdlib-${stdlibKey}`, () =>
    buildStdlib(plan, stripSource, withProgress(label, stepCount + PACKING_JOBS, run)),
  );
}

async function cachedLibrary(
  release: ReleaseName,
  stdlib: Libraries,
  run: JobRunner,
): Promise<Libraries> {
  const { extras, stripSource, key } = inputs(release);
  const added = await cached(`extras-${key}`, () =>
    buildExtras(extras, stdlib.plain, stripSource, run),
  );
  return { debug: merged(stdlib.debug, added.debug), plain: merged(stdlib.plain, added.plain) };
}

function writeArchives(release: ReleaseName, { debug, plain }: Libraries, other: Libraries): void {
  const differences = Buffer.from(JSON.stringify(differencesOf(plain, other.plain)));
  const whole = (files: Files): Files =>
    new Map(files)
      .set(COMPILER_ENTRY, inputs(release).compiler)
      .set(DIFFERENCES_ENTRY, differences);
  // The page's copy is downloaded. The command line's is read at every run, so it is left as it is.
  writeWhole(libraryArchive(false, release), pack(whole(plain), true));
  writeWhole(libraryArchive(true, release), pack(whole(debug), false));
}

/** Builds whatever is not in the cache. The releases share the runner, so that no core is idle. */
export async function buildLibraries(runner: JobRunner): Promise<void> {
  const libraries = await Promise.all(
    RELEASES.map(async (release) => {
      const run = onRelease(release, runner);
      const stdlib = await cachedStdlib(release, run);
      const [library] = await Promise.all([
        cachedLibrary(release, stdlib, run),
        existsSync(driverArchive(release)) || driver(release).build(run),
      ]);
      return library;
    }),
  );
  for (const [index, release] of RELEASES.entries()) {
    if (!hasLibrary(release)) writeArchives(release, libraries[index], libraries[1 - index]);
  }
}

/** Lends `work` a runner that uses our runtime, on every core. */
export function onOurRuntime<T>(work: (run: JobRunner) => Promise<T>): Promise<T> {
  return inScratchFolder((folder) => {
    const script = join(folder, 'job-thread.cjs');
    bundle(join(RECIPES, 'job-thread.ts'), script);
    return withJobPool(
      script,
      RELEASES.map((release) => readFileSync(bootCompiler(release))),
      work,
    );
  });
}

export async function ensureLibrary(): Promise<void> {
  if (!isBuilt()) await onOurRuntime(buildLibraries);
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
