/**
 * The interpreter: one loop with a case for each instruction. It also counts how often it arrives
 * at each place, and hands over to translated code where there is some.
 */
import { Op, fixedLength } from '../opcodes';
import { Emitter, register, type Instruction } from './emitter';
import { FIRST_FURTHER_OP } from './inlined';
import { Mark, instructionFor, raceIfMarked } from './instructions';
import { callPrimitive } from './instructions/calls';
import { Stop } from './stop';
import { Type, moduleOf, type Bytes } from './wasm/binary';
import { Builder, callThroughTable, load32, type Label } from './wasm/builder';
import { i32, type I32 } from './wasm/expressions';
import { compile, type WasmModule } from './wasm/host';
import { Arrival, Register, arrivalsAt } from './workspace';

class Interpreter extends Emitter {
  private readonly word = this.local(Type.I32);
  private op = 0;
  private dispatching: Label = 0;

  get here(): I32 {
    return this.pc;
  }

  get following(): I32 {
    const words = this.op === Op.CLOSUREREC ? this.operand(0).add(3) : i32(fixedLength(this.op));
    return this.pc.add(words.shl(2));
  }

  get isProbed(): I32 {
    return register(Register.IsProbed);
  }

  operand(index: I32 | number): I32 {
    return this.readOperand(i32(index));
  }

  jump(pc: I32): void {
    this.pc.set(pc);
    this.when(this.isOutsideCode, () => this.rare());
    this.dispatch();
  }

  jumpByTable(index: I32, count: I32): void {
    this.when(index.geU(count), () => this.rare());
    this.jump(this.target(index.add(1), 1));
  }

  arrive(pc: I32): void {
    this.goTo(this.arriving, pc);
  }

  build(): Bytes {
    this.isInRoutine = true;
    this.countArrival();
    this.isInRoutine = false;
    this.word.set(this.operand(-1));
    this.dispatching = this.openLoop();
    this.openRoutines();

    const ops = [...Array(FIRST_FURTHER_OP).keys()].filter(
      (op) => instructionFor(op) !== undefined,
    );
    const labels = this.openMany(ops.length + 1);
    const other = labels[ops.length];
    const table = Array<Label>(Math.max(...ops) + 1).fill(other);
    ops.forEach((op, index) => (table[op] = labels[index]));
    this.branchByIndex(this.word, table, other);
    for (const op of ops) this.writeCase(op, instructionFor(op)!);
    this.writeCase(Op.C_CALL1, () => this.writeOthers());

    this.closeRoutines();
    this.close();
    return this.finishAtExit();
  }

  private readonly arriving = (): void => {
    this.countArrival();
    this.dispatch();
  };

  private dispatch(): void {
    this.word.set(this.operand(-1));
    this.leaveFor(this.dispatching);
  }

  private countArrival(): void {
    const count = this.outcome;
    this.when(this.isOutsideCode, () => this.rare());
    count.set(load32(this.arrival));
    this.branchIf(count.ge(Arrival.FirstEntry), this.exit);
    count.set(count.add(1));
    this.store32(this.arrival, count);
    const isNews = count.eq(register(Register.WarmCount)).or(count.gt(register(Register.HotCount)));
    this.when(isNews, () => this.stop(Stop.Warm, this.pc));
  }

  private writeCase(op: number, instruction: Instruction): void {
    this.close();
    this.op = op;
    this.write(instruction);
    if (this.hasJumped) return;
    this.pc.set(this.following);
    this.dispatch();
  }

  /** A further primitive, a rare instruction, or any that is marked. */
  private writeOthers(): void {
    const { word } = this;
    const isFurther = word.ge(FIRST_FURTHER_OP).and(word.lt(Mark.Race));
    this.when(isFurther, () => callPrimitive(this));
    this.when(word.and(Mark.Any).eq(0), () => this.rare());
    this.when(word.and(Mark.Watched), () => {
      const isPassed = this.pc.shr(2).eq(register(Register.PassedWatchpoint));
      this.when(isPassed.eq(0), () => this.stop(Stop.Watchpoint, this.pc));
      this.setRegister(Register.PassedWatchpoint, -1);
    });
    raceIfMarked(this, word);
    word.set(word.and(~Mark.Any));
    this.leaveFor(this.dispatching);
  }
}

/** Calls the interpreter and translations by turns, each of which names the next, until one stops. */
function driver(base: number): Bytes {
  const code = new Builder();
  const next = code.argument;
  const pc = register(Register.Pc);
  code.openIf(pc.ltU(register(Register.CodeBytes)));
  next.set(load32([pc, arrivalsAt(base)]));
  code.close();
  const again = code.openLoop();
  next.set(callThroughTable(next.shrU(Arrival.EntryBits), next));
  code.branchIf(next.ge(0), again);
  code.close();
  return code.finish(next.xor(-1));
}

const modules = new Map<number, WasmModule>();

/** It exports `interpret`, which belongs first in the table, and `run`, which takes 0 and gives a `Stop`. */
export function interpreterFor(base: number): WasmModule {
  if (!modules.has(base)) {
    const functions = { interpret: new Interpreter(base).build(), run: driver(base) };
    modules.set(base, compile(moduleOf(functions, true)));
  }
  return modules.get(base)!;
}
