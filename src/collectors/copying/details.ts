import type { CollectorDetails } from '../../protocol';
import { COLLECTION_ACTIONS, COLLECTION_EVENT_WORDS } from '../textbook/details';

const details: CollectorDetails = {
  events: {
    ...COLLECTION_EVENT_WORDS,
    copy: { life: 'copied', breakpoint: 'A block is copied' },
    forward: { life: 'pointer updated', inBrief: null, breakpoint: 'A pointer is forwarded' },
    scanned: { life: 'scanned', inBrief: null, breakpoint: 'A block is scanned' },
    survivors: { life: 'left behind' },
    flip: { breakpoint: 'Flip' },
  },
  actions: COLLECTION_ACTIONS,
  counters: {
    heap_words: { meaning: 'Both halves. The program can use only one at a time.' },
    live_words: {
      meaning:
        'In use in from-space, garbage included. It falls when a collection empties that half.',
    },
    free_words: { meaning: 'Room for new blocks. The half that stands idle is not counted.' },
    free_blocks: null,
    largest_free: null,
  },
  chartNotes: {
    heap: 'In words. Garbage counts as live until it is freed. The idle half is neither live nor free, and free includes Gc.stat’s fragments.',
  },
};

export default details;
