/**
 * Which of a frame's values native code may still need, though bytecode has finished with them.
 *
 * Native code keeps only what it will use again, but it does not use things at the same moments.
 * It reads a pattern's variable out of the matched value when the variable is used, and it may put
 * off a half-evaluated expression until after a call. So whatever a live cell was read out of, or
 * an unnamed one was worked out from, has to count as live too.
 */
import { popCount } from '../code/instructions';
import type { Routine } from '../code/routine';
import { cellsOf, depthOf, popped, type Cell } from '../code/stack-layout';

interface Derivation {
  cells: readonly Cell[];
  /** It is one of those cells, or a field of a field of it. */
  isPart: boolean;
}

const FRESH: Derivation = { cells: [], isPart: false };
const LOADS = /^(CONST|ATOM|GETGLOBAL|GETGLOBALFIELD|ENVACC|OFFSETCLOSURE)$/;
/** These leave the accumulator as it is, or put one of its fields there. */
const KEEPS_PART = /^(GETFIELD|GETFLOATFIELD|NOP|POP|BRANCH|BRANCHIF|SWITCH|COMPARE|PUSH_RETADDR)$/;

/** Of each cell, and by the `pc` just past it, of each block that the code makes. */
type Derivations = Map<Cell | number, Derivation>;

function derive(routine: Routine): Derivations {
  const derivations: Derivations = new Map();
  let inHand = FRESH;
  for (const instruction of routine.instructions()) {
    const { name, operands, pc, next, pushesFirst } = instruction;
    const frame = routine.layout.frameAt(pushesFirst ? next : pc) ?? null;
    if (pushesFirst && frame) derivations.set(frame, inHand);
    if (name === 'ACC') {
      const cell = popped(frame, operands[0]);
      inHand = cell ? { cells: [cell], isPart: true } : FRESH;
    } else if (LOADS.test(name)) {
      inHand = FRESH;
    } else if (!KEEPS_PART.test(name)) {
      const taken = Array.from(
        { length: Math.min(popCount(instruction), depthOf(frame)) },
        (_, i) => derivations.get(popped(frame, i)!),
      );
      const cells = [inHand, ...taken].flatMap((each) => each?.cells ?? []);
      inHand = { cells: [...new Set(cells)], isPart: false };
      if (name === 'MAKEBLOCK') derivations.set(next, inHand);
    }
  }
  return derivations;
}

const known = new WeakMap<Routine, Derivations>();

function derivationOf(routine: Routine, what: Cell | number): Derivation {
  if (!known.has(routine)) known.set(routine, derive(routine));
  return known.get(routine)!.get(what) ?? FRESH;
}

/** Whether the block made just before `pc` has something of the function's arguments in it. */
export const isMadeFromArgument = (routine: Routine, pc: number): boolean =>
  derivationOf(routine, pc).cells.some(({ role }) => role === 'argument');

/** The cells that native code may still need at `pc`. It surely does not need the others. */
export function neededNatively(routine: Routine, pc: number): Set<Cell> {
  const { layout } = routine;
  const cells = cellsOf(layout.frameAt(pc) ?? null);
  const needed = new Set(
    cells.filter((cell) => layout.isReadAfter(pc, cell) || !isLocal(routine, cell)),
  );
  for (const cell of needed) {
    const { cells: sources, isPart } = derivationOf(routine, cell);
    if (isPart || !cell.variable) for (const source of sources) needed.add(source);
  }
  return needed;
}

/**
 * False for what a module defines, even if it is shadowed or hidden: in native code that is a
 * global, for good. `let … in` is told from a definition by the event that starts its body.
 */
export function isLocal(routine: Routine, cell: Cell): boolean {
  if (!routine.isTopLevel) return true;
  const { layout, unit } = routine;
  if (unit.definitions.has(cell)) return false;
  if (!cell.variable) return true;
  const first = routine.events.find(({ pc }) => cellsOf(layout.frameAt(pc) ?? null).includes(cell));
  if (first?.kind !== 'before') return false;
  return [...routine.instructions()].some(
    ({ pc, next }) => next === first.pc && depthOf(layout.frameAt(pc) ?? null) < cell.depth,
  );
}
