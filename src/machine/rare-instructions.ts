/** The instructions, and the cases of instructions, that are not worth a place in the main loop. */
import { Fixed, codePointer } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { UNIT, WORD_BYTES, fieldSlot, smallInt, type Block, type Slot } from '../memory/value';
import { allocateForInstruction } from './allocating-instructions';
import type { Core } from './core';
import { divide } from './division';
import { makeUnhandled, passOn, resume } from './effects';
import { raiseInCode } from './exceptions';
import { Crash, Predefined, raiseConstant } from './fail';
import { Op } from './opcodes';
import { runCallInstruction } from './primitive-calls';

/** Runs the instruction at `machine.pc`, with the registers where the interpreter saved them. */
export function runRareInstruction(rt: Core): void {
  const { machine, memory, stack } = rt;
  const { code } = rt.options.executable;
  const op = code[machine.pc];
  if (op > Op.GETSTRINGCHAR && rt.release === '4.14') throw new Crash(describeFault(op));
  switch (op) {
    case Op.MAKEBLOCK:
    case Op.MAKEBLOCK1:
    case Op.MAKEBLOCK2:
    case Op.MAKEBLOCK3:
    case Op.MAKEFLOATBLOCK:
    case Op.GETFLOATFIELD:
    case Op.CLOSURE:
    case Op.CLOSUREREC:
    case Op.GRAB:
      return allocateForInstruction(rt);

    case Op.RAISE:
    case Op.RERAISE:
    case Op.RAISE_NOTRACE:
      return raiseInCode(rt, op);

    case Op.PERFORM:
      if (rt.fibers.isUnderHandler) return allocateForInstruction(rt);
      machine.pc++;
      makeUnhandled(rt);
      machine.pc--;
      return raiseInCode(rt, Op.RAISE);

    case Op.RESUME:
    case Op.RESUMETERM:
      return resume(rt, op === Op.RESUMETERM);

    case Op.REPERFORMTERM:
      return passOn(rt);

    case Op.C_CALLN:
      return runCallInstruction(rt);

    case Op.GETPUBMET:
    case Op.GETDYNMET: {
      const isPublic = op === Op.GETPUBMET;
      if (isPublic) stack.pushWord(Fixed.Accumulator);
      const label = isPublic ? code[machine.pc + 1] : memory.int32At(Fixed.Accumulator);
      machine.pc += isPublic ? 3 : 1;
      const entry = findMethodEntry(memory, memory.load(stack.pointer), label);
      return memory.copyWord(Fixed.Accumulator, entry);
    }

    case Op.DIVINT:
    case Op.MODINT:
      machine.pc++;
      stack.drop(1);
      if (memory.intAt(stack.pointer - WORD_BYTES) === 0) {
        stack.push(codePointer(machine.pc + 1));
        stack.pushWord(Fixed.Environment);
        raiseConstant(rt, Predefined.DivisionByZero);
      }
      return divide(memory, Fixed.Accumulator, stack.pointer - WORD_BYTES, op === Op.MODINT);

    case Op.SETGLOBAL: {
      const slot = fieldSlot(memory.load(Fixed.GlobalData), code[machine.pc + 1]);
      machine.pc += 2;
      rt.barrier.writeWord(slot, Fixed.Accumulator);
      memory.store(Fixed.Accumulator, UNIT);
      return rt.safePoints.afterInstruction();
    }

    default:
      throw new Crash(describeFault(op));
  }
}

function describeFault(op: number | undefined): string {
  const fault = 'The real runtime would crash here, or go on with garbage.';
  if (op === Op.SWITCH) return `The program matched on a value that is not of its type. ${fault}`;
  const isAccess = op !== undefined && op >= Op.GETFIELD0 && op <= Op.SETBYTESCHAR;
  if (isAccess) return `The program used something that is not a pointer as a block. ${fault}`;
  return `The program called something that is not a function, or ran into bad code. ${fault}`;
}

/** In an object's table, methods and their labels alternate from field 2 on, sorted by label. */
export function findMethodEntry(memory: Memory, object: Block, label: number): Slot {
  const table = memory.load(object);
  let low = 0;
  let high = (memory.load(table) >> 1) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (smallInt(label) < memory.field(table, 3 + 2 * middle)) high = middle - 1;
    else low = middle;
  }
  return fieldSlot(table, 2 + 2 * low);
}
