import { globalNames } from './debug-info';
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';
import type { ReleaseName } from './release';

/** A compilation unit, and the stretch of code that the linker gave it. */
export interface Unit {
  name: string;
  start: number;
  end: number;
  isLibrary: boolean;
}

const LIBRARY = /^(Stdlib(__.*)?|Camlinternal.*|Std_exit|Out_of_heap|Heap_block|Core_gc)$/;

/** These names are the library's only where its C half is called for: a program may use them too. */
const WITH_PRIMITIVE: [RegExp, Record<ReleaseName, RegExp>][] = [
  [/^(caml_)?unix_inet_addr_of_string$/, { '4.14': /^Unix(Labels)?$/, '5.3': /^Unix(Labels)?$/ }],
  [
    /^caml_thread_initialize$/,
    { '4.14': /^(Thread(Unix)?|Event|Mutex|Condition|Semaphore)$/, '5.3': /^(Thread|Event)$/ },
  ],
];

function libraryNames({ primitiveNames, release }: Executable): RegExp[] {
  const linked = WITH_PRIMITIVE.filter(([mark]) => primitiveNames.some((name) => mark.test(name)));
  return [LIBRARY, ...linked.map(([, names]) => names[release])];
}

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
  const library = libraryNames(executable);
  const units: Unit[] = [];
  for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
    const name = code[pc] === Op.SETGLOBAL ? names.get(code[pc + 1]) : undefined;
    if (name === undefined) continue;
    const start = units.at(-1)?.end ?? 0;
    units.push({ name, start, end: pc + 2, isLibrary: library.some((each) => each.test(name)) });
  }
  // The main file is the user's, even if it has the name of one of ours.
  const main = units.findLast((unit) => unit.name !== 'Std_exit');
  if (main !== undefined) main.isLibrary = false;
  return units;
}
