/** Raising an exception, apart from the usual case, which the engine does itself. */
import { Fixed, pcOf } from '../memory/layout';
import { NULL, WORD_BYTES, isBlock, type Slot, type Value } from '../memory/value';
import type { Core } from './core';
import { endFiber } from './effects';
import { OUT_OF_BOUNDS, Predefined, exceptionWithMessage, predefined } from './fail';
import { Handler } from './fibers';
import { Op } from './opcodes';
import { carryOn, pause, poll } from './pauses';
import { runPendingActions } from './pending';
import { SUSPENDED, callerOfPrimitive } from './primitive-calls';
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

/**
 * What a primitive returns to raise an exception that programs catch as a matter of course. It has
 * the effect of `raise`, whose JavaScript `throw` takes as long as thirty calls of a primitive.
 */
export function raising(rt: Core, exception: Value): Value {
  const { machine, stack } = rt;
  rt.memory.store(Fixed.Accumulator, exception);
  if (rt.safePoints.actionPending || stack.trapPointer >= stack.floor) {
    catchRaised(rt);
  } else {
    rt.alloc.announce();
    machine.primitiveArgs = 0;
    unwindFromRuntime(rt);
  }
  return SUSPENDED;
}

export const raisingConstant = (rt: Core, exception: Predefined): Value =>
  raising(rt, predefined(rt, exception));

export const raisingFailure = (rt: Core, message: string): Value =>
  raising(rt, exceptionWithMessage(rt, Predefined.Failure, message));

export const raisingOutOfBounds = (rt: Core): Value =>
  raising(rt, exceptionWithMessage(rt, Predefined.InvalidArgument, OUT_OF_BOUNDS));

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
  const { agenda, machine, memory } = rt;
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
  unwindFromRuntime(rt);
}

function unwindFromRuntime(rt: Core): void {
  const { backtrace, machine, stack } = rt;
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
