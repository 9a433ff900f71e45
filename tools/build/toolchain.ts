/** Puts the compiler and its libraries where the page and the command line look for them. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI_DRIVER } from '../../src/cli/layout';
import {
  DRIVER_PATH,
  FIRST_EXAMPLE_PATH,
  packProgram,
  toolchainPath,
} from '../../src/toolchain/archives';
import { contentHash, writeWhole } from '../../src/toolchain/library/cache';
import { BuildError } from '../../src/toolchain/library/job';
import { ocamlVersion } from '../../src/toolchain/library/stdlib-plan';
import { CACHE, CLI_FOLDER, OCAML_PACKAGE, ROOT } from '../paths';
import {
  bundledToolchain,
  driverArchive,
  ensureLibrary,
  libraryArchive,
  RELEASES,
} from './library';

const PUBLIC = join(ROOT, 'public');

function notice(): string {
  const version = ocamlVersion(OCAML_PACKAGE);
  const manifest = readFileSync(join(OCAML_PACKAGE, 'package.json'), 'utf8');
  const packageVersion = (JSON.parse(manifest) as { version: string }).version;
  return `The archives in this folder hold the bytecode compiler and the standard library of OCaml ${version}.

OCaml is copyright Institut National de Recherche en Informatique et en Automatique (INRIA) and
its other authors. It is distributed under the GNU Lesser General Public License, version 2.1,
with a linking exception: see LICENSE.txt in this folder.

Its source is the npm package "ocaml", version ${packageVersion}, and is also at
https://github.com/ocaml/ocaml/tree/${version}

The compiler is that package's boot/ocamlc, unchanged. The library is compiled from the package's
stdlib folder. toplevel.zip holds Genprintval, Topcommon, Toploop and Topdirs from its toplevel
folder, compiled, with a driver for them. That driver, Heap_block, Core_gc and Out_of_heap are
Camlscope's own, under the MIT licence.
`;
}

function compiledFirstExample(): Uint8Array {
  const source = readFileSync(join(ROOT, 'src', 'app', 'first-example.ml'), 'utf8');
  const recipe = ['compile.ts', 'archives.ts', 'narrow-words.ts'].map((file) =>
    readFileSync(join(ROOT, 'src', 'toolchain', file)),
  );
  const path = join(
    CACHE,
    'examples',
    `${contentHash(libraryArchive(false), ...recipe, source)}.zip`,
  );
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

function install(path: string, archive: string): void {
  writeWhole(path, readFileSync(archive));
  writeWhole(join(dirname(path), 'LICENSE.txt'), readFileSync(join(OCAML_PACKAGE, 'LICENSE')));
  writeWhole(join(dirname(path), 'README.txt'), notice());
}

export async function buildToolchain(): Promise<void> {
  await ensureLibrary();
  for (const release of RELEASES) {
    install(join(PUBLIC, toolchainPath(release)), libraryArchive(false, release));
    install(join(CLI_FOLDER, toolchainPath(release)), libraryArchive(true, release));
  }
  for (const path of [join(PUBLIC, DRIVER_PATH), join(CLI_FOLDER, CLI_DRIVER)]) {
    writeWhole(path, readFileSync(driverArchive()));
  }
  writeWhole(join(PUBLIC, FIRST_EXAMPLE_PATH), compiledFirstExample());
}
