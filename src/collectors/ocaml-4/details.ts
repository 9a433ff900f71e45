import type { CollectorDetails } from '../../protocol';
import {
  ALLOCATION_COUNTERS,
  CHART_NOTES,
  MARK_EVENTS,
  MINOR_EVENTS,
  PROMOTION,
} from '../generational/details';
import { accountOf } from './ledger/account';

const details: CollectorDetails = {
  events: {
    ...MINOR_EVENTS,
    cycleStart: { breakpoint: 'Major cycle starts' },
    sliceStart: { breakpoint: 'Major slice' },
    ...MARK_EVENTS,
    sweepStart: { breakpoint: 'Sweep starts' },
    sweepKeep: { life: 'kept', inBrief: null },
    sweepFree: { life: 'freed', breakpoint: 'A block is freed' },
    heapGrow: { breakpoint: 'Heap grows or shrinks' },
    heapShrink: { breakpoint: 'Heap grows or shrinks' },
    compactStart: { breakpoint: 'Compaction' },
    compactMove: { life: 'moved' },
    markOverflow: { breakpoint: 'Mark stack overflow' },
  },
  actions: {
    minor: 'Empty the minor heap',
    majorSlice: 'Do one slice of the major cycle',
    major: 'Finish the major cycle',
    fullMajor: 'Finish the major cycle, then do a whole one',
    compact: 'Collect everything, then compact the heap',
  },
  counters: {
    ...ALLOCATION_COUNTERS,
    minor_collections: { meaning: 'Times that the minor heap has been emptied.' },
    major_collections: { meaning: 'Major cycles that have been swept to their end.' },
    forced_major_collections: {
      meaning:
        'Full collections by Gc.full_major or Gc.compact, or to prepare an automatic compaction.',
    },
    compactions: { meaning: 'Times that the blocks have been slid together.' },
    heap_chunks: { meaning: 'The separate pieces of memory that it is made of.' },
    live_words: {
      meaning: 'Not known to be dead, so garbage counts until marking has passed it over.',
    },
    free_words: {
      meaning: 'In free blocks, and in dead blocks that the sweeper has yet to reach.',
    },
    largest_free: { meaning: 'The largest of them. A block that needs more makes the heap grow.' },
    stack_size: { meaning: 'Words in use on the bytecode interpreter’s stack.' },
  },
  // The settings describe OCaml's own parameters, so none needs other words.
  parameters: {},
  chartNotes: {
    heap: 'In words. Garbage counts as live until it is swept; Gc.stat drops it when the sweep starts.',
    ...CHART_NOTES,
    freeSizes:
      'Words at this step, with headers. If no one block is large enough, the heap must grow.',
  },
  hasRealCounters: true,
  promotion: PROMOTION,
  pacing: accountOf,
};

export default details;
