/**
 * The layout of a weak array or an ephemeron. It has `Abstract_tag`, so tracing does not look
 * inside, and field 0 links it to the next, so that a collector can come back to them all.
 */
import { Fixed } from './layout';
import type { Memory } from './memory';
import { NULL, fieldSlot, type Block, type Value } from './value';

/** A weak array is an ephemeron with no data. */
export const DATA_FIELD = 1;
export const FIRST_KEY_FIELD = 2;
export const EMPTY_CELL: Value = Fixed.EmptyCell;

/** Empties the cells of a new block, and puts it first on the list. */
export function enlistEphemeron(memory: Memory, ephemeron: Block): Block {
  const cellCount = memory.sizeOf(ephemeron) - DATA_FIELD;
  memory.fillWords(fieldSlot(ephemeron, DATA_FIELD), cellCount, EMPTY_CELL);
  memory.copyWord(ephemeron, Fixed.EphemeronList);
  memory.store(Fixed.EphemeronList, ephemeron);
  return ephemeron;
}

export function* listedEphemerons(memory: Memory): Generator<Block> {
  for (let it = memory.load(Fixed.EphemeronList); it !== NULL; it = memory.load(it)) yield it;
}
