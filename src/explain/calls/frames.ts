/** What can be said of one frame: its name, who called it, and whose it was before. */
import { GcEvent } from '../../machine/events';
import { codePointer } from '../../memory/layout';
import { NULL } from '../../memory/value';
import { latestTailCall } from '../../machine/tail-calls';
import {
  NO_SITE,
  WAYPOINT_KINDS,
  type Sentence,
  type SiteId,
  type WaypointKind,
} from '../../protocol';
import type { Routine } from '../code/routine';
import { cellsOf, type Cell } from '../code/stack-layout';
import type { Fiber } from '../heap/stacks';
import type { CallFrame } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';
import { withoutStdlib } from '../types/library';
import type { Vocabulary } from '../vocabulary';

const THREADS_PATH = /^(Thread|Event|Mutex|Condition|Semaphore)\./;

export function waypointOf({ moment: { event } }: Scene): WaypointKind | null {
  return event?.kind === GcEvent.Watchpoint ? WAYPOINT_KINDS[event.b] : null;
}

export const nameOf = (vocabulary: Vocabulary, routine: Routine): string =>
  routine.isTopLevel ? 'top level' : (routine.name ?? vocabulary.anonymousName(routine));

/** As part of a sentence. */
export function mention(vocabulary: Vocabulary, routine: Routine | null): Sentence {
  if (routine === null) return say`the runtime`;
  if (!routine.unit.isUsers) return say`the library’s ${code(routine.unit.name)} code`;
  return routine.isTopLevel ? say`the top level` : say`${code(nameOf(vocabulary, routine))}`;
}

export const isCallback = ({ rt }: Scene, { end, fiber }: CallFrame): boolean =>
  end < fiber.end && rt.memory.load(end) === (codePointer(rt.program.stopPc) | 1);

/** Whether it is the first call on a handler's fiber, and so returns to the handler. */
export const isFirstOnFiber = ({ end, fiber }: CallFrame): boolean =>
  end === fiber.end && fiber.handlerSlots.length > 0;

/** The function of the library that the user's call just before `site` names, such as `List.map`. */
export function libraryCallee(
  { annotations, locator, map }: Vocabulary,
  site: number,
): string | null {
  const located = locator.locate(site);
  const path = located?.isExact ? annotations.calleeOf(located) : null;
  const module = THREADS_PATH.exec(path ?? '')?.[1];
  const isOfThreads =
    module !== undefined && map.units.some(({ name, isUsers }) => name === module && !isUsers);
  return path?.startsWith('Stdlib.') || isOfThreads ? withoutStdlib(path!) : null;
}

/** Where a fiber's handler is written, which is where the closure for its effect cases was made. */
export function handlerSite({ heap, moment }: Scene, { handlerSlots }: Fiber): SiteId {
  const cases = handlerSlots.length > 0 ? heap.targetOf(handlerSlots.at(-1)!) : NULL;
  return (cases === NULL ? null : moment.originOf(cases)?.site) ?? NO_SITE;
}

/** The cell, in an enclosing function, of a variable that `routine` has captured. */
export function bindingOf(routine: Routine, stamp: number): { owner: Routine; cell: Cell } | null {
  for (let inner = routine; inner.parent && inner.maker; inner = inner.parent) {
    const cells = cellsOf(inner.parent.layout.frameAt(inner.maker.pc) ?? null);
    const cell = cells.find(({ variable }) => variable?.stamp === stamp);
    if (cell) return { owner: inner.parent, cell };
  }
  return null;
}

/** Just past the user's latest tail call in this frame, or 0. */
const tailCallInto = ({ rt }: Scene, { end, fiber }: CallFrame): number =>
  end < fiber.end || fiber.handlerSlots.length > 0 ? latestTailCall(rt.memory, end) : 0;

/** The function of the user's that had this frame before a tail call. */
export function replacedBy(scene: Scene, frame: CallFrame): Routine | null {
  const site = tailCallInto(scene, frame);
  return site === 0 ? null : scene.vocabulary.map.routineAt(site - 1);
}

/** Just past the call that led to a frame: a tail call, or else the one that the frame below is at. */
export function siteOfCall(scene: Scene, frame: CallFrame): number {
  const isOutermost = frame.index === 0 || isCallback(scene, frame);
  return tailCallInto(scene, frame) || (isOutermost ? -1 : frame.stack.frame(frame.index - 1).site);
}
