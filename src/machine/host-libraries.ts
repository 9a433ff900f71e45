/**
 * Which of the libraries with C code an executable may be linked with. Those that come with OCaml
 * are let in as long as the program does not use them: `threads.cma` cannot be had without
 * `unix.cma`, and a build may link more than it needs. With `-custom` an executable names no
 * libraries, so it runs until it calls a primitive that we lack.
 */
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';
import { unitsOf } from './units';

interface Library {
  module: string;
  /** The name of its C half. */
  stubs: RegExp;
  units: RegExp;
  primitives: RegExp;
  reason: string;
}

const LIBRARIES: Library[] = [
  {
    module: 'Unix',
    stubs: /^dllunix(byt)?$/,
    units: /^(Unix(Labels)?|ThreadUnix)$/,
    primitives: /^(caml_)?unix_/,
    reason: 'a program here sees nothing of the host',
  },
  {
    module: 'Str',
    stubs: /^dllcamlstr(byt)?$/,
    units: /^Str$/,
    primitives: /^re_/,
    reason: 'its matching is done by a C library',
  },
  {
    module: 'Runtime_events',
    stubs: /^dllcamlruntime_events(byt)?$/,
    units: /^Runtime_events$/,
    primitives: /^caml_ml_runtime_events_/,
    reason: 'the event log takes its place',
  },
];
const THREADS_STUBS = 'dllthreads';
const GLOBAL_READS = [Op.GETGLOBAL, Op.PUSHGETGLOBAL, Op.GETGLOBALFIELD, Op.PUSHGETGLOBALFIELD];

function userOf(library: Library, executable: Executable): string | undefined {
  const { code, primitiveNames } = executable;
  const units = unitsOf(executable);
  const globals = units
    .filter(({ name }) => library.units.test(name))
    .map(({ end }) => code[end - 1]);
  const usesIt = (pc: number): boolean => {
    const op = code[pc];
    if (GLOBAL_READS.includes(op)) return globals.includes(code[pc + 1]);
    if (op < Op.C_CALL1 || op > Op.C_CALLN) return false;
    return library.primitives.test(primitiveNames[code[pc + (op === Op.C_CALLN ? 2 : 1)]]);
  };
  for (const { name, start, end, isLibrary } of units) {
    if (isLibrary || library.units.test(name)) continue;
    for (let pc = start; pc < end; pc = nextInstruction(code, pc)) if (usesIt(pc)) return name;
  }
  return undefined;
}

/** Why an executable that names these C libraries cannot be run, or null if it can. */
export function refusalOf(executable: Executable, stubNames: string[]): string | null {
  const foreign = stubNames.filter(
    (name) => name !== THREADS_STUBS && !LIBRARIES.some(({ stubs }) => stubs.test(name)),
  );
  if (foreign.length > 0) {
    return (
      `The executable needs C libraries (${foreign.join('; ')}). ` +
      'Only programs over the standard library and threads can be run.'
    );
  }
  for (const library of LIBRARIES) {
    if (!stubNames.some((name) => library.stubs.test(name))) continue;
    const user = userOf(library, executable);
    if (user === undefined) continue;
    return `The executable’s module ${user} uses ${library.module}, which is not available: ${library.reason}.`;
  }
  return null;
}
