import { globalNames } from './debug-info';
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';

/** A compilation unit, and the stretch of code that the linker gave it. */
export interface Unit {
  name: string;
  start: number;
  end: number;
  isLibrary: boolean;
}

const LIBRARY = /^(Stdlib(__.*)?|Camlinternal.*|Std_exit|Out_of_heap|Heap_block|Core_gc)$/;

const known = new WeakMap<Executable, Unit[]>();

/** In the order in which they run. Each ends by storing its module in the table of globals. */
export function unitsOf(executable: Executable): Unit[] {
  let units = known.get(executable);
  if (units === undefined) known.set(executable, (units = findUnits(executable)));
  return units;
}

export function unitAt(executable: Executable, pc: number): Unit | undefined {
  return unitsOf(executable).find((unit) => pc >= unit.start && pc < unit.end);
}

/** Where the library has finished starting up. */
export function firstLineOf(executable: Executable): number {
  return unitsOf(executable).find((unit) => !unit.isLibrary)?.start ?? 0;
}

function findUnits(executable: Executable): Unit[] {
  const { code } = executable;
  const names = globalNames(executable);
  const units: Unit[] = [];
  for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
    const name = code[pc] === Op.SETGLOBAL ? names.get(code[pc + 1]) : undefined;
    if (name === undefined) continue;
    const start = units.at(-1)?.end ?? 0;
    units.push({ name, start, end: pc + 2, isLibrary: LIBRARY.test(name) });
  }
  // The main file is the user's, even if it has the name of one of ours.
  const main = units.findLast((unit) => unit.name !== 'Std_exit');
  if (main !== undefined) main.isLibrary = false;
  return units;
}
