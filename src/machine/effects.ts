/**
 * The instructions that change stacks. Each ends as a call on the stack that it has gone to.
 *
 * - **Resuming** hangs a chain of fibers under the running one, and calls a function on its
 *   innermost. Starting a handler's code is resuming a fiber that has never run.
 * - **Performing** cuts the running fiber off, into a new continuation, and calls its effect handler
 *   on the parent. A handler that is not for this effect passes it on, and its own fiber joins the chain.
 * - **A fiber ends** by a return or an exception, which its handler for that is given, on the parent.
 *
 * An effect does not pass through a callback: in a finaliser, only its own handlers count.
 */
import { Fixed, codePointer, pcOf } from '../memory/layout';
import { Tag, WORD_BYTES, fieldSlot, smallInt, type Block, type Slot } from '../memory/value';
import type { Core } from './core';
import { GcEvent } from './events';
import { raise } from './fail';
import { Handler, NO_FIBER, handlerSlot, type Fiber } from './fibers';
import { exitWithUnknownException } from './shutdown';

export const CONTINUATION_WORDS = 2;

/** `RESUME`, or with `isTail` `RESUMETERM`. The stack has a function, its argument and the outermost. */
export function resume(rt: Core, isTail: boolean): void {
  const { fibers, machine, memory, stack } = rt;
  const innermost = memory.load(Fixed.Accumulator) >> 1;
  const operands = stack.pointer;
  const action = memory.field(operands, 0);
  const outermost = memory.field(operands, 2) >> 1;
  if (innermost === NO_FIBER) {
    machine.pc += isTail ? 2 : 1;
    stack.drop(3);
    rt.report(GcEvent.Resume, NO_FIBER, NO_FIBER);
    stack.push(codePointer(machine.pc));
    raiseAlreadyResumed(rt);
  }
  memory.copyWord(Fixed.Accumulator, fieldSlot(operands, 1));
  if (isTail) waitInTailPosition(rt);
  else {
    stack.drop(3);
    pushReturnFrame(rt, machine.pc + 1);
  }
  const parent = fibers.runningId;
  const fiber = attach(rt, innermost, outermost || innermost);
  const isNew = fiber.state === 'new';
  fiber.state = 'started';
  stack.pushWord(Fixed.Accumulator);
  machine.enter(action, 0);
  rt.report(isNew ? GcEvent.FiberStart : GcEvent.Resume, fiber.id, parent);
}

/** The second half of `PERFORM`. The new continuation is in the accumulator, and `pc` has moved on. */
export function perform(rt: Core, effect: Slot): void {
  const { fibers, machine, memory } = rt;
  const continuation = memory.load(Fixed.Accumulator);
  pushReturnFrame(rt, machine.pc);
  fibers.capture(fibers.runningId, continuation);
  offerToHandler(rt, effect, continuation, false);
}

/** `REPERFORMTERM`. The stack has the continuation, and its outermost fiber so far. */
export function passOn(rt: Core): void {
  const { fibers, memory, roots, stack } = rt;
  if (!fibers.isUnderHandler) return raiseWherePerformed(rt);
  const continuation = memory.field(stack.pointer, 0);
  const outermost = fibers.get(memory.field(stack.pointer, 1) >> 1);
  waitInTailPosition(rt);
  outermost.parent = fibers.runningId;
  offerToHandler(rt, roots.holdWord(Fixed.Accumulator), continuation, true);
}

/** The running fiber's code has returned or raised what is in the accumulator. */
export function endFiber(rt: Core, handler: Handler.Value | Handler.Exception): void {
  const { fibers, machine, memory, stack } = rt;
  const fiber = fibers.running;
  const action = memory.load(handlerSlot(stack, handler));
  const parent = fibers.get(fiber.parent);
  fibers.switchTo(parent);
  fibers.destroy(fiber);
  stack.pushWord(Fixed.Accumulator);
  machine.enter(action, parent.extraArgs);
  rt.report(GcEvent.FiberEnd, fiber.id, Number(handler === Handler.Exception));
}

export function raiseAlreadyResumed(rt: Core): never {
  raise(rt, namedException(rt, 'Effect.Continuation_already_resumed'));
}

/** Puts `Effect.Unhandled` of the effect in the accumulator in its place. May collect. */
export function makeUnhandled(rt: Core): void {
  const { alloc, machine, memory, roots, stack } = rt;
  const environment = roots.hold(memory.load(Fixed.Environment));
  const effect = roots.holdWord(Fixed.Accumulator);
  // To Memprof's call stacks, this is a call of a primitive.
  const isSampled = rt.memprof.started;
  if (isSampled) stack.push(codePointer(machine.pc + 1));
  const exception = alloc.small(2, Tag.Tuple);
  if (isSampled) stack.drop(1);
  rt.safePoints.endDeferral();
  memory.setField(exception, 0, namedException(rt, 'Effect.Unhandled'));
  memory.copyWord(fieldSlot(exception, 1), effect);
  memory.store(Fixed.Environment, roots.release(environment));
  memory.store(Fixed.Accumulator, exception);
  rt.report(GcEvent.Unhandled, memory.field(exception, 1), exception);
}

/** The last handler has passed the effect on, so the `perform` that began it all raises. */
function raiseWherePerformed(rt: Core): void {
  const { collector, fibers, memory, stack } = rt;
  makeUnhandled(rt);
  const continuation = memory.field(stack.pointer, 0);
  const outermost = memory.field(stack.pointer, 1) >> 1;
  collector.continuationUsed?.(continuation);
  const innermost = fibers.take(continuation);
  waitInTailPosition(rt);
  attach(rt, innermost, outermost);
  rt.machine.pc = pcOf(memory.load(stack.pointer));
  raise(rt, memory.load(Fixed.Accumulator));
}

function offerToHandler(rt: Core, effect: Slot, continuation: Block, isPassedOn: boolean): void {
  const { fibers, machine, memory, roots, stack } = rt;
  const fiber = fibers.running;
  const action = memory.load(handlerSlot(stack, Handler.Effect));
  const parent = fibers.get(fiber.parent);
  fiber.parent = NO_FIBER;
  memory.setField(continuation, 1, smallInt(fiber.id));
  fibers.switchTo(parent);
  stack.push(smallInt(fiber.id));
  stack.push(continuation);
  stack.pushWord(effect);
  machine.enter(action, parent.extraArgs + 2);
  rt.report(GcEvent.Perform, continuation, roots.release(effect), Number(isPassedOn));
  rt.collector.continuationFilled?.(continuation, fiber.id);
}

function attach({ fibers }: Core, innermost: number, outermost: number): Fiber {
  const fiber = fibers.get(innermost);
  (outermost === innermost ? fiber : fibers.get(outermost)).parent = fibers.runningId;
  fibers.inHand = NO_FIBER;
  fibers.switchTo(fiber);
  return fiber;
}

function pushReturnFrame({ fibers, machine, memory, stack }: Core, returnPc: number): void {
  stack.push(smallInt(machine.extraArgs));
  stack.push(memory.load(Fixed.Environment));
  stack.push(codePointer(returnPc));
  fibers.running.extraArgs = 0;
}

/** The instruction's operand is the size of the frame that it gives up. */
function waitInTailPosition({ fibers, machine, options, stack }: Core): void {
  stack.pointer += options.executable.code[machine.pc + 1] * WORD_BYTES;
  fibers.running.extraArgs = machine.extraArgs;
}

function namedException(rt: Core, name: string): Block {
  const slot = rt.roots.named.get(name);
  if (slot === undefined) exitWithUnknownException(rt, name);
  return rt.memory.load(slot);
}
