/** Where debug events are, in the source and in the code. */
import { Tag } from '../../memory/value';
import type { DebugEvent } from '../../machine/debug-info';
import { decode, successors } from './instructions';
import type { Routine } from './routine';
import type { ByteRange } from './source';

export const rangeOf = ({ location }: DebugEvent): ByteRange => ({
  start: location.startOffset,
  end: location.endOffset,
});

export const hasPlace = ({ location }: DebugEvent): boolean => location.startOffset >= 0;

/** The starts of the bodies, branches and statements that the programmer wrote. */
export const statementsOf = (routine: Routine): DebugEvent[] =>
  routine.events.filter((event) => event.kind === 'before' && hasPlace(event));

/** All of the function, functor or lazy expression that a routine is the code of. */
export function definitionOf({ maker, unit }: Routine): ByteRange | null {
  const events = maker?.name === 'CLOSURE' ? unit.eventsIn(maker.next, maker.next + 1) : [];
  const event = events.find((each) => each.kind === 'pseudo' && hasPlace(each));
  return event ? rangeOf(event) : null;
}

/** The expression after `lazy` that a routine is the code of. It has no statement of its own. */
export function suspensionOf({ maker, unit }: Routine): ByteRange | null {
  const block = maker && decode(unit.code, maker.next);
  if (block?.name !== 'MAKEBLOCK' || block.operands[1] !== Tag.Lazy) return null;
  const event = unit
    .eventsIn(block.next, block.next + 1)
    .find((it) => it.kind === 'pseudo' && hasPlace(it));
  return event ? rangeOf(event) : null;
}

/** Those that every way to `pc` goes through, the latest first. */
export function statementsLeadingTo(routine: Routine, pc: number): DebugEvent[] {
  const jumps = [...routine.instructions()].flatMap((instruction) => {
    const handler =
      instruction.name === 'PUSHTRAP' ? [instruction.pc + 1 + instruction.operands[0]] : [];
    return [...successors(instruction), ...handler]
      .filter((to) => to > instruction.next && to <= pc)
      .map((to) => ({ from: instruction.pc, to }));
  });
  return statementsOf(routine)
    .filter(
      (event) => event.pc <= pc && !jumps.some(({ from, to }) => from < event.pc && to > event.pc),
    )
    .reverse();
}
