/** The instructions, and the cases of instructions, that are not worth a place in the engine. */
import { Fixed, codePointer } from '../memory/layout';

import { UNIT, fieldSlot } from '../memory/value';
import { allocateForInstruction } from './allocating-instructions';
import type { Core } from './core';

import { makeUnhandled, passOn, resume } from './effects';
import { raiseInCode, raisingConstant } from './exceptions';
import { Crash, Predefined } from './fail';
import { Op } from './opcodes';
import { runCallInstruction } from './primitive-calls';

/** Runs the instruction at `machine.pc`, with the registers where the engine saved them. */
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

    // The divisor is 0.
    case Op.DIVINT:
    case Op.MODINT:
      machine.pc++;
      stack.drop(1);
      stack.push(codePointer(machine.pc + 1));
      stack.pushWord(Fixed.Environment);
      return void raisingConstant(rt, Predefined.DivisionByZero);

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

const OTHER_ACCESSES = new Set([
  Op.GETSTRINGCHAR,
  Op.OFFSETREF,
  Op.GETMETHOD,
  Op.GETPUBMET,
  Op.GETDYNMET,
]);

function describeFault(op: number | undefined): string {
  const fault = 'The real runtime would crash here, or go on with garbage.';
  if (op === Op.SWITCH) return `The program matched on a value that is not of its type. ${fault}`;
  const isAccess =
    op !== undefined && (OTHER_ACCESSES.has(op) || (op >= Op.GETFIELD0 && op <= Op.SETBYTESCHAR));
  if (isAccess) return `The program used something that is not a pointer as a block. ${fault}`;
  return `The program called something that is not a function, or ran into bad code. ${fault}`;
}
