/**
 * Which of the libraries with C code an executable may be linked with. `threads.cma` cannot be had
 * without `unix.cma`, so both are let in, as long as only the first uses the second.
 */
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';
import { unitsOf } from './units';

/** The modules of the libraries that come with OCaml, by the names of their C halves. */
const MODULES: [RegExp, string][] = [
  [/^dllcamlstr(byt)?$/, 'Str'],
  [/^dllcamlruntime_events(byt)?$/, 'Runtime_events'],
];
const LET_IN = /^dll(unix(byt)?|threads)$/;
const UNIX_UNITS = /^(Unix(Labels)?|ThreadUnix)$/;
const UNIX_PRIMITIVE = /^(caml_)?unix_/;
const GLOBAL_READS = [Op.GETGLOBAL, Op.PUSHGETGLOBAL, Op.GETGLOBALFIELD, Op.PUSHGETGLOBALFIELD];

function userOfUnix(executable: Executable): string | undefined {
  const { code, primitiveNames } = executable;
  const units = unitsOf(executable);
  const globals = units.filter(({ name }) => UNIX_UNITS.test(name)).map(({ end }) => code[end - 1]);
  const usesUnix = (pc: number): boolean => {
    const op = code[pc];
    if (GLOBAL_READS.includes(op)) return globals.includes(code[pc + 1]);
    if (op < Op.C_CALL1 || op > Op.C_CALLN) return false;
    return UNIX_PRIMITIVE.test(primitiveNames[code[pc + (op === Op.C_CALLN ? 2 : 1)]]);
  };
  for (const { name, start, end, isLibrary } of units) {
    for (let pc = start; pc < end && !isLibrary; pc = nextInstruction(code, pc)) {
      if (usesUnix(pc)) return name;
    }
  }
  return undefined;
}

/** Why an executable that names these C libraries cannot be run, or null if it can. */
export function refusalOf(executable: Executable, libraries: string[]): string | null {
  const refused = libraries.filter((name) => !LET_IN.test(name));
  if (refused.length > 0) {
    const names = refused.map((name) => {
      const module = MODULES.find(([pattern]) => pattern.test(name))?.[1];
      return module ? `${name}, for ${module}` : name;
    });
    return (
      `The executable needs C libraries (${names.join('; ')}). ` +
      'Only programs over the standard library and threads can be run.'
    );
  }
  const user = libraries.length > 0 ? userOfUnix(executable) : undefined;
  if (user === undefined) return null;
  return `The executable’s module ${user} uses Unix, which is not available: a program here sees nothing of the host.`;
}
