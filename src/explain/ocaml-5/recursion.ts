/**
 * `let rec f = let x = … in fun …`. The compiler makes `f` an ordinary recursive function, which
 * reaches `x` through a block that it sets aside first and fills in afterwards. That block is made
 * with no place in the source, out of variables alone.
 */
import type { SharedVariables } from '../code/dialect';
import { hasPlace } from '../code/events';
import type { Instruction } from '../code/instructions';
import type { Routine } from '../code/routine';
import { popped } from '../code/stack-layout';

export function sharedVariables(maker: Instruction, routine: Routine): SharedVariables | null {
  const { layout, unit } = routine;
  if (!unit.isUsers || maker.name !== 'MAKEBLOCK' || maker.operands[1] !== 0) return null;
  if (unit.eventsIn(maker.next, maker.next + 1).some(hasPlace)) return null;
  const code = [...routine.instructions()];
  const index = code.findIndex(({ pc }) => pc === maker.pc);
  const [placeholder, update] = code.slice(index + 1).filter(({ name }) => name !== 'POP');
  const isCopiedIn =
    placeholder?.name === 'ACC' && placeholder.pushesFirst && update?.name === 'C_CALL';
  const loads = code.slice(Math.max(index - maker.operands[0], 0), index).reverse();
  if (!isCopiedIn || loads.some(({ name }) => name !== 'ACC')) return null;
  const target = popped(layout.frameAt(placeholder.next) ?? null, placeholder.operands[0]);
  const functions = code.slice(0, index).findLast(({ name }) => name === 'CLOSUREREC');
  // A block that the programmer wrote is filled into a variable of theirs.
  if (!functions || !target || target.variable) return null;
  const variables = loads.map(
    ({ next, operands }) => popped(layout.frameAt(next) ?? null, operands[0])?.variable,
  );
  return { functions, variables };
}
