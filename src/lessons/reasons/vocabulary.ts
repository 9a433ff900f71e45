/** The English for those words of a lesson's facts that are the same under every collector. */
import type { EventPhrases, LessonWords } from '../../protocol';
import type { BlockProperty, PartProperty, SharedMeasure } from '../format/vocabulary';

const EVENT_WORDS: Record<string, EventPhrases> = {
  allocate: { many: 'blocks made', done: 'made' },
  output: { many: 'writes to the output', when: 'the program next prints' },
  request: { many: 'calls for a collection', when: 'the program next calls the collector' },
  weakClear: { many: 'weak pointers emptied' },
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
  write: { many: 'stores', when: 'the store is made' },
  fiberStart: { many: 'fibers started', when: 'the next fiber starts' },
  perform: { many: 'effects performed', when: 'the next effect is performed' },
  resume: { many: 'continuations resumed', when: 'a continuation is next resumed' },
  fiberEnd: { many: 'fibers that have ended', when: 'the next fiber ends' },
  fiberDrop: { many: 'continuations dropped', done: 'dropped', cause: 'garbage' },
  threadStart: { many: 'threads started', when: 'the next thread starts' },
  threadSwitch: { many: 'changes of turn', when: 'another thread next takes its turn' },
  threadWait: { many: 'waits', when: 'a thread next has to wait' },
  threadWake: { many: 'wakings', when: 'a thread is next woken' },
  threadEnd: { many: 'threads that have ended', when: 'the next thread ends' },
  lock: { many: 'locks taken', when: 'the next lock is taken' },
  unlock: { many: 'locks released', when: 'the next lock is released' },
  lockRefused: { many: 'locks refused', when: 'a lock is refused' },
};

/** Undefined for an event that is to be called by its name in the format. */
export const eventPhrases = (
  kind: string | undefined,
  { events }: LessonWords,
): EventPhrases | undefined =>
  kind === undefined ? undefined : (events?.[kind] ?? EVENT_WORDS[kind]);

export const MEASURE_WORDS: Record<SharedMeasure, string> = {
  event: 'the step’s event',
  phase: 'the collector’s phase',
  output: 'the output',
  narration: 'the step’s sentence',
  ending: 'the program’s ending',
  outside_words: 'the number of words held outside the heap',
  watching: 'the number of finalisers waiting for their block to die',
  queued: 'the number of queued finalisers',
  running: 'the number of running finalisers',
  done: 'the number of finished finalisers',
  thread: 'the one whose turn it is',
  threads: 'the number of threads and domains',
  waiting_threads: 'the number of threads and domains that wait',
};

/** `#` stands for the title. */
export const PART_WORDS: Record<PartProperty, string> = {
  length: 'the number of entries in “#”',
  cursor: 'the position of “#”',
  used_words: 'the number of words in use in “#”',
};

/** Each goes before a block's name. `#` stands for the field's index. */
export const PROPERTY_WORDS: Record<BlockProperty, string> = {
  state: '',
  liveness: '',
  legend: '',
  note: 'the note on ',
  area: 'the space that holds ',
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
export const STATE_WORDS: Record<string, string> = {
  unborn: 'yet to be made',
  outside: 'outside the heap',
  permanent: 'out of the collector’s hands',
};
