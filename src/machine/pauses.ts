/**
 * Pausing OCaml code so that the runtime can collect, or call other OCaml code, and going on after.
 * Each pause pushes the same frame as the real runtime's, since those words are roots and count
 * towards `Gc.stat`'s stack size.
 */
import { Fixed, codePointer } from '../memory/layout';
import { NULL, UNIT, smallInt, type Slot } from '../memory/value';
import type { Step } from './agenda';
import type { Core } from './core';
import { raiseInPausedCode } from './exceptions';
import type { FiberId } from './fibers';
import { runPendingActions } from './pending';
import type { StackRegisters } from './stack';

/** Where a piece of OCaml code has got to. */
export interface Activation {
  /** The instruction that is next, or under way. */
  pc: number;
  /** The end of the instruction under way, which is where its debug event is; or else `pc`. */
  endPc: number;
  /** The top of the stack as that instruction found it. */
  sp: Slot;
  envSlot: Slot;
  /** `NULL` if the accumulator is not kept. */
  accuSlot: Slot;
}

/** An activation that is waiting. Its slots are depths, since the stack may move. */
export interface Pause extends Activation {
  fiber: FiberId;
  extraArgs: number;
}

/** `end` is that of the stack that it is on. */
export function activationOf({ end }: Pick<StackRegisters, 'end'>, pause: Pause): Activation {
  const slotAt = (depth: number): Slot => (depth === 0 ? NULL : end - depth);
  const { pc, endPc, sp, envSlot, accuSlot } = pause;
  return { pc, endPc, sp: end - sp, envSlot: slotAt(envSlot), accuSlot: slotAt(accuSlot) };
}

/**
 * Stops the running code until the tasks pushed after this call are done. Then its registers are
 * put back as `at` describes them and `resume` is called; or, if a task raised, the code gets that
 * exception.
 */
export function pause<Data>(rt: Core, at: Activation, resume: Step<Data, Core>, data: Data): void {
  const { agenda, machine, stack } = rt;
  rt.alloc.announce();
  const depthOf = (slot: Slot): number => (slot === NULL ? 0 : stack.depthOf(slot));
  machine.pauses.push({
    pc: at.pc,
    endPc: at.endPc,
    sp: stack.depthOf(at.sp),
    envSlot: depthOf(at.envSlot),
    accuSlot: depthOf(at.accuSlot),
    extraArgs: machine.extraArgs,
    fiber: rt.fibers.runningId,
  });
  machine.isRunning = false;
  machine.primitiveArgs = 0;
  agenda.pushCleanup(endPause<Data>, { resume, data });
}

function endPause<Data>(
  rt: Core,
  { resume, data }: { resume: Step<Data, Core>; data: Data },
): void {
  const { agenda, machine, memory, stack } = rt;
  if (agenda.raised) return raiseInPausedCode(rt);
  const paused = machine.pauses.pop()!;
  const { pc, sp, envSlot, accuSlot } = activationOf(stack, paused);
  if (accuSlot !== NULL) memory.copyWord(Fixed.Accumulator, accuSlot);
  memory.store(Fixed.Environment, memory.load(envSlot));
  machine.pc = pc;
  machine.extraArgs = paused.extraArgs;
  machine.isRunning = true;
  stack.pointer = sp;
  resume(rt, data);
}

export function carryOn(): void {
  // The registers are as they were, and there is nothing to add.
}

/** Between two instructions: serves the collector's requests, and runs finalisers and callbacks. */
export function poll(rt: Core): void {
  pauseBetweenInstructions(rt, carryOn, undefined);
  runPendingActions(rt);
}

export function pauseBetweenInstructions<Data>(
  rt: Core,
  resume: Step<Data, Core>,
  data: Data,
): void {
  const { machine, stack } = rt;
  const { pc } = machine;
  const sp = stack.pointer;
  stack.push(smallInt(machine.extraArgs));
  const envSlot = stack.pushWord(Fixed.Environment);
  stack.push(codePointer(pc));
  stack.push(UNIT);
  stack.push(UNIT);
  const accuSlot = stack.pushWord(Fixed.Accumulator);
  pause(rt, { pc, endPc: pc, sp, envSlot, accuSlot }, resume, data);
}
