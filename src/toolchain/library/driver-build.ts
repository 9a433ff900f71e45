/**
 * Builds the toplevel's driver. `boot/ocamlc` already holds the parser, the type checker and the
 * linker, so only their interfaces are compiled, and the driver is linked against that executable.
 */
import { basename } from 'node:path';
import { parseExecutable } from '../../runtime';
import {
  decodeMarshalled,
  endOfMarshalled,
  type DecodedBlock,
} from '../../machine/marshalled/decode';
import type { Files } from '../ocamlc';
import { DRIVER_ENTRIES } from '../toplevel/graft';
import { merged } from './build';
import { COMPILER_FOLDERS, type DriverPlan } from './driver-plan';
import { BuildError, type JobRunner } from './job';

/** Those of the package's Makefile that bear on an interface's checksum. */
const COMPILER_FLAGS = [
  ...['-nostdlib', '-strict-sequence', '-principal', '-strict-formats'],
  ...['-w', '+a-4-9-40-41-42-44-45-48-66-70'],
];
const MAGIC_BYTES = 12;

/** After its signature, a compiled interface lists checksums, of which the first is its own. */
function checksumOf(compiled: Uint8Array): Buffer {
  const first = (value: unknown, index: number): unknown => (value as DecodedBlock).fields[index];
  const checksums = decodeMarshalled(compiled, endOfMarshalled(compiled, MAGIC_BYTES));
  return Buffer.from(first(first(first(checksums, 0), 1), 0) as string, 'latin1');
}

/** Throws unless the executable was linked from these very interfaces: it lists their checksums. */
export async function buildInterfaces(
  plan: DriverPlan,
  compiler: Buffer,
  stdlib: Files,
  run: JobRunner,
): Promise<Files> {
  const paths = [...plan.interfaces.keys()];
  const { files } = await run({
    args: [...COMPILER_FLAGS, ...COMPILER_FOLDERS.flatMap((each) => ['-I', each]), '-c', ...paths],
    inputs: merged(stdlib, plan.interfaces),
    outputs: paths.map((path) => path.replace(/\.mli?$/, '.cmi')),
  });
  const strangers = [...files].filter(([, bytes]) => !compiler.includes(checksumOf(bytes)));
  if (strangers.length > 0) {
    const names = strangers.map(([path]) => path).join(', ');
    throw new BuildError(`boot/ocamlc was not built from the package's ${names}.`);
  }
  return new Map([...files].map(([path, bytes]) => [basename(path), bytes]));
}

/** `library` has the standard library and the compiler's interfaces. */
export async function buildDriver(
  { sources }: DriverPlan,
  graftSources: Files,
  compiler: Uint8Array,
  library: Files,
  run: JobRunner,
): Promise<Files> {
  const names = [...sources.keys()];
  const objects = names
    .filter((name) => name.endsWith('.ml'))
    .map((name) => `${name.slice(0, -2)}cmo`);
  const [compiled, linker] = await Promise.all([
    run({
      args: ['-nostdlib', '-strict-sequence', '-w', '-40-41-42', '-c', ...names],
      inputs: merged(library, sources),
      outputs: objects,
    }),
    run({
      args: ['-nostdlib', '-o', 'graft', ...graftSources.keys()],
      inputs: merged(library, graftSources),
      outputs: ['graft'],
    }),
  ]);
  const { symbols, primitiveNames } = parseExecutable(compiler);
  const inputs = new Map(compiled.files)
    .set('symbols', symbols!)
    .set('primitives', Buffer.from(primitiveNames.join('\n')));
  const tool = linker.files.get('graft');
  return (await run({ tool, args: objects, inputs, outputs: [...DRIVER_ENTRIES] })).files;
}
