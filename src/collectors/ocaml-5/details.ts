import type { CollectorDetails } from '../../protocol';
import {
  ALLOCATION_COUNTERS,
  CHART_NOTES,
  FOUND,
  MARK_EVENTS,
  MINOR_EVENTS,
  PROMOTION,
} from '../generational/details';
import { accountOf } from './ledger/account';

const NOT_KEPT = { meaning: 'Always 0: OCaml 5 no longer counts this.' };
const POOLS = { breakpoint: 'A pool is taken or released' };
const HANDOVER = { breakpoint: 'Orphans and adoption' };

const details: CollectorDetails = {
  events: {
    ...MINOR_EVENTS,
    worldStop: { breakpoint: 'All domains stop' },
    sliceStart: { breakpoint: 'Major slice' },
    poolSweep: { breakpoint: 'A pool is swept' },
    sweepFree: { life: 'freed', breakpoint: 'A block is freed' },
    ...MARK_EVENTS,
    markCaptured: FOUND,
    markExpand: FOUND,
    markCompress: { breakpoint: 'Mark stack overflow' },
    phaseChange: { breakpoint: 'The phase changes' },
    rotate: { breakpoint: 'The colours rotate' },
    poolTaken: POOLS,
    poolReleased: POOLS,
    orphan: HANDOVER,
    adopt: HANDOVER,
    poolsOrphaned: HANDOVER,
    poolAdopted: HANDOVER,
    poolsAdopted: HANDOVER,
    compactStart: { breakpoint: 'Compaction' },
    compactMove: { life: 'moved' },
  },
  actions: {
    minor: 'Empty every minor heap',
    majorSlice: 'Do one slice of the major cycle',
    major: 'Finish the major cycle, and rotate the colours',
    fullMajor: 'Finish three major cycles, which frees all garbage',
    compact: 'Collect everything, then compact the pools',
  },
  counters: {
    ...ALLOCATION_COUNTERS,
    minor_collections: {
      meaning: 'Times that all the minor heaps have been emptied, even if they held nothing.',
    },
    major_collections: {
      meaning: 'Major cycles that have ended, and so times that the colours have rotated.',
    },
    forced_major_collections: {
      meaning: 'Calls of Gc.full_major, Gc.compact and Gc.stat, each of which ends three cycles.',
    },
    compactions: { meaning: 'Calls of Gc.compact. OCaml 5 never compacts by itself.' },
    heap_words: { meaning: 'Its pools and large blocks. Spare pools are not counted.' },
    heap_chunks: NOT_KEPT,
    top_heap_words: {
      meaning: 'The most that pools have taken, plus the most that large blocks have.',
    },
    live_words: { meaning: 'In blocks, so garbage counts until it is swept.' },
    free_words: {
      meaning: 'In free slots, each of which can take only a block of its size class.',
    },
    free_blocks: NOT_KEPT,
    largest_free: NOT_KEPT,
    fragments: { meaning: 'The padding in slots, and what each pool has before its first slot.' },
    stack_size: NOT_KEPT,
  },
  parameters: {
    minor_heap_size: 'The size of a domain’s minor heap. Each domain has its own.',
  },
  chartNotes: {
    ...CHART_NOTES,
    heap: 'In words. Garbage counts as live until it is swept, a cycle after it is found. Free includes padding and the pools’ headers.',
    freeSizes:
      'Words in free slots at this step, with headers. A block can use only its own size class. Fragments are padding.',
  },
  hasRealCounters: true,
  statCaption:
    'What `Gc.quick_stat ()` would count if it were up to date at this step; `Gc.stat ()` collects first.',
  promotion: PROMOTION,
  pacing: accountOf,
};

export default details;
