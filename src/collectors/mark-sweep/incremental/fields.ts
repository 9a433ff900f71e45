import type { Memory } from '../../../memory/memory';
import { fieldSlot, type Block, type Slot } from '../../../memory/value';
import { firstTracedField } from '../../textbook/fields';

/** The fields that a marker would look at. */
export function forEachField(memory: Memory, block: Block, visit: (slot: Slot) => void): void {
  const sizeWords = memory.sizeOf(block);
  for (let index = firstTracedField(memory, block); index < sizeWords; index++) {
    visit(fieldSlot(block, index));
  }
}
