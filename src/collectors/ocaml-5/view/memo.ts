import type { Range } from '../../../memory/address-space';
import { NULL, type Address } from '../../../memory/value';
import type { Step } from '../../../protocol';
import type { SliceFigures } from '../ledger/figures';

/** What the view remembers of earlier steps, which the collector itself has no use for. */
export class Memo {
  /** What the next `MinorEnd` or `CompactEnd` will have discarded. */
  emptied: readonly Range[] = [];
  /** The last slice that had a step. */
  lastSlice: Readonly<SliceFigures> | null = null;
  /** A spare pool is on the map only at the step that makes it so. */
  releasedPool: Address = NULL;
  releasedAt: Step = -1;
}
