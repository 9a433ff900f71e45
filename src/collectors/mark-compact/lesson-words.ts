import type { LessonWords } from '../../protocol';
import { COLLECTION_PHRASES, MARKING_PHRASES } from '../textbook/lesson-words';

const words: LessonWords = {
  events: {
    ...COLLECTION_PHRASES,
    ...MARKING_PHRASES,
    addressesStart: { many: 'first passes', when: 'the first pass starts' },
    assign: { many: 'new addresses', done: 'given a new address', cause: 'reachable' },
    skip: { many: 'dead blocks passed over', done: 'passed over', cause: 'garbage' },
    pointersStart: { many: 'second passes', when: 'the second pass starts' },
    update: { many: 'pointers updated', when: 'the next pointer is updated' },
    movesStart: { many: 'third passes', when: 'the third pass starts' },
    move: { many: 'blocks moved', when: 'the next block moves', done: 'moved' },
    compacted: { many: 'compactions', when: 'the blocks have moved' },
  },
};

export default words;
