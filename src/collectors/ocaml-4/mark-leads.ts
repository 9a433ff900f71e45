import { WORD_BYTES, isBlock, type Slot } from '../../memory/value';
import type { Ocaml4Parts } from './parts';

/**
 * A lead is a field that may give the marker something to do: it holds a pointer, and not to a
 * young block. Returns the first lead from `start` on, or where the search stopped at `limit`.
 */
export function skipToLead(
  { memory, minor }: Pick<Ocaml4Parts, 'memory' | 'minor'>,
  start: Slot,
  limit: Slot,
): Slot {
  let slot = start;
  for (; slot < limit; slot += WORD_BYTES) {
    const value = memory.load(slot);
    if (isBlock(value) && !minor.contains(value)) break;
  }
  return slot;
}
