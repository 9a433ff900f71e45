/**
 * The machine as an instruction's definition sees it.
 *
 * It has an accumulator, a stack, the running closure (`env`) and a count of the arguments that are
 * waiting beyond the first (`extra`). A definition does not run: it writes the WebAssembly that
 * will. The interpreter has it written once, with operands that are read from the code. The
 * translator has it written wherever the instruction occurs, with operands that are constants.
 *
 * Both keep the stack in memory, word for word as the real runtime does. So the collector, the
 * probe and a checkpoint cannot tell which of them has run.
 */
import { Fixed } from '../../memory/layout';
import { WORD_BYTES } from '../../memory/value';
import { Stop } from './stop';
import { Type, type Bytes } from './wasm/binary';
import { Builder, load32, load64, type Label, type Local, type Place } from './wasm/builder';
import { i32, type I32, type I64, type Int } from './wasm/expressions';
import { Area, Register, arrivalsAt } from './workspace';

export type Instruction = (m: Emitter) => void;
/** By `Op`. */
export type Instructions = Record<number, Instruction>;

/** The most turns of a loop that are written out one by one. */
const MAX_UNROLLED = 12;
/** The range of constants that can be part of a load or a store. */
const MIN_OFFSET = -1024;
const MAX_OFFSET = 2 ** 20;

/** More than a function has routines. */
const ROUTINE_LABELS = 24;

const ZERO = i32(0);

const STOPS: Instruction[] = [];

export const register = (index: Register): I32 => load32([ZERO, index * 4]);

export abstract class Emitter extends Builder {
  readonly acc = this.local(Type.I64);
  readonly env = this.local(Type.I32);
  readonly extra = this.local(Type.I32);
  protected readonly pc = this.local(Type.I32);
  /** What the function returns: `~Stop`, or the word of arrivals for where it is to go on. */
  protected readonly outcome = this.local(Type.I32);
  /** Saves the registers and returns. */
  protected readonly exit: Label;

  private readonly sp = this.local(Type.I32);
  /** Pushes and pops by constants are added up here, in bytes, until a jump needs `sp` right. */
  private spOwed = 0;
  private readonly temporaries: Local<Type.I32 | Type.I64>[] = [];
  private readonly inUse = new Set<unknown>();
  private spareLabels: Label[] = [];
  /** Those that are jumped to and are yet to be written, in order. */
  private readonly routines = new Map<Instruction, Label>();
  protected isInRoutine = false;

  constructor(protected readonly base: number) {
    super();
    this.acc.set(load64(this.at(ZERO, Fixed.Accumulator)));
    this.env.set(load32(this.at(ZERO, Fixed.Environment)));
    this.extra.set(register(Register.ExtraArgs));
    this.sp.set(register(Register.StackPointer));
    this.pc.set(register(Register.Pc));
    this.exit = this.open();
  }

  /** The `pc` of this instruction, and of the one after it. */
  abstract get here(): I32;
  abstract get following(): I32;
  /** A constant in translated code, which is made again when it changes. */
  abstract get isProbed(): I32;
  /** The word of code that is this many after the first operand. */
  abstract operand(index: I32 | number): I32;
  /** Goes to a place that the operands name. */
  abstract jump(pc: I32): void;
  /** Goes to the place that a table of `count` offsets names. It starts at the second operand. */
  abstract jumpByTable(index: I32, count: I32): void;
  /** Goes on where a call, a return or a loop leads: the places where translated code is entered. */
  abstract arrive(pc: I32): void;

  /** Where an operand leads, if it is an offset from itself or from the operand `from`. */
  target(index: I32 | number, from: number = index as number): I32 {
    return this.here.add(
      this.operand(index)
        .add(from + 1)
        .shl(2),
    );
  }

  /**
   * Goes on in code that is written once for the whole function, which keeps translations small. A
   * routine has no operands, and ends by jumping. Its `here` is the `pc` that is given, if one is.
   */
  goTo(routine: Instruction, pc?: I32): void {
    if (pc !== undefined) this.pc.set(pc);
    if (!this.routines.has(routine)) this.routines.set(routine, this.spareLabels.shift()!);
    this.leaveFor(this.routines.get(routine)!);
  }

  stop(why: Stop, pc: I32): void {
    if (!this.isInRoutine) return this.goTo((STOPS[why] ??= (m) => m.stop(why, m.here)), pc);
    this.pc.set(pc);
    this.outcome.set(~why);
    this.leaveFor(this.exit);
  }

  /** Leaves the instruction to `rare-instructions.ts`. It must have changed nothing yet. */
  rare(): void {
    this.stop(Stop.Rare, this.here);
  }

  setRegister(index: Register, value: I32 | number): void {
    this.store32([ZERO, index * 4], i32(value));
  }

  // Memory

  at(address: I32, offsetBytes: I32 | number = 0): Place {
    const known = typeof offsetBytes === 'number' ? offsetBytes : offsetBytes.known;
    const fits = known !== undefined && known >= MIN_OFFSET && known <= MAX_OFFSET;
    return fits ? [address, this.base + known] : [address.add(offsetBytes), this.base];
  }

