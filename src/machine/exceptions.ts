/** Raising an exception, apart from the usual case, which the engine does itself. */
import { Fixed, pcOf } from '../memory/layout';
import { NULL, WORD_BYTES, isBlock, type Slot } from '../memory/value';
import type { Core } from './core';
import { endFiber } from './effects';
import { Handler } from './fibers';
import { Op } from './opcodes';
import { carryOn, pause, poll } from './pauses';
import { runPendingActions } from './pending';
import { callerOfPrimitive } from './primitive-calls';
import { addToTrace, clearTrace } from './raise-trace';

/** Runs the `RAISE`, `RERAISE` or `RAISE_NOTRACE` at `machine.pc`. */
export function raiseInCode(rt: Core, op: Op): void {
  const { backtrace, exit, machine, stack } = rt;
  if (exit.wouldFail) {
    // The last chance to collect with the program's variables still on the stack.
    if (machine.interventions.length > 0) return poll(rt);
    exit.fail();
  }
  if (backtrace.active && op !== Op.RAISE_NOTRACE) {
    backtrace.record(machine.pc + 1, stack.pointer, op === Op.RERAISE);
  }
  if (op !== Op.RERAISE) clearTrace(rt.memory);
  addToTrace(rt.memory, machine.pc);
  unwind(rt);
}

/** The runtime has thrown `RAISED`, from a primitive, an instruction or a task. */
export function catchRaised(rt: Core): void {
  const { machine, stack } = rt;
  if (machine.isRunning) {
    const { pc } = machine;
    const bare = { pc, endPc: pc, sp: stack.pointer, envSlot: NULL, accuSlot: NULL };
    pause(rt, machine.primitiveArgs > 0 ? callerOfPrimitive(rt) : bare, carryOn, undefined);
  }
  rt.agenda.raised = true;
}

/**
 * Hands an exception to the code that paused last. Whatever is pending is done first, and if that
 * raises too, the later exception wins.
 */
export function raiseInPausedCode(rt: Core): void {
  const { agenda, roots } = rt;
  agenda.raised = false;
  agenda.pushCleanup(deliver, roots.holdWord(Fixed.Accumulator));
  if (rt.safePoints.actionPending) runPendingActions(rt);
}

function deliver(rt: Core, exception: Slot): void {
  const { agenda, backtrace, machine, memory, stack } = rt;
  if (!agenda.raised) memory.copyWord(Fixed.Accumulator, exception);
  agenda.raised = false;
  if (rt.exit.wouldFail) {
    if (machine.interventions.length > 0) {
      rt.safePoints.requestAction();
      return raiseInPausedCode(rt);
    }
    rt.exit.fail();
  }
  machine.pauses.pop();
  rt.roots.heldTop = machine.heldBase;
  if (backtrace.active) backtrace.record(-1, stack.pointer, false);
  clearTrace(rt.memory);
  unwind(rt);
}

/** Goes on at the innermost handler. If the running callback or fiber has none, it is over. */
function unwind(rt: Core): void {
  const { machine, memory, stack } = rt;
  const trap = stack.trapPointer;
  traceCalls(rt, Math.min(trap, stack.floor));
  machine.isRunning = trap < stack.floor;
  if (!machine.isRunning) {
    if (rt.fibers.isUnderHandler) return endFiber(rt, Handler.Exception);
    rt.agenda.raised = true;
    return;
  }
  machine.pc = pcOf(memory.field(trap, 0));
  stack.trapPointer = trap + (memory.field(trap, 1) >> 1) * WORD_BYTES;
  memory.store(Fixed.Environment, memory.field(trap, 2));
  machine.extraArgs = memory.field(trap, 3) >> 1;
  stack.pointer = trap + 4 * WORD_BYTES;
}

/** Notes the calls being unwound. */
function traceCalls({ memory, program, stack }: Core, end: Slot): void {
  for (let slot = stack.pointer; slot < end; slot += WORD_BYTES) {
    const word = memory.load(slot);
    if (isBlock(word) && program.holds(word) && !addToTrace(memory, pcOf(word))) return;
  }
}
