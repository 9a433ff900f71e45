/** The quantities of 5.3's collector that a lesson can read, and the English for its events. */
import type { Gauge, LessonWords } from '../../protocol';
import { areaOfStep, MINOR_MEASURES, SHARED_PHRASES } from '../generational/lesson-words';
import { figuresOf } from './ledger/figures';

const PAUSES = 'Work per pause';

const blocksWith = (bits: string): Gauge => ({
  words: `the number of old blocks whose colour bits are ${bits}`,
  read: ({ work }) =>
    work.panels
      .flatMap(({ lists }) => lists.flatMap((list) => (list.kind === 'rota' ? list.rows : [])))
      .find(({ label }) => label === bits)?.count,
});

const words: LessonWords = {
  events: {
    ...SHARED_PHRASES,
    worldStop: { many: 'stops of all domains', when: 'all domains next stop' },
    worldResume: { many: 'restarts of all domains', when: 'all domains go on' },
    poolTaken: { many: 'pools taken', when: 'a pool is next taken' },
    poolSweep: { many: 'pools swept', when: 'a pool is next swept' },
    poolReleased: { many: 'pools left empty', when: 'a pool is next left empty' },
    sweepDone: { many: 'finished sweeps', when: 'the sweep ends' },
    markDone: { many: 'ends of marking', when: 'nothing is left to mark' },
    phaseChange: { many: 'changes of phase', when: 'the phase next changes' },
    rotate: { many: 'rotations', when: 'the colours next rotate' },
    orphan: { many: 'sets of finalisers or ephemerons left behind' },
    adopt: { many: 'sets of finalisers or ephemerons adopted' },
    poolsOrphaned: { many: 'domains that have left pools', when: 'a domain leaves its pools' },
    poolAdopted: { many: 'pools adopted to allocate in', when: 'a pool is next adopted' },
    poolsAdopted: { many: 'adoptions of all orphans', when: 'the orphans are adopted' },
  },
  measures: {
    ...MINOR_MEASURES,
    pools: {
      words: 'the number of pools',
      read: ({ heap }) => heap.areas.major.regions.filter(({ slotWords }) => slotWords).length,
    },
    slot_words: {
      words: 'the size of the slot',
      read: ({ event: { focus }, heap }) =>
        focus
          ? heap.areas[focus.area].regions.findLast(({ startWord }) => startWord <= focus.word)
              ?.slotWords
          : undefined,
    },
    blocks_00: blocksWith('00'),
    blocks_01: blocksWith('01'),
    blocks_10: blocksWith('10'),
    slice_allocated: {
      words: 'the number of words that earned the slice',
      read: ({ pacing }) => figuresOf(pacing).lastSlice?.allocatedWords,
      chart: PAUSES,
    },
    slice_work: {
      words: 'the slice’s work in words',
      read: ({ pacing }) => figuresOf(pacing).lastSlice?.work,
      chart: PAUSES,
    },
  },
  lingering: 'has yet to free it',
  areaOf: areaOfStep,
};

export default words;
