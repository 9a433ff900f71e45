/** The toplevel's driver, cached as the libraries are. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ReleaseName } from '../../src/runtime';
import { pack, unpack } from '../../src/toolchain/archives';
import { merged } from '../../src/toolchain/library/build';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { buildDriver, buildInterfaces } from '../../src/toolchain/library/driver-build';
import { planDriver } from '../../src/toolchain/library/driver-plan';
import type { JobRunner } from '../../src/toolchain/library/job';
import type { Files } from '../../src/toolchain/ocamlc';
import { bootCompiler, LIBRARY_CACHE, PACKAGES, ROOT } from '../paths';

const RECIPES = join(ROOT, 'src', 'toolchain', 'library');
const DRIVER = join(ROOT, 'src', 'toolchain', 'toplevel', 'driver');

export interface DriverBuild {
  /** Where the driver is, once it is built. */
  archive: string;
  build(run: JobRunner): Promise<void>;
}

/** `libraryArchive` is the standard library to build against. Its name says what is in it. */
export function driverBuild(release: ReleaseName, libraryArchive: string): DriverBuild {
  const plan = planDriver(release, PACKAGES[release], DRIVER);
  const graftSources = new Map([
    ['relocation.ml', readFileSync(join(RECIPES, release, 'relocation.ml'))],
    ['graft.ml', readFileSync(join(RECIPES, 'graft.ml'))],
  ]);
  const recipe = readFileSync(join(RECIPES, 'driver-build.ts'));
  const interfacesKey = contentHash(
    basename(libraryArchive),
    recipe,
    ...[...plan.interfaces].flat(),
  );
  const key = contentHash(interfacesKey, ...graftSources.values(), ...[...plan.sources].flat());
  const interfacesArchive = join(LIBRARY_CACHE, `interfaces-${interfacesKey}.zip`);
  const archive = join(LIBRARY_CACHE, `driver-${key}.zip`);
  const read = (path: string): Files => unpack(readFileSync(path), path);

  async function build(run: JobRunner): Promise<void> {
    const compiler = readFileSync(bootCompiler(release));
    const stdlib = read(libraryArchive);
    if (!existsSync(interfacesArchive)) {
      console.log(`Compiling the interfaces of OCaml ${release}'s compiler`);
      writeWhole(
        interfacesArchive,
        pack(await buildInterfaces(plan, compiler, stdlib, run), false),
      );
    }
    console.log(`Compiling the toplevel's driver for OCaml ${release}`);
    const library = merged(stdlib, read(interfacesArchive));
    writeWhole(archive, pack(await buildDriver(plan, graftSources, compiler, library, run), true));
  }
  return { archive, build };
}
