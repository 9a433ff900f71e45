import { CODE_START, codePointer } from '../memory/layout';
import type { Address, Value } from '../memory/value';
import type { Executable } from './executable';
import { Op, nextInstruction } from './opcodes';
import type { Primitive } from './primitive';
import { firstLineOf } from './units';

/** The primitives that have an instruction of their own, with their number of arguments. */
const INLINED: Record<string, [Op, number]> = {
  caml_add_float: [Op.ADD_FLOAT, 2],
  caml_sub_float: [Op.SUB_FLOAT, 2],
  caml_mul_float: [Op.MUL_FLOAT, 2],
  caml_div_float: [Op.DIV_FLOAT, 2],
  caml_neg_float: [Op.NEG_FLOAT, 1],
  caml_sqrt_float: [Op.SQRT_FLOAT, 1],
  caml_float_of_int: [Op.FLOAT_OF_INT, 1],
  caml_lt_float: [Op.LT_FLOAT, 2],
  caml_le_float: [Op.LE_FLOAT, 2],
  caml_gt_float: [Op.GT_FLOAT, 2],
  caml_ge_float: [Op.GE_FLOAT, 2],
  caml_array_get: [Op.ARRAY_GET, 2],
  caml_array_get_addr: [Op.ARRAY_GET, 2],
  caml_array_unsafe_get: [Op.ARRAY_GET, 2],
  caml_array_set: [Op.ARRAY_SET, 3],
  caml_array_set_addr: [Op.ARRAY_SET, 3],
  caml_array_unsafe_set: [Op.ARRAY_SET, 3],
  caml_floatarray_get: [Op.FLOAT_ARRAY_GET, 2],
  caml_floatarray_unsafe_get: [Op.FLOAT_ARRAY_GET, 2],
  caml_floatarray_set: [Op.FLOAT_ARRAY_SET, 3],
  caml_floatarray_unsafe_set: [Op.FLOAT_ARRAY_SET, 3],
  caml_string_get: [Op.STRING_GET, 2],
  caml_bytes_get: [Op.STRING_GET, 2],
  caml_bytes_set: [Op.STRING_SET, 3],
  caml_ml_string_length: [Op.STRING_LENGTH, 1],
  caml_ml_bytes_length: [Op.STRING_LENGTH, 1],
};

/** The ranges of instructions that read or write what another domain may be using. */
const SHARING: readonly (readonly [Op, Op])[] = [
  [Op.GETFIELD0, Op.SETFLOATFIELD],
  [Op.GETVECTITEM, Op.SETBYTESCHAR],
  [Op.C_CALL1, Op.C_CALLN],
  [Op.OFFSETREF, Op.OFFSETREF],
  [Op.ARRAY_GET, Op.STRING_SET],
];

interface Listing {
  readonly code: Int32Array;
  readonly unwatched: Int32Array;
}

const prepared = new WeakMap<Executable, Int32Array[]>();

/** An executable's code, made ready to run. Nothing here is part of a checkpoint. */
export class Program {
  /** What the interpreter runs. An instruction that is watched is replaced by `EVENT`. */
  readonly code: Int32Array;
  /** The same with nothing replaced by `EVENT`. */
  readonly unwatched: Int32Array;
  /**
   * The same two with no primitive inlined. OCaml 5 looks for deferred work after every primitive,
   * so the interpreter runs these while there is any.
   */
  readonly uninlined: Listing;
  /** 1 for each instruction that is replaced by `RACE`, which none is until a domain is spawned. */
  readonly racePoints = new Uint8Array(Op.RARE + 1);
  readonly primitives: readonly Primitive[];
  readonly firstLinePc: number;
  /** A `STOP` after the program's own code, to which a callback returns. */
  readonly stopPc: number;
  /** The end of the addresses that code pointers use. */
  readonly end: Address;
  private readonly listings: Listing[];
  private readonly watched = new Set<number>();

  constructor(
    private readonly executable: Executable,
    primitiveNamed: (name: string) => Primitive,
  ) {
    if (!prepared.has(executable)) {
      const tables = executable.release === '4.14' ? [INLINED] : [INLINED, {}];
      prepared.set(
        executable,
        tables.map((table) => prepare(executable, table)),
      );
    }
    this.listings = prepared
      .get(executable)!
      .map((unwatched) => ({ unwatched, code: unwatched.slice() }));
    ({ code: this.code, unwatched: this.unwatched } = this.listings[0]);
    this.uninlined = this.listings.at(-1)!;
    this.primitives = executable.primitiveNames.map(primitiveNamed);
    this.stopPc = executable.code.length;
    this.end = codePointer(this.code.length);
    this.firstLinePc = firstLineOf(executable);
    this.interruptAt(this.firstLinePc);
    Object.freeze(this);
  }

  /** Whether the value is a code pointer. */
  holds(value: Value): boolean {
    return value >= CODE_START && value < this.end;
  }

  /** From now on, the probe hears of these instructions, and no others, before each is run. */
  watch(pcs: Iterable<number>): void {
    for (const pc of this.watched) this.restore(pc);
    this.watched.clear();
    for (const pc of pcs) {
      this.watched.add(pc);
      this.interruptAt(pc);
    }
    this.interruptAt(this.firstLinePc);
  }

  /** Has the interpreter stop at an instruction for the machine's own sake, until `watch`. */
  interruptAt(pc: number): void {
    if (pc >= 0) for (const { code } of this.listings) code[pc] = Op.EVENT;
  }

  isWatched(pc: number): boolean {
    return this.watched.has(pc);
  }

  /** Whether a domain's turn can end between any two accesses to memory. */
  setRacing(isRacing: boolean): void {
    if (this.racePoints[Op.GETFIELD0] === Number(isRacing)) return;
    for (const [first, last] of SHARING) this.racePoints.fill(Number(isRacing), first, last + 1);
    const { code } = this.executable;
    for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
      if (this.code[pc] !== Op.EVENT) this.restore(pc);
    }
  }

  private restore(pc: number): void {
    for (const { code, unwatched } of this.listings) {
      code[pc] = this.racePoints[unwatched[pc]] === 1 ? Op.RACE : unwatched[pc];
    }
  }
}

function prepare({ code, primitiveNames }: Executable, table: typeof INLINED): Int32Array {
  const result = new Int32Array(code.length + 1);
  result.set(code);
  result[code.length] = Op.STOP;
  const inlined = primitiveNames.map((name) => (Object.hasOwn(table, name) ? table[name] : null));
  for (let pc = 0; pc < code.length; pc = nextInstruction(code, pc)) {
    const op = code[pc];
    // The debugger's instruction and the numbers above are ours, and the file's are left to `Rare`.
    if (op === Op.EVENT || op > Op.GETSTRINGCHAR) result[pc] = Op.BREAK;
    if (op < Op.C_CALL1 || op > Op.C_CALL3) continue;
    const entry = inlined[code[pc + 1]];
    if (entry?.[1] === op - Op.C_CALL1 + 1) result[pc] = entry[0];
  }
  return result;
}
