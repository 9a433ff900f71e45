/** Any stack of a run, in one form, for whoever explains it. Nothing here changes anything. */
import { pcOf } from '../memory/layout';
import { NULL, WORD_BYTES, fieldSlot, isBlock, type Block, type Slot } from '../memory/value';
import type { Core } from './core';
import type { Fiber, FiberId } from './fibers';
import { activationOf, type Activation, type Pause } from './pauses';
import type { Thread } from './threads';

export interface StackParts extends Pick<Core, 'fibers' | 'memory'> {
  readonly machine: Readonly<Pick<Core['machine'], 'activations' | 'pauses'>>;
}

export interface StackView {
  fiber: Fiber;
  pointer: Slot;
  /** Where its frames end. A handler's fiber has six more words: see `fibers.ts`. */
  end: Slot;
  trapPointer: Slot;
  /** Innermost first. None if it has yet to start, or has given its only frame away. */
  activations: Activation[];
}

/** Innermost first, and the thread's own last. */
export function stacksOfThread(rt: StackParts, { parked }: Thread): StackView[] {
  const { fibers, machine } = rt;
  const pauses = parked?.pauses ?? machine.pauses;
  return fibers.chainFrom(parked?.fiber ?? fibers.runningId).map((fiber, depth) => {
    if (depth > 0)
      return viewOf(rt, fiber, [...waitingCall(rt, fiber), ...pausedOn(fiber, pauses)]);
    return viewOf(rt, fiber, parked ? pausedOn(fiber, pauses) : machine.activations());
  });
}

/** Innermost first. None once it has been resumed. */
export function stacksOfContinuation(rt: StackParts, continuation: Block): StackView[] {
  return stacksFrom(rt, rt.fibers.innermostOf(continuation));
}

/** A chain that no thread is running: one that is captured, in hand or dropped. */
export function stacksFrom(rt: StackParts, innermost: FiberId): StackView[] {
  return rt.fibers.chainFrom(innermost).map((fiber) => viewOf(rt, fiber, waitingCall(rt, fiber)));
}

function viewOf({ fibers }: StackParts, fiber: Fiber, activations: Activation[]): StackView {
  const { pointer, end, trapPointer } = fibers.registersOf(fiber);
  return {
    fiber,
    pointer,
    end: fiber.hasHandler ? end - 6 * WORD_BYTES : end,
    trapPointer,
    activations,
  };
}

function pausedOn(fiber: Fiber, pauses: readonly Pause[]): Activation[] {
  const here = pauses.filter((pause) => pause.fiber === fiber.id);
  return here.map((pause) => activationOf(fiber, pause)).reverse();
}

/** The call that a fiber will return to, unless that is the runtime's. */
function waitingCall({ memory }: StackParts, fiber: Fiber): Activation[] {
  const link = fieldSlot(fiber.pointer, fiber.extraArgs);
  if (!isBlock(memory.load(link))) return [];
  const pc = pcOf(memory.load(link));
  return [{ pc, endPc: pc, sp: fieldSlot(link, 3), envSlot: fieldSlot(link, 1), accuSlot: NULL }];
}
