import type { Memory } from '../memory/memory';
import { WORD_BYTES, type Block } from '../memory/value';
import { Crash } from '../machine/fail';

/**
 * The size of a block that is about to be walked. An unsafe program can pass anything for a block,
 * and where the real runtime would run off the end of its memory, this ends the run.
 */
export function checkedSizeOf(memory: Memory, block: Block): number {
  const size = memory.sizeOf(block);
  if (block < WORD_BYTES || size < 0 || size > (memory.bytes.length - block) >> 3) {
    throw new Crash('A primitive followed a pointer that does not lead to a block.');
  }
  return size;
}
