import type { LessonWords } from '../../protocol';
import { COLLECTION_PHRASES } from '../textbook/lesson-words';

const words: LessonWords = {
  events: {
    ...COLLECTION_PHRASES,
    gainNewField: { many: 'counts raised by new blocks', when: 'a new block’s field is counted' },
    gainStore: { many: 'counts raised by stores', when: 'a stored pointer is counted' },
    gainRoot: { many: 'counts raised by roots', when: 'a root is counted' },
    gainData: { many: 'counts raised by ephemerons', when: 'an ephemeron’s data is counted' },
    loseStore: { many: 'counts lowered by stores', when: 'a store lowers a count' },
    loseRoot: { many: 'counts lowered by recounts', when: 'the roots let go of a block' },
    loseField: { many: 'counts lowered by dead blocks', when: 'a dead block lets go of another' },
    loseData: { many: 'counts lowered by ephemerons', when: 'an ephemeron lets go of its data' },
    free: { many: 'freed blocks', when: 'a block is freed', done: 'freed', cause: 'garbage' },
    trialPass: { many: 'passes of trial deletion', when: 'the next pass starts' },
    trialSuspect: { many: 'candidates tried', when: 'a candidate is tried', done: 'put on trial' },
    trialSubtract: { many: 'pointers subtracted', when: 'a pointer is subtracted' },
    trialAcquit: {
      many: 'blocks found alive',
      when: 'a block is found alive',
      done: 'found alive',
    },
    trialRestore: { many: 'pointers restored', when: 'a pointer is restored' },
    trialCondemn: {
      many: 'blocks found dead',
      when: 'a block is found dead',
      done: 'found dead',
      cause: 'garbage',
    },
  },
  lingering: 'has not seen its count reach zero',
};

export default words;
