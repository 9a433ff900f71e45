/** What both of OCaml's markers ask of a block that they are about to scan. */
import { Crash } from '../../machine/fail';
import type { Memory } from '../../memory/memory';
import { isScannable, type Block } from '../../memory/value';

/** How many words at its start hold no values: a closure's code pointers, or all of raw data. */
export function rawWordsOf(memory: Memory, block: Block): number {
  return isScannable(memory.tagOf(block)) ? memory.firstValueField(block) : memory.sizeOf(block);
}

export function impossibleSize(): never {
  throw new Crash('The marker met a header with an impossible size: the heap is corrupt.');
}
