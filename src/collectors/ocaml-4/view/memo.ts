import type { Address, Block } from '../../../memory/value';
import type { Step } from '../../../protocol';
import type { SlicePlan } from '../pacing';

/** What the view remembers of earlier steps, which the collector itself has no use for. */
export class Memo {
  /** Where the used part of the minor heap began at the last collection. */
  youngStart: Address = 0;
  /** The last slice that had a step. */
  lastSlice: Readonly<SlicePlan> | null = null;
  lastSliceStep: Step = 0;
  /** The major heap's words in use, for when a sweep or compaction has the free list in pieces. */
  liveWords = 0;
  /** The free block that was last chosen, or `NULL` if a search has passed over one since. */
  lastFit: Block = 0;
}
