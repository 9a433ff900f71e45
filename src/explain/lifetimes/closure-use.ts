/**
 * What a running function has yet to do with its closure. Bytecode keeps the closure for the whole
 * call. Native code keeps it while some captured variable is still to be read, and then keeps all
 * the others with it.
 */
import { libraryCallee } from '../calls/frames';
import { waysOn } from '../calls/statements';
import { decode, popCount, successors } from '../code/instructions';
import type { Routine } from '../code/routine';
import { cellsOf, depthOf } from '../code/stack-layout';
import type { CallFrame } from '../roots/call-stack';
import type { Vocabulary } from '../vocabulary';

/** No compiler can leave out a call of one of these, or its arguments. */
const WRITES_OUTPUT = /^(print_|prerr_|output|(Printf|Format)\.[ef]?printf$)/;
const COMPUTES = /^(GETFIELD|GETFLOATFIELD|VECTLENGTH|UNARY|BINARY|C_CALL)$/;
const LEAVES_ACCUMULATOR = /^(NOP|POP|PUSH_RETADDR)$/;

/** Whether the call can still read this field of its closure, itself or by calling itself. */
export function readsFieldLater({ routine, pc, cells }: CallFrame, field: number): boolean {
  const reached = new Set([pc, ...cellsOf(cells).flatMap(({ handler }) => handler ?? [])]);
  for (const each of reached) {
    const instruction = decode(routine!.unit.code, each);
    const { name, operands } = instruction;
    if (name === 'OFFSETCLOSURE' || (name === 'ENVACC' && operands[0] === field)) return true;
    for (const next of waysOn(instruction)) if (next < routine!.end) reached.add(next);
  }
  return false;
}

/** False if the code only gives the field another name, for then native code may not capture it. */
export function usesField(routine: Routine, field: number): boolean {
  return [...routine.instructions()].some(({ name, operands, next }) => {
    if (name !== 'ENVACC' || operands[0] !== field) return false;
    const following = decode(routine.unit.code, next);
    return !following.pushesFirst || !routine.layout.frameAt(following.next)?.variable;
  });
}

/**
 * A field of the closure, among those that `counts`, that the call is sure to read again: before
 * any branch, it prints something that was worked out from it, or stores into it.
 */
export function fieldStillNeeded(
  vocabulary: Vocabulary,
  { routine, pc: start }: CallFrame,
  counts: (field: number) => boolean,
): number | null {
  if (routine === null) return null;
  /** By depth, the field that each cell pushed since was worked out from. */
  const pushed = new Map<number, number | null>();
  let inHand: number | null = null;
  for (let pc = start; pc < routine.end;) {
    const instruction = decode(routine.unit.code, pc);
    const { name, operands, pushesFirst, next } = instruction;
    const top = depthOf(routine.layout.frameAt(pc) ?? null) + Number(pushesFirst);
    if (pushesFirst) pushed.set(top, inHand);
    let operand: number | null = null;
    for (let depth = top; depth > top - popCount(instruction); depth--) {
      operand ??= pushed.get(depth) ?? null;
      pushed.delete(depth);
    }
    if (name === 'ENVACC') inHand = counts(operands[0]) ? operands[0] : null;
    else if (name === 'ACC') inHand = pushed.get(top - operands[0]) ?? null;
    else if (COMPUTES.test(name)) inHand ??= operand;
    else if (inHand !== null && (name === 'OFFSETREF' || name === 'SETFIELD')) return inHand;
    else if (name.startsWith('APP')) {
      const callee = libraryCallee(vocabulary, next);
      if (operand !== null && WRITES_OUTPUT.test(callee ?? '')) return operand;
      inHand = callee === null ? null : operand;
    } else if (!LEAVES_ACCUMULATOR.test(name)) inHand = null;
    const ways = successors(instruction);
    if (ways.length !== 1 || ways[0] !== next) return null;
    pc = next;
  }
  return null;
}
