import { EMPTY_CELL } from '../../memory/ephemeron';
import type { Memory } from '../../memory/memory';
import { HeaderBits, Tag, colourIn, isBlock, type Colour, type Value } from '../../memory/value';

/**
 * What one look at the header settles for most keys of weak cells: there is no block, or it is not
 * unmarked and stands for no other. A false answer only means that the key needs a closer look.
 */
export function isPlainlyAlive(memory: Memory, key: Value, unmarked: Colour): boolean {
  if (!isBlock(key) || key === EMPTY_CELL) return true;
  const header = memory.headerOf(key);
  const tag = header & HeaderBits.Tag;
  return colourIn(header) !== unmarked && tag !== Tag.Forward && tag !== Tag.Infix;
}
