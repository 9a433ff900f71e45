/** The pieces of `CollectorDetails` that textbook collectors share. The plain counters suit them. */
import type { EventWords } from '../../protocol';

/** For any event at which a block turns grey. */
export const FOUND: EventWords = { life: 'found', inBrief: 'marked' };

export const COLLECTION_EVENT_WORDS: Record<string, EventWords> = {
  collectionStart: { breakpoint: 'Collection starts' },
  collectionEnd: { breakpoint: 'Collection ends' },
  heapGrow: { breakpoint: 'Heap grows or shrinks' },
  heapShrink: { breakpoint: 'Heap grows or shrinks' },
  ephemeronKeep: { life: 'kept by its keys' },
};

export const MARKING_EVENT_WORDS: Record<string, EventWords> = {
  markRoot: FOUND,
  markFind: FOUND,
  markScanned: { life: 'scanned', inBrief: null, breakpoint: 'A block is scanned' },
};

/** "Do it now". `Gc.minor` and `Gc.major_slice` would do just what `Gc.major` does. */
export const COLLECTION_ACTIONS = {
  major: 'Collect now, full or not',
  fullMajor: 'Collect, run the finalisers, then collect again',
};
