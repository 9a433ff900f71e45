import type { Memory } from './memory';
import { Tag, fieldSlot, type Block, type Colour } from './value';

/** Shortens a block. The end that is cut off becomes a block of raw data, in the colour given. */
export function cutOffEnd(memory: Memory, block: Block, sizeWords: number, colour: Colour): void {
  const restWords = memory.sizeOf(block) - sizeWords - 1;
  memory.setHeader(fieldSlot(block, sizeWords + 1), restWords, colour, Tag.Abstract);
  memory.setHeader(block, sizeWords, memory.colourOf(block), memory.tagOf(block));
}
