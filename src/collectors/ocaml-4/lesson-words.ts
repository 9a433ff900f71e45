/** The quantities of 4.14's collector that a lesson can read, and the English for its events. */
import type { Area, Gauge, LessonWords, Snapshot } from '../../protocol';
import { figuresOf } from './ledger/figures';

const percent = (share?: number): number | undefined =>
  share === undefined ? undefined : Math.round(share * 100);

const entriesOf =
  (name: string): Gauge['read'] =>
  ({ work }) =>
    work.panels.find(({ measure }) => measure === name)?.total;

const PAUSES = 'Work per pause';

function areaOf({ event, activity, heap }: Snapshot): Area {
  const isYoung =
    activity === 'minor' ? event.kind !== 'minorEnd' : heap.areas.major.usedWords === 0;
  const area = event.focus?.area ?? (isYoung ? 'minor' : 'major');
  return area === 'library' ? 'major' : area;
}

const words: LessonWords = {
  events: {
    write: { many: 'plain stores', when: 'the store is made' },
    remember: { many: 'fields remembered' },
    barrierMark: {
      many: 'blocks marked by the write barrier',
      done: 'marked by the write barrier',
    },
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
  },
  measures: {
    young_words: {
      words: 'the number of words in use in the minor heap',
      read: ({ heap }) => heap.areas.minor.usedWords,
    },
    minor_heap_size: {
      words: 'the size of the minor heap',
      read: ({ control }) => control.minorHeapSize,
    },
    remembered: {
      words: 'the number of entries in the remembered set',
      read: entriesOf('remembered'),
    },
    grey_blocks: {
      words: 'the number of grey blocks',
      read: entriesOf('grey_blocks'),
    },
    chosen_words: {
      words: 'the size of the chosen free block',
      read: ({ event }) =>
        event.kind === 'fitChosen' && event.focus ? event.focus.words - 1 : undefined,
    },
    slice_allocated: {
      words: 'the number of words that earned the slice',
      read: ({ pacing }) => figuresOf(pacing).lastSlice?.allocatedWords,
      chart: PAUSES,
    },
    slice_percent: {
      words: 'the slice’s percentage of a cycle',
      read: ({ pacing }) => percent(figuresOf(pacing).lastSlice?.share),
      chart: PAUSES,
    },
    slice_outside_percent: {
      words: 'the percentage of a cycle owed for outside memory',
      read: ({ pacing }) => percent(figuresOf(pacing).lastSlice?.outsideShare),
      chart: PAUSES,
    },
    slice_work: {
      words: 'the slice’s work in words',
      read: ({ pacing }) => figuresOf(pacing).lastSlice?.workWords,
      chart: PAUSES,
    },
    credit_percent: {
      words: 'the credit as a percentage of a cycle',
      read: ({ pacing }) => percent(figuresOf(pacing).credit),
    },
    credit_spent_percent: {
      words: 'the credit spent as a percentage of a cycle',
      read: ({ pacing }) => percent(figuresOf(pacing).lastSlice?.creditSpent),
    },
  },
  lingering: 'has yet to free it',
  areaOf,
};

export default words;
