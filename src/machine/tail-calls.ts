/**
 * A tail call reuses its frame, so no return address says where it was made. For the code that a
 * probe's journal names, the engine leaves a note in two halves that the frame has to spare:
 *
 *                  low half           high half
 *     link      →  return address     the latest tail call's `pc`, or 0
 *                  caller's closure   the one before that, or 0
 *
 * Every new return address clears its high half, so a note lasts exactly as long as its frame.
 * Neither the collector nor the program can see it.
 */
import type { Memory } from '../memory/memory';
import { WORD_BYTES, type Slot } from '../memory/value';

/** Just past the instruction, as a return address is; or 0. */
export const latestTailCall = (memory: Memory, link: Slot): number => memory.loadHigh(link);

/** Up to two, the latest first. */
export function tailCallsThrough(memory: Memory, link: Slot): number[] {
  const latest = latestTailCall(memory, link);
  if (latest === 0) return [];
  const earlier = memory.loadHigh(link + WORD_BYTES);
  return earlier === 0 ? [latest] : [latest, earlier];
}
