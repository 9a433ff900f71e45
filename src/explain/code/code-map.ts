import { debugInfoOf, globalNames } from '../../machine/debug-info';
import type { Executable } from '../../machine/executable';
import type { Dialect } from './dialect';
import type { LibraryTypes } from '../types/library';
import { decode, instructionsIn, type Instruction } from './instructions';
import type { Routine } from './routine';
import { lastAtOrBefore } from './search';
import type { Frame } from './stack-layout';
import { Unit } from './unit';

const LIBRARY_MODULE = /^(Stdlib(__\w+)?|Camlinternal\w+|Std_exit|Out_of_heap|Heap_block|Core_gc)$/;

/** A program with no threads may have modules of its own with these names. */
const THREADS_MODULE = /^(Thread|ThreadUnix|Event|Mutex|Condition|Semaphore|Unix|UnixLabels)$/;

export interface Position {
  routine: Routine | null;
  cells: Frame;
}

/** Which module, function and instruction each `pc` belongs to. It needs no debug section. */
export class CodeMap {
  readonly code: Int32Array;

  readonly units: Unit[] = [];
  /** By index in the table of globals. Constants have no name. */
  readonly globalNames: ReadonlyMap<number, string>;
  /** From the start of the user's first module to the end of their last. */
  readonly userCode: { start: number; end: number };
  private readonly isStart: Uint8Array;
  private readonly positions = new Map<number, Position>();

  constructor(
    readonly executable: Executable,
    library: LibraryTypes,
    readonly dialect: Dialect,
  ) {
    const code = (this.code = executable.code);
    this.globalNames = globalNames(executable);
    this.isStart = new Uint8Array(code.length);
    const ends: Instruction[] = [];
    for (const instruction of instructionsIn(code, 0, code.length)) {
      this.isStart[instruction.pc] = 1;
      if (instruction.name === 'SETGLOBAL') ends.push(instruction);
    }

    const debug = debugInfoOf(executable);
    const hasThreads = executable.primitiveNames.some((it) => /^caml_(thread|mutex)_new$/.test(it));
    ends.forEach(({ next: end, operands: [global] }, index) => {
      const start = ends[index - 1]?.next ?? 0;
      const name = this.globalNames.get(global);
      // With no names to go by, the program is taken to be what is linked just before `Std_exit`.
      const isLast = index === ends.length - 2;
      const isUsers =
        name === undefined || (hasThreads && THREADS_MODULE.test(name))
          ? isLast
          : !LIBRARY_MODULE.test(name);
      const section = debug.units.find(({ startPc }) => startPc === start);
      const readEvents = () => (section ? debug.eventsOf(section) : []);
      const fullName = name ?? (isUsers ? 'Program' : 'the library');
      this.units.push(
        new Unit(code, library, { fullName, start, end, global, isUsers, dialect, readEvents }),
      );
    });
    const users = this.units.filter((unit) => unit.isUsers);
    this.userCode = { start: users[0]?.start ?? 0, end: users.at(-1)?.end ?? 0 };
  }

  unitAt(pc: number): Unit | null {
    const unit = this.units[lastAtOrBefore(this.units, pc, (each) => each.start)];
    return unit !== undefined && pc < unit.end ? unit : null;
  }

  routineAt(pc: number): Routine | null {
    return this.unitAt(pc)?.routineAt(pc) ?? null;
  }

  /** The function and frame of a call that has got to `pc`. */
  positionAt(pc: number): Position {
    let position = this.positions.get(pc);
    if (position === undefined) {
      // A partly applied function is entered just before its own code.
      const routine = this.routineAt(decode(this.code, pc).name === 'RESTART' ? pc + 1 : pc);
      position = { routine, cells: routine?.layout.frameAt(pc) ?? null };
      this.positions.set(pc, position);
    }
    return position;
  }

  /** The instruction that a return address, or an allocation's `pc`, is just past. */
  instructionBefore(pc: number): Instruction | null {
    let start = Math.min(pc, this.code.length + 1) - 1;
    while (start >= 0 && this.isStart[start] !== 1) start--;
    return start < 0 ? null : decode(this.code, start);
  }

  primitiveOf({ name, operands }: Instruction): string | null {
    return name === 'C_CALL' ? (this.executable.primitiveNames[operands[1]] ?? null) : null;
  }
}
