/**
 * A closure holds one or more functions and the variables that they share:
 *
 *     | code | info | infix header | code | info | … | variable | variable | …
 *
 * A function that has been given only some of its arguments has a closure of another kind, whose
 * code is the instruction just before the function's own:
 *
 *     | code | info | the function's closure | argument | argument | …
 */
import { pcOf } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import type { Block } from '../../memory/value';
import type { CodeMap } from '../code/code-map';
import type { Routine } from '../code/routine';
import { cellsOf, type Variable } from '../code/stack-layout';

export const WORDS_PER_FUNCTION = 3;
const FIRST_ARGUMENT = 3;

export interface ClosureCode {
  routine: Routine;
  isPartial: boolean;
}

/** Null for the empty closure that `let rec` makes first and fills in later. */
export function codeAt(
  memory: Memory,
  map: CodeMap,
  closure: Block,
  index = 0,
): ClosureCode | null {
  const pc = pcOf(memory.field(closure, index));
  const routine = map.routineAt(pc + 1);
  if (routine?.entry !== pc && routine?.entry !== pc + 1) return null;
  return { routine, isPartial: routine.entry !== pc };
}

export function functionsOf(memory: Memory, map: CodeMap, closure: Block): Routine[] {
  const routines: Routine[] = [];
  const end = Math.min(memory.firstValueField(closure), memory.sizeOf(closure));
  for (let index = 0; index < end; index += WORDS_PER_FUNCTION) {
    const code = codeAt(memory, map, closure, index);
    if (code) routines.push(code.routine);
  }
  return routines;
}

export function capturedField(
  memory: Memory,
  map: CodeMap,
  closure: Block,
  index: number,
): Variable | undefined {
  const code = codeAt(memory, map, closure);
  if (!code?.routine.unit.isUsers) return undefined;
  if (!code.isPartial) return code.routine.captured.get(index);
  return cellsOf(code.routine.layout.arguments).reverse()[index - FIRST_ARGUMENT]?.variable;
}
