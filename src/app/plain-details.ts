/** The words for a collector with one heap, which a collector's own `details` change. */
import type { CollectorDetails } from '../protocol';

export const PLAIN_DETAILS = {
  events: {
    start: { life: 'there at the start' },
    allocate: { life: 'born' },
    outsideAllocate: { life: 'born' },
    write: { life: 'written' },
    weakClear: { life: 'weak pointer cleared' },
    finaliserWatch: { life: 'given a finaliser' },
    finaliserQueue: { life: 'finaliser queued' },
    finaliserRevive: { life: 'revived' },
    finaliserRun: { life: 'finaliser called' },
    finaliserRelease: { life: 'finaliser released' },
    finaliserDone: { life: 'finaliser done', inBrief: null },
    alarmRing: { life: 'alarm rang' },
    customFinalise: { life: 'finalised' },
    memprofSample: { life: 'sampled' },
    memprofCall: { life: 'Memprof told' },
  },
  actions: { fullMajor: 'Collect all the garbage that the collector can find' },
  counters: {
    minor_words: { name: 'allocated_words', meaning: 'All that the program has been given.' },
    major_collections: { name: 'collections', meaning: 'Collections that have come to their end.' },
    heap_words: { meaning: 'Its size: live words, free words and fragments together.' },
    top_heap_words: { meaning: 'The largest that it has ever been.' },
    live_words: {
      meaning: 'Not known to be dead, so garbage counts until the collector finds it out.',
    },
    live_blocks: { meaning: 'The blocks that those words make up.' },
    free_words: { meaning: 'Room for new blocks.' },
    free_blocks: {
      meaning: 'The blocks that those words make up. More blocks means smaller gaps.',
    },
    largest_free: {
      meaning: 'The largest of them. A block that needs more must wait for room to be made.',
    },
    fragments: { meaning: 'Lone words between blocks, too small to hold anything.' },
  },
  parameters: {
    'initial heap size': 'The size of the whole heap at the start. It grows if it must.',
    space_overhead:
      'How much room the heap keeps beside the live data. With less, it fills up sooner.',
  },
  chartNotes: {
    heap: 'In words. Garbage counts as live until it is freed. Free includes Gc.stat’s fragments.',
    pauses:
      'The collector’s work, in words, while the program waited. The key has the latest of each.',
    sites:
      'At this step; the hollow part is garbage. Choose a site to light its blocks on the map.',
    freeSizes: 'Words at this step, with headers. A new block needs one that is large enough.',
  },
  hasRealCounters: false,
  statCaption: 'What `Gc.stat ()` would return at this step.',
  promotion: null,
  pacing: null,
} satisfies Required<CollectorDetails>;
