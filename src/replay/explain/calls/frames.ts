/** What can be said of one frame: its name, who called it, and whose it was before. */
import { GcEvent } from '../../../runtime/events';
import { codePointer } from '../../../runtime/heap/layout';
import { WAYPOINT_KINDS, type Sentence, type WaypointKind } from '../../../worker/protocol';
import type { Instruction } from '../code/instructions';
import type { Routine } from '../code/routine';
import { cellsOf, depthOf, type Cell } from '../code/stack-layout';
import type { CallFrame } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, say } from '../sentence';
import { withoutStdlib } from '../types/library';
import type { Vocabulary } from '../vocabulary';
import { waysOn } from './statements';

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

export const isCallback = ({ rt }: Scene, { end }: CallFrame): boolean =>
  end < rt.stack.end && rt.memory.load(end) === (codePointer(rt.program.stopPc) | 1);

/** The function of the library that a call in the user's code names, such as `List.map`. */
export function libraryCallee(
  { annotations, locator, statements }: Vocabulary,
  routine: Routine,
  call: Instruction,
): string | null {
  // A tail call has no event after it, but it is the whole of its statement.
  const located = call.name === 'APPTERM' ? null : locator.locate(call.next);
  const range =
    call.name === 'APPTERM' ? statements.at(routine, call.pc) : located?.event && located;
  const path = range && annotations.calleeOf(range);
  return path?.startsWith('Stdlib.') ? withoutStdlib(path) : null;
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

/** The function that a waiting frame called, where it is one of the user's, by its name. */
function knownCallee({ map }: Vocabulary, { routine, site }: CallFrame): Routine | null {
  const call = map.instructionBefore(site);
  const load = call?.name.startsWith('APPLY') ? map.instructionBefore(call.pc) : null;
  if (!routine?.unit.isUsers || !call || !load) return null;
  const [index] = load.operands;
  let cell: Cell | undefined;
  if (load.name === 'ACC') {
    const frame = routine.layout.frameAt(load.next) ?? null;
    cell = cellsOf(frame)[depthOf(frame) - index - 1];
  } else if (load.name === 'ENVACC') {
    cell = bindingOf(routine, routine.captured.get(index)?.stamp ?? -1)?.cell;
  }
  const callee = cell?.closure === undefined ? null : map.routineAt(cell.closure);
  // `(if c then f else g) x` ends with `g` too, and so does a variable that is bound to that `if`.
  const ways = [...routine.instructions()].filter((each) => waysOn(each).includes(call.pc));
  if (ways.length !== 1 || !callee || callee.name !== cell?.variable?.name) return null;
  return callee.arity === call.operands[0] ? callee : null;
}

/** The function that had this frame before a tail call, if there is no doubt of it. */
export function replacedBy(scene: Scene, frame: CallFrame): Routine | null {
  const { moment, roots, vocabulary } = scene;
  if (waypointOf(scene) === 'tailCall' && frame.index === roots.stack.length - 1)
    return vocabulary.map.routineAt(moment.event!.c);
  if (frame.index === 0 || isCallback(scene, frame)) return null;
  const called = knownCallee(vocabulary, roots.stack.frame(frame.index - 1));
  return called === frame.routine ? null : called;
}
