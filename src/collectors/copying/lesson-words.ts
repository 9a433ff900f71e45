import type { LessonWords } from '../../protocol';
import { COLLECTION_PHRASES } from '../textbook/lesson-words';

const words: LessonWords = {
  events: {
    ...COLLECTION_PHRASES,
    copy: {
      many: 'blocks copied',
      when: 'the next block is copied',
      done: 'copied',
      cause: 'reachable',
    },
    forward: { many: 'pointers corrected from a forwarding pointer' },
    scanned: { many: 'copies scanned', done: 'scanned', cause: 'reachable' },
    survivors: { many: 'collections that have copied everything', when: 'the copying ends' },
    discard: { many: 'times that from-space was emptied', when: 'from-space is emptied' },
    flip: { many: 'flips', when: 'the halves flip' },
  },
  lingering: 'has not emptied from-space',
};

export default words;
