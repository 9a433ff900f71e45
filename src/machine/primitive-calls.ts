/** Calling a primitive, and going on after one that has left work on the agenda. */
import { Fixed } from '../memory/layout';
import { WIDE_RESULT } from '../memory/memory';
import { NULL, WORD_BYTES, type Slot, type Value } from '../memory/value';
import type { Core } from './core';
import { Op, nextInstruction } from './opcodes';
import { pause, type Activation } from './pauses';

/** What a primitive returns when it has left the rest of its work on the agenda. */
export const SUSPENDED: Value = 2;

const MAX_DIRECT_ARGUMENTS = 5;
/** A call pushes the closure and the return address. */
const FRAME_BYTES = 2 * WORD_BYTES;

/** The code that has called the primitive that is running. */
export function callerOfPrimitive({ machine, stack }: Core): Activation {
  const isLong = machine.primitiveArgs > MAX_DIRECT_ARGUMENTS;
  return {
    pc: machine.pc - (isLong ? 3 : 2),
    endPc: machine.pc,
    sp: stack.pointer + FRAME_BYTES + (isLong ? WORD_BYTES : 0),
    envSlot: stack.pointer,
    accuSlot: NULL,
  };
}

/** Runs the `C_CALL` instruction at `machine.pc`. */
export function runCallInstruction(rt: Core): void {
  const { machine, stack } = rt;
  machine.primitiveArgs = argumentCount(rt);
  machine.pc = nextInstruction(rt.options.executable.code, machine.pc);
  if (machine.primitiveArgs > MAX_DIRECT_ARGUMENTS) stack.pushWord(Fixed.Accumulator);
  callPrimitive(rt);
}

/** Calls the primitive named just before `machine.pc`. False if it has suspended. */
export function callPrimitive(rt: Core): boolean {
  const { machine, program, stack } = rt;
  const { halves } = rt.memory;
  const { pc, primitiveArgs } = machine;
  const top = stack.pointer;
  const isLong = primitiveArgs > MAX_DIRECT_ARGUMENTS;
  const second = isLong ? top + WORD_BYTES : top;
  halves[(top >> 2) - 2] = Fixed.Code + (pc << 2);
  halves[(top >> 2) - 1] = 0;
  halves[(top >> 2) - 4] = halves[Fixed.Environment >> 2];
  stack.pointer = top - FRAME_BYTES;

  const primitive = program.primitives[program.code[pc - 1]];
  const first = isLong ? top : Fixed.Accumulator;
  const result = primitive(rt, first, second, second + 8, second + 16, second + 24);
  if (result === SUSPENDED) return false;

  // The stack may have moved, and the closure too.
  halves[Fixed.Environment >> 2] = halves[stack.pointer >> 2];
  stack.pointer += FRAME_BYTES + second - top + (primitiveArgs - 1) * WORD_BYTES;
  machine.primitiveArgs = 0;
  rt.roots.heldTop = machine.heldBase;
  const isWide = result === WIDE_RESULT;
  halves[Fixed.Accumulator >> 2] = isWide ? halves[Fixed.Result >> 2] : result;
  halves[(Fixed.Accumulator >> 2) + 1] = isWide ? halves[(Fixed.Result >> 2) + 1] : result >> 31;
  rt.safePoints.endDeferral();
  rt.alloc.announce();
  return true;
}

/** Once the tasks pushed after this call are done, the running primitive returns `value`. */
export function suspendThenReturn(rt: Core, value: Value): Value {
  pause(rt, callerOfPrimitive(rt), finishCall, rt.roots.hold(value));
  return SUSPENDED;
}

/** Once the tasks pushed after this call are done, the running primitive is called again. */
export function suspendThenRetry(rt: Core): Value {
  pause(rt, callerOfPrimitive(rt), repeatCall, rt.roots.holdWord(Fixed.Accumulator));
  return SUSPENDED;
}

function finishCall(rt: Core, result: Slot): void {
  const { machine } = rt;
  rt.memory.copyWord(Fixed.Accumulator, result);
  rt.roots.heldTop = machine.heldBase;
  rt.safePoints.endDeferral();
  rt.stack.drop(argumentCount(rt) - 1);
  machine.pc = nextInstruction(rt.options.executable.code, machine.pc);
}

function repeatCall(rt: Core, firstArgument: Slot): void {
  rt.memory.copyWord(Fixed.Accumulator, firstArgument);
  rt.roots.heldTop = rt.machine.heldBase;
  rt.machine.hasJustPolled = true;
  try {
    runCallInstruction(rt);
  } finally {
    rt.machine.hasJustPolled = false;
  }
}

function argumentCount({ machine, options }: Core): number {
  const { code } = options.executable;
  const op = code[machine.pc];
  return op === Op.C_CALLN ? code[machine.pc + 1] : op - Op.C_CALL1 + 1;
}
