import type { Memory } from '../../memory/memory';
import { isScannable, type Block } from '../../memory/value';

/** The index of the first field that can hold a value, or the block's size if none can. */
export const firstTracedField = (memory: Memory, block: Block): number =>
  isScannable(memory.tagOf(block)) ? memory.firstValueField(block) : memory.sizeOf(block);
