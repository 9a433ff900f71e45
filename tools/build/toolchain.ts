/** Puts the compiler and its libraries where the page and the command line look for them. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ReleaseName } from '../../src/runtime';
import {
  driverPath,
  FIRST_EXAMPLE_PATH,
  packProgram,
  toolchainPath,
} from '../../src/toolchain/archives';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { BuildError } from '../../src/toolchain/library/job';
import { ocamlVersion } from '../../src/toolchain/library/stdlib-plan';
import { CACHE, CLI_FOLDER, PACKAGES, ROOT } from '../paths';
import {
  bundledToolchain,
  driverArchive,
  ensureLibrary,
  libraryArchive,
  libraryKey,
  RELEASES,
} from './library';

const PUBLIC = join(ROOT, 'public');

const licenceName = (release: ReleaseName): string =>
  release === '4.14' ? 'LICENSE.txt' : 'LICENSE-5.txt';

function origin(release: ReleaseName): string {
  const version = ocamlVersion(PACKAGES[release]);
  const manifest = readFileSync(join(PACKAGES[release], 'package.json'), 'utf8');
  const packageVersion = (JSON.parse(manifest) as { version: string }).version;
  return `OCaml ${version}: ${basename(toolchainPath(release))}, ${basename(driverPath(release))} and ${licenceName(release)}
  Its source is the npm package "ocaml", version ${packageVersion}, and is also at
  https://github.com/ocaml/ocaml/tree/${version}`;
}

function notice(): string {
  return `The archives in this folder hold the bytecode compiler and the libraries of two releases of OCaml.

${RELEASES.map(origin).join('\n\n')}

OCaml is copyright Institut National de Recherche en Informatique et en Automatique (INRIA) and
its other authors. It is distributed under the GNU Lesser General Public License, version 2.1,
with a linking exception: see the licence files in this folder.

Each compiler is its package's boot/ocamlc, unchanged. The libraries are compiled from the folders
stdlib, otherlibs/unix and otherlibs/systhreads. A toplevel archive holds Genprintval, Topcommon,
Toploop, Topdirs and, for 5.3, Topprinters from the toplevel folder, compiled, with a driver for
them. That driver, Heap_block, Core_gc and Out_of_heap are Camlscope's own, under the MIT licence.
`;
}

function compiledFirstExample(): Uint8Array {
  const source = readFileSync(join(ROOT, 'src', 'app', 'first-example.ml'), 'utf8');
  const recipe = ['compile.ts', 'archives.ts', 'narrow-words.ts'].map((file) =>
    readFileSync(join(ROOT, 'src', 'toolchain', file)),
  );
  const path = join(CACHE, 'examples', `${contentHash(libraryKey('4.14'), ...recipe, source)}.zip`);
  if (!existsSync(path)) {
    const { compileInSlices, finish, unpackToolchain } = bundledToolchain();
    const toolchain = unpackToolchain(readFileSync(libraryArchive(false)));
    const result = finish(compileInSlices(source, { toolchain }));
    if (!result.ok) {
      throw new BuildError(`first-example.ml: ${result.diagnostics.at(-1)!.message}`);
    }
    writeWhole(path, packProgram(result));
  }
  return readFileSync(path);
}

function install(root: string, release: ReleaseName, debug: boolean): void {
  const path = join(root, toolchainPath(release));
  writeWhole(path, readFileSync(libraryArchive(debug, release)));
  writeWhole(join(root, driverPath(release)), readFileSync(driverArchive(release)));
  writeWhole(
    join(dirname(path), licenceName(release)),
    readFileSync(join(PACKAGES[release], 'LICENSE')),
  );
  writeWhole(join(dirname(path), 'README.txt'), notice());
}

export async function buildToolchain(): Promise<void> {
  await ensureLibrary();
  for (const release of RELEASES) {
    install(PUBLIC, release, false);
    install(CLI_FOLDER, release, true);
  }
  writeWhole(join(PUBLIC, FIRST_EXAMPLE_PATH), compiledFirstExample());
}
