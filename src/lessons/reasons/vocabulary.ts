/** The English for the words of a lesson's facts. */
import type { EventKind, StatField } from '../../protocol';
import type { BlockProperty, Measure } from '../format/vocabulary';

export interface EventWords {
  /** In the plural, for a count. */
  many: string;
  /** Finishes “when …”, for the next one. */
  when?: string;
  /** What is done to the event's block. */
  done?: string;
  /** Whether that is done to a block because it is in use, or because it is garbage. */
  cause?: 'reachable' | 'garbage';
}

/** An event that is not here is called by its name in the format. */
export const EVENT_WORDS: Partial<Record<EventKind, EventWords>> = {
  allocate: { many: 'blocks made', done: 'made' },
  write: { many: 'plain stores', when: 'the store is made' },
  remember: { many: 'fields remembered' },
  barrierMark: { many: 'blocks marked by the write barrier', done: 'marked by the write barrier' },
  output: { many: 'writes to the output', when: 'the program next prints' },
  request: { many: 'calls for a collection', when: 'the program next calls the collector' },
  minorStart: { many: 'minor collections', when: 'the next minor collection starts' },
  minorEnd: { many: 'finished minor collections', when: 'the minor collection ends' },
  promote: {
    many: 'promotions',
    when: 'the next block is promoted',
    done: 'promoted',
    cause: 'reachable',
  },
  fitChosen: { many: 'free blocks chosen', when: 'a place is next chosen' },
  heapGrow: { many: 'chunks added', when: 'the heap next grows' },
  heapShrink: { many: 'chunks given back' },
  sliceStart: { many: 'slices', when: 'the next slice starts' },
  cycleStart: { many: 'cycles started', when: 'the next cycle starts' },
  cycleEnd: { many: 'finished cycles', when: 'the cycle ends' },
  markRoot: { many: 'blocks marked from a root', done: 'marked from a root' },
  markFind: { many: 'blocks found inside others', done: 'found inside another block' },
  markScanned: { many: 'blocks scanned', done: 'scanned', cause: 'reachable' },
  weakClear: { many: 'weak pointers emptied' },
  sweepStart: { many: 'sweeps', when: 'the next sweep starts' },
  sweepKeep: {
    many: 'blocks kept by the sweeper',
    done: 'kept by the sweeper',
    cause: 'reachable',
  },
  sweepFree: { many: 'blocks swept away', done: 'swept away', cause: 'garbage' },
  compactStart: { many: 'compactions', when: 'the next compaction starts' },
  compactMove: { many: 'blocks moved by compaction', done: 'moved by compaction' },
  compactEnd: { many: 'finished compactions', when: 'the compaction ends' },
  finaliserWatch: { many: 'finalisers registered', done: 'given a finaliser' },
  finaliserQueue: { many: 'finalisers queued', done: 'queued for its finaliser', cause: 'garbage' },
  finaliserRun: {
    many: 'finalisers called',
    when: 'the next finaliser is called',
    done: 'finalised',
    cause: 'garbage',
  },
  alarmRing: { many: 'rings of an alarm' },
  customFinalise: { many: 'custom blocks finalised', done: 'finalised', cause: 'garbage' },
};

export const MEASURE_WORDS: Record<Exclude<Measure, StatField>, string> = {
  event: 'the step’s event',
  phase: 'the collector’s phase',
  output: 'the output',
  narration: 'the step’s sentence',
  ending: 'the program’s ending',
  young_words: 'the number of words in use in the minor heap',
  minor_heap_size: 'the size of the minor heap',
  outside_words: 'the number of words held outside the heap',
  remembered: 'the number of entries in the remembered set',
  grey_blocks: 'the number of grey blocks',
  chosen_words: 'the size of the chosen free block',
  watching: 'the number of finalisers waiting for their block to die',
  queued: 'the number of queued finalisers',
  running: 'the number of running finalisers',
  done: 'the number of finished finalisers',
  slice_allocated: 'the number of words that earned the slice',
  slice_percent: 'the slice’s percentage of a cycle',
  slice_outside_percent: 'the percentage of a cycle owed for outside memory',
  slice_work: 'the slice’s work in words',
  credit_percent: 'the credit as a percentage of a cycle',
  credit_spent_percent: 'the credit spent as a percentage of a cycle',
};

/** Each goes before a block's name. `#` stands for the field's index. */
export const PROPERTY_WORDS: Record<BlockProperty, string> = {
  state: '',
  liveness: '',
  size: 'the size of ',
  tag: 'the tag of ',
  position: 'the position of ',
  root: 'the root that holds ',
  line: 'the line that made ',
  reachable_words: 'the number of words reachable from ',
  retained_words: 'the retained size of ',
  field: 'field # of ',
  bits: 'the bit pattern in field # of ',
};

/** Values of `state` and `liveness` that do not read well after “is”. */
export const STATE_WORDS: Partial<Record<string, string>> = {
  unborn: 'yet to be made',
  outside: 'outside the heap',
  permanent: 'out of the collector’s hands',
};
