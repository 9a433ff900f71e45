/** Calls of primitives, apart from the usual case, which the interpreter does itself. */
import { Fixed, codePointer } from '../heap/layout';
import { WIDE_RESULT } from '../heap/memory';
import { NULL, WORD_BYTES, type Slot, type Value } from '../heap/value';
import type { Runtime } from '../runtime';
import { Crash } from './fail';
import { Op, nextInstruction } from './opcodes';
import { pause, type Activation } from './pauses';

/** What a primitive returns when it has left the rest of its work on the agenda. */
export const SUSPENDED: Value = 2;

const MAX_DIRECT_ARGUMENTS = 5;
/** A call pushes the closure and the return address. */
const FRAME_BYTES = 2 * WORD_BYTES;

/** The code that has called the primitive that is running. */
export function callerOfPrimitive({ machine, stack }: Runtime): Activation {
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
export function callPrimitive(rt: Runtime): void {
  const { machine, stack } = rt;
  const { code } = rt.options.executable;
  const isLong = code[machine.pc] === Op.C_CALLN;
  const count = argumentCount(rt);
  machine.pc = nextInstruction(code, machine.pc);
  const primitive = rt.program.primitives[code[machine.pc - 1]];
  if (primitive === undefined) throw new Crash('The code calls a primitive that is not listed.');

  if (isLong) stack.pushWord(Fixed.Accumulator);
  const first = isLong ? stack.pointer : Fixed.Accumulator;
  const second = stack.pointer + (isLong ? WORD_BYTES : 0);
  stack.push(codePointer(machine.pc));
  stack.pushWord(Fixed.Environment);
  machine.primitiveArgs = count;
  const result = primitive(rt, first, second, second + 8, second + 16, second + 24);
  if (result === SUSPENDED) return;

  machine.primitiveArgs = 0;
  rt.memory.copyWord(Fixed.Environment, stack.pointer);
  stack.drop(2 + count - (isLong ? 0 : 1));
  rt.roots.heldTop = machine.heldBase;
  if (result === WIDE_RESULT) rt.memory.copyWord(Fixed.Accumulator, Fixed.Result);
  else rt.memory.store(Fixed.Accumulator, result);
  rt.alloc.announce();
}

/** Once the tasks pushed after this call are done, the running primitive returns `value`. */
export function suspendThenReturn(rt: Runtime, value: Value): Value {
  pause(rt, callerOfPrimitive(rt), finishCall, rt.roots.hold(value));
  return SUSPENDED;
}

/** Once the tasks pushed after this call are done, the running primitive is called again. */
export function suspendThenRetry(rt: Runtime): Value {
  pause(rt, callerOfPrimitive(rt), repeatCall, rt.roots.holdWord(Fixed.Accumulator));
  return SUSPENDED;
}

function finishCall(rt: Runtime, result: Slot): void {
  const { machine } = rt;
  rt.memory.copyWord(Fixed.Accumulator, result);
  rt.roots.heldTop = machine.heldBase;
  rt.stack.drop(argumentCount(rt) - 1);
  machine.pc = nextInstruction(rt.options.executable.code, machine.pc);
}

function repeatCall(rt: Runtime, firstArgument: Slot): void {
  rt.memory.copyWord(Fixed.Accumulator, firstArgument);
  rt.roots.heldTop = rt.machine.heldBase;
  rt.machine.hasJustPolled = true;
  try {
    callPrimitive(rt);
  } finally {
    rt.machine.hasJustPolled = false;
  }
}

function argumentCount({ machine, options }: Runtime): number {
  const { code } = options.executable;
  const op = code[machine.pc];
  return op === Op.C_CALLN ? code[machine.pc + 1] : op - Op.C_CALL1 + 1;
}
