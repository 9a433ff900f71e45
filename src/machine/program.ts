import { CODE_START, codePointer } from '../memory/layout';
import type { Address, Value } from '../memory/value';
import { INLINED_BY_OP, INLINED_CALLS } from './engine/inlined';
import { Mark } from './engine/instructions';
import { Register, type Workspace } from './engine/workspace';
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';
import type { Primitive } from './primitive';
import { firstLineOf } from './units';

/** The ranges of instructions that read or write what another domain may be using. */
const SHARING: readonly (readonly [Op, Op])[] = [
  [Op.GETFIELD0, Op.SETFLOATFIELD],
  [Op.GETVECTITEM, Op.SETBYTESCHAR],
  [Op.C_CALL1, Op.C_CALLN],
  [Op.OFFSETREF, Op.OFFSETREF],
];

const SHARING_MARKS = new Int32Array(Op.FIRST_INLINED);
for (const [first, last] of SHARING) SHARING_MARKS.fill(Mark.Race, first, last + 1);

/** The mark that an instruction gets once a domain has been spawned, or 0. */
function raceMarkOf(op: number): number {
  if (op < Op.FIRST_INLINED) return SHARING_MARKS[op];
  return INLINED_BY_OP[op - Op.FIRST_INLINED].isRacePoint ? Mark.Race : Mark.RaceIfCalled;
}

const prepared = new WeakMap<Executable, Int32Array>();

/** With the `STOP` that is put after it. */
export const codeWordsOf = (executable: Executable): number => executable.code.length + 1;

/** An executable's code, made ready to run. Nothing here is part of a checkpoint. */
export class Program {
  /** What the engine runs: with primitives inlined, and with a `Mark` on some instructions. */
  readonly code: Int32Array;
  readonly primitives: readonly Primitive[];
  readonly firstLinePc: number;
  /** A `STOP` after the program's own code, to which a callback returns. */
  readonly stopPc: number;
  /** The end of the addresses that code pointers use. */
  readonly end: Address;
  private readonly watched = new Set<number>();
  private readonly marks = { isRacing: false };

  constructor(
    private readonly executable: Executable,
    primitiveNamed: (name: string) => Primitive,
    private readonly workspace: Workspace,
  ) {
    if (!prepared.has(executable)) prepared.set(executable, prepare(executable));
    this.code = workspace.code;
    this.code.set(prepared.get(executable)!);
    this.primitives = executable.primitiveNames.map(primitiveNamed);
    this.stopPc = executable.code.length;
    this.end = codePointer(this.code.length);
    this.firstLinePc = firstLineOf(executable);
    workspace.registers[Register.HasNewMarks] = 1;
    this.interruptAt(this.firstLinePc);
    Object.freeze(this);
  }

  /** Whether the value is a code pointer. */
  holds(value: Value): boolean {
    return value >= CODE_START && value < this.end;
  }

  /** From now on, the probe hears of these instructions, and no others, before each is run. */
  watch(pcs: Iterable<number>): void {
    for (const pc of this.watched) this.mark(pc, this.code[pc] & ~Mark.Watched);
    this.watched.clear();
    for (const pc of pcs) {
      this.watched.add(pc);
      this.interruptAt(pc);
    }
    this.interruptAt(this.firstLinePc);
  }

  /** Has the engine stop at an instruction for the machine's own sake, until `watch`. */
  interruptAt(pc: number): void {
    if (pc >= 0) this.mark(pc, this.code[pc] | Mark.Watched);
  }

  isWatched(pc: number): boolean {
    return this.watched.has(pc);
  }

  /** Whether a domain's turn can end just before this instruction. */
  isRacePoint(pc: number): boolean {
    return (this.code[pc] & Mark.Race) !== 0;
  }

  /** Whether a domain's turn can end between any two accesses to memory. */
  setRacing(isRacing: boolean): void {
    if (this.marks.isRacing === isRacing) return;
    this.marks.isRacing = isRacing;
    const { code } = this.executable;
    for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
      const word = this.code[pc] & ~(Mark.Race | Mark.RaceIfCalled);
      this.mark(pc, isRacing ? word | raceMarkOf(word & ~Mark.Any) : word);
    }
  }

  private mark(pc: number, word: number): void {
    if (this.code[pc] === word) return;
    this.code[pc] = word;
    this.workspace.registers[Register.HasNewMarks] = 1;
  }
}

function prepare(executable: Executable): Int32Array {
  const { code, primitiveNames } = executable;
  const result = new Int32Array(codeWordsOf(executable));
  result.set(code);
  result[code.length] = Op.STOP;
  const inlined = primitiveNames.map((name) => INLINED_CALLS.get(name));
  for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
    const op = code[pc];
    // The numbers above are ours, and the file's are left to `Rare`. So is one that is cut short.
    const isCutShort = nextInstruction(code, pc) > code.length;
    if (op < 0 || op > Op.GETSTRINGCHAR || isCutShort) result[pc] = Op.BREAK;
    if (op < Op.C_CALL1 || op > Op.C_CALL5 || isCutShort) continue;
    const call = inlined[code[pc + 1]];
    if (call?.argumentCount === op - Op.C_CALL1 + 1) result[pc] = call.op;
  }
  return result;
}
