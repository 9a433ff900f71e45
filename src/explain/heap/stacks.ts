/** The stacks of a run: a chain of them for each thread, and one for each continuation. */
import { Handler, NO_FIBER, handlerSlot, type FiberId } from '../../machine/fibers';
import type { Activation } from '../../machine/pauses';
import { stacksFrom, stacksOfThread, type StackView } from '../../machine/stack-views';

import type { Range } from '../../memory/address-space';
import { NULL, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import type { FrozenRuntime } from '../frozen-runtime';
import type { ThreadIdentity } from '../records';

export const MAIN_FIBER: FiberId = 1;

export interface Fiber {
  id: FiberId;
  pointer: Slot;
  /** Where its frames end. */
  end: Slot;
  /** For values, exceptions and effects. None on a thread's own stack. */
  handlerSlots: Slot[];
  /** Nothing can resume it, and its pointers dangle. */
  isDropped: boolean;
  activations: Activation[];
}

export interface Chain {
  /** Innermost first. */
  fibers: Fiber[];
  /** -1 for a continuation's. */
  thread: number;
  /** What to call the thread. Null if the run has had no other. */
  title: string | null;
  isRunning: boolean;
  /** The thread has made it, or taken it from its continuation, and is about to run it. */
  isInHand?: boolean;
  /** `NULL` for a thread's. */
  continuation: Block;
}

const HANDLERS = [Handler.Value, Handler.Exception, Handler.Effect];

function fiberOf(rt: FrozenRuntime, { fiber, pointer, end, activations }: StackView): Fiber {
  const registers = rt.fibers.registersOf(fiber);
  const handlerSlots = fiber.hasHandler ? HANDLERS.map((it) => handlerSlot(registers, it)) : [];
  const isDropped = fiber.state === 'dropped';
  return { id: fiber.id, pointer, end, handlerSlots, isDropped, activations };
}

/** None for a number that is no fiber's, as unsafe code can make. */
export const fibersFrom = (rt: FrozenRuntime, innermost: FiberId): Fiber[] =>
  rt.fibers.all.has(innermost) ? stacksFrom(rt, innermost).map((it) => fiberOf(rt, it)) : [];

/** By the number that the program itself would get from `Domain.self` or `Thread.id`. */
export function titleOf(
  { threads }: Pick<FrozenRuntime, 'threads'>,
  { domain, isFirst, number }: ThreadIdentity,
): string {
  if (isFirst) return threads.hasSpawned ? `domain ${domain}` : 'the main thread';
  return `thread ${number}`;
}

/** In the order in which the threads started. */
export function chainsOf(rt: FrozenRuntime): Chain[] {
  const { fibers, threads } = rt;
  return [...threads.all.values()].flatMap((thread) => {
    const own: Chain = {
      fibers: stacksOfThread(rt, thread).map((it) => fiberOf(rt, it)),
      thread: thread.id,
      title: threads.haveBeenSeveral ? titleOf(rt, thread) : null,
      isRunning: thread.id === threads.runningId,
      continuation: NULL,
    };
    const inHand = (thread.parked ?? fibers).inHand;
    if (inHand === NO_FIBER) return own;
    return [own, { ...own, fibers: fibersFrom(rt, inHand), isRunning: false, isInHand: true }];
  });
}

/** The words of a fiber that the collector reads. */
export function rangesOf({ pointer, end, handlerSlots, isDropped }: Fiber): Range[] {
  if (isDropped) return [];
  return [
    { start: pointer, end },
    ...handlerSlots.map((start) => ({ start, end: start + WORD_BYTES })),
  ];
}
