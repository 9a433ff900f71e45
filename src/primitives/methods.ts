import type { Memory } from '../memory/memory';
import { fieldSlot, smallInt, type Block, type Slot } from '../memory/value';

/** In an object's table, methods and their labels alternate from field 2 on, sorted by label. */
export function findMethodEntry(memory: Memory, object: Block, label: number): Slot {
  const table = memory.load(object);
  let low = 0;
  let high = (memory.load(table) >> 1) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (smallInt(label) < memory.field(table, 3 + 2 * middle)) high = middle - 1;
    else low = middle;
  }
  return fieldSlot(table, 2 + 2 * low);
}
