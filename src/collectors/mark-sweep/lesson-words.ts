import type { LessonWords } from '../../protocol';
import { COLLECTION_PHRASES, MARKING_PHRASES } from '../textbook/lesson-words';

const GREYED = { many: 'blocks greyed by the barrier', done: 'greyed by the barrier' };

const words: LessonWords = {
  events: {
    ...COLLECTION_PHRASES,
    ...MARKING_PHRASES,
    sweepStart: { many: 'sweeps', when: 'the next sweep starts' },
    sweepKeep: { many: 'blocks kept by the sweep', done: 'kept by the sweep', cause: 'reachable' },
    sweepFree: { many: 'blocks swept away', done: 'swept away', cause: 'garbage' },
    sweepMerge: { many: 'merges of two holes' },
    turnEnd: { many: 'turns of marking', when: 'the marker’s turn ends' },
    insertionMark: GREYED,
    deletionMark: GREYED,
    lost: { many: 'lost blocks', done: 'lost' },
  },
  lingering: 'has yet to free it',
};

export default words;
