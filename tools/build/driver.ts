/** The toplevel's driver, cached as the libraries are. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pack, unpack } from '../../src/toolchain/archives';
import { merged } from '../../src/toolchain/library/build';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { buildDriver, buildInterfaces } from '../../src/toolchain/library/driver-build';
import { planDriver } from '../../src/toolchain/library/driver-plan';
import type { JobRunner } from '../../src/toolchain/library/job';
import type { Files } from '../../src/toolchain/ocamlc';
import { BOOT_COMPILER, CACHE, OCAML_PACKAGE, ROOT } from '../paths';

const RECIPES = join(ROOT, 'src', 'toolchain', 'library');
const DRIVER = join(ROOT, 'src', 'toolchain', 'toplevel', 'driver');

export interface DriverBuild {
  /** Where the driver is, once it is built. */
  archive: string;
  build(run: JobRunner): Promise<void>;
}

/** `libraryArchive` is the standard library to build against. Its name says what is in it. */
export function driverBuild(libraryArchive: string): DriverBuild {
  const plan = planDriver(OCAML_PACKAGE, DRIVER);
  const graftSource = readFileSync(join(RECIPES, 'graft.ml'));
  const recipe = readFileSync(join(RECIPES, 'driver-build.ts'));
  const interfacesKey = contentHash(
    basename(libraryArchive),
    recipe,
    ...[...plan.interfaces].flat(),
  );
  const key = contentHash(interfacesKey, graftSource, ...[...plan.sources].flat());
  const interfacesArchive = join(CACHE, 'library', `interfaces-${interfacesKey}.zip`);
  const archive = join(CACHE, 'library', `driver-${key}.zip`);
  const read = (path: string): Files => unpack(readFileSync(path), path);

  async function build(run: JobRunner): Promise<void> {
    const compiler = readFileSync(BOOT_COMPILER);
    const stdlib = read(libraryArchive);
    if (!existsSync(interfacesArchive)) {
      console.log("Compiling the compiler's interfaces");
      writeWhole(
        interfacesArchive,
        pack(await buildInterfaces(plan, compiler, stdlib, run), false),
      );
    }
    console.log("Compiling the toplevel's driver");
    const library = merged(stdlib, read(interfacesArchive));
    writeWhole(archive, pack(await buildDriver(plan, graftSource, compiler, library, run), true));
  }
  return { archive, build };
}
