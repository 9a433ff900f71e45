/** The quantities of 4.14's collector that a lesson can read, and the English for its events. */
import type { LessonWords } from '../../protocol';
import { areaOfStep, MINOR_MEASURES, SHARED_PHRASES } from '../generational/lesson-words';
import { figuresOf } from './ledger/figures';

const percent = (share?: number): number | undefined =>
  share === undefined ? undefined : Math.round(share * 100);

const PAUSES = 'Work per pause';

const words: LessonWords = {
  events: {
    ...SHARED_PHRASES,
    fitChosen: { many: 'free blocks chosen', when: 'a place is next chosen' },
    heapGrow: { many: 'chunks added', when: 'the heap next grows' },
    heapShrink: { many: 'chunks given back' },
    cycleStart: { many: 'cycles started', when: 'the next cycle starts' },
    sweepStart: { many: 'sweeps', when: 'the next sweep starts' },
    sweepKeep: {
      many: 'blocks kept by the sweeper',
      done: 'kept by the sweeper',
      cause: 'reachable',
    },
  },
  measures: {
    ...MINOR_MEASURES,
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
  areaOf: areaOfStep,
};

export default words;