  field(block: I32, index: I32 | number): Place {
    return this.at(block, i32(index).mul(WORD_BYTES));
  }

  /** Whether this is not the address of a word in memory. Rotating makes it one test. */
  isWild(address: I32): I32 {
    return address.rotr(3).geU(register(Register.MemoryWords));
  }

  // The stack

  get stackPointer(): I32 {
    return this.sp.add(this.spOwed);
  }

  setStackPointer(address: I32): void {
    this.sp.set(address);
    this.spOwed = 0;
  }

  /** 0 is the top. */
  slot(index: I32 | number, offsetBytes = 0): Place {
    return this.at(
      this.sp,
      i32(index)
        .mul(WORD_BYTES)
        .add(this.spOwed + offsetBytes),
    );
  }

  peek(index: I32 | number): I64 {
    return load64(this.slot(index));
  }

  push(word: I64): void {
    this.store64(this.slot(-1), word);
    this.drop(-1);
  }

  /** Use what this gives before anything else moves the stack. */
  pop(): I64 {
    this.drop(1);
    return this.peek(-1);
  }

  drop(words: I32 | number): void {
    const bytes = i32(words).mul(WORD_BYTES);
    const owed = this.spOwed + (bytes.known ?? Infinity);
    if (owed > MIN_OFFSET / 2 && owed < MAX_OFFSET) this.spOwed = owed;
    else this.setStackPointer(this.sp.add(bytes.add(this.spOwed)));
  }

  // Control within an instruction

  /** Computes it now, for use until the instruction ends. */
  keep<W extends Type.I32 | Type.I64>(value: Int<W>): Int<W> {
    return value.known === undefined ? this.variable(value) : value;
  }

  variable<W extends Type.I32 | Type.I64>(value: Int<W>): Local<W> {
    let local = this.temporaries.find((it) => it.type === value.type && !this.inUse.has(it));
    if (local === undefined) this.temporaries.push((local = this.local(value.type)));
    this.inUse.add(local);
    local.set(value);
    return local as Local<W>;
  }

  when(condition: I32, body: () => void): void {
    if (condition.known !== undefined) return condition.known === 0 ? undefined : body();
    const { spOwed } = this;
    this.openIf(condition);
    body();
    if (!this.hasJumped) this.settle(spOwed);
    this.spOwed = spOwed;
    this.close();
  }

  either(condition: I32, ifTrue: () => void, ifFalse: () => void): void {
    const end = this.open();
    let spOwed = 0;
    this.when(condition, () => {
      ifTrue();
      ({ spOwed } = this);
      this.branch(end);
    });
    ifFalse();
    this.settle(spOwed);
    this.close();
  }

  /** The body may not move the stack. */
  whileTrue(condition: I32, body: () => void): void {
    const again = this.openLoop();
    this.when(condition, () => {
      body();
      this.branch(again);
    });
    this.close();
  }

  /** The body may not move the stack. */
  repeat(count: I32 | number, body: (index: I32) => void): void {
    const { known } = i32(count);
    if (known !== undefined && known <= MAX_UNROLLED) {
      for (let index = 0; index < known; index++) body(i32(index));
      return;
    }
    const index = this.variable(ZERO);
    this.whileTrue(index.lt(count), () => {
      body(index);
      index.set(index.add(1));
    });
  }

  // For the interpreter and the translator

  protected write(instruction: Instruction): void {
    this.inUse.clear();
    instruction(this);
  }

  /** Instructions go between these two. */
  protected openRoutines(): void {
    this.spareLabels = this.openMany(ROUTINE_LABELS);
  }

  protected closeRoutines(): void {
    this.isInRoutine = true;
    for (const [routine] of this.routines) {
      this.close();
      this.routines.delete(routine);
      this.write(routine);
    }
    this.spareLabels.forEach(() => this.close());
  }

  protected settle(stillOwed = 0): void {
    if (this.spOwed !== stillOwed) this.sp.set(this.sp.add(this.spOwed - stillOwed));
    this.spOwed = stillOwed;
  }

  protected leaveFor(label: Label): void {
    this.settle();
    this.branch(label);
  }

  protected readOperand(index: I32): I32 {
    const { here } = this;
    if (index.known !== undefined) return load32([here, Area.Code + 4 + index.known * 4]);
    return load32([here.add(index.shl(2)), Area.Code + 4]);
  }

  /** The word of arrivals for `pc`, which must be in the code. */
  protected get arrival(): Place {
    return [this.pc, arrivalsAt(this.base)];
  }

  protected get isOutsideCode(): I32 {
    return this.pc.geU(register(Register.CodeBytes));
  }

  protected finishAtExit(): Bytes {
    this.close();
    this.store64(this.at(ZERO, Fixed.Accumulator), this.acc);
    this.store32(this.at(ZERO, Fixed.Environment), this.env);
    this.setRegister(Register.ExtraArgs, this.extra);
    this.setRegister(Register.StackPointer, this.sp);
    this.setRegister(Register.Pc, this.pc);
    return this.finish(this.outcome);
  }
}
