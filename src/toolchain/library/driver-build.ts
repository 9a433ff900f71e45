/**
 * Builds the toplevel's driver. `boot/ocamlc` already holds the parser, the type checker and the
 * linker, so only their interfaces are compiled, and the driver is linked against that executable.
 */
import { basename } from 'node:path';
import { parseExecutable, type Executable } from '../../runtime';
import { Op, nextInstruction } from '../../machine/opcodes';
import { unitsOf } from '../../machine/units';
import type { Files } from '../ocamlc';
import { DRIVER_ENTRIES } from '../toplevel/graft';
import { merged } from './build';
import { COMPILER_FOLDERS, type DriverPlan } from './driver-plan';
import { checksumOf, readInterface, takesField } from './interfaces';
import { BuildError, type JobRunner } from './job';

/** Those of 4.14's Makefile that bear on an interface's checksum. */
const FLAGS_FOR_CHECKSUMS = [
  ...['-strict-sequence', '-principal', '-strict-formats'],
  ...['-w', '+a-4-9-40-41-42-44-45-48-66-70'],
];

/** How many fields each unit's module has: its code ends by making that block, and storing it. */
function moduleSizes(executable: Executable): Map<string, number> {
  const { code } = executable;
  const sizes = new Map<string, number>();
  for (const { name, start, end } of unitsOf(executable)) {
    for (let pc = start; pc < end; pc = nextInstruction(code, pc)) {
      const op = code[pc];
      if (op === Op.ATOM0 || op === Op.PUSHATOM0) sizes.set(name, 0);
      if (op === Op.MAKEBLOCK) sizes.set(name, code[pc + 1]);
      if (op >= Op.MAKEBLOCK1 && op <= Op.MAKEBLOCK3) sizes.set(name, op - Op.MAKEBLOCK);
    }
  }
  return sizes;
}

/**
 * Whether a compiled interface is one that the compiler was linked from. 4.14's lists their
 * checksums. 5.3's has had those stripped, which leaves the size of each module to compare.
 */
function interfaceCheck(
  compiler: Buffer,
  executable: Executable,
): (compiled: Uint8Array) => boolean {
  if (executable.release === '4.14') return (compiled) => compiler.includes(checksumOf(compiled));
  const sizes = moduleSizes(executable);
  return (compiled) => {
    const { name, items } = readInterface(compiled);
    return items.filter(takesField).length === (sizes.get(name) ?? 0);
  };
}

/** Throws if the executable was linked from other interfaces. */
export async function buildInterfaces(
  plan: DriverPlan,
  compiler: Buffer,
  stdlib: Files,
  run: JobRunner,
): Promise<Files> {
  const paths = [...plan.interfaces.keys()];
  const executable = parseExecutable(compiler);
  const flags = executable.release === '4.14' ? FLAGS_FOR_CHECKSUMS : ['-w', '-a'];
  const { files } = await run({
    args: [
      '-nostdlib',
      ...flags,
      ...COMPILER_FOLDERS.flatMap((each) => ['-I', each]),
      '-c',
      ...paths,
    ],
    inputs: merged(stdlib, plan.interfaces),
    outputs: paths.map((path) => path.replace(/\.mli?$/, '.cmi')),
  });
  const fits = interfaceCheck(compiler, executable);
  const strangers = [...files].filter(([, bytes]) => !fits(bytes));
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
