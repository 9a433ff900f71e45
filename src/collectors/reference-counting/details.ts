import type { CollectorDetails } from '../../protocol';
import { COLLECTION_EVENT_WORDS } from '../textbook/details';

const GAIN = { life: 'count up', inBrief: null, breakpoint: 'A count rises' };
const LOSS = { life: 'count down', inBrief: null, breakpoint: 'A count falls' };

const details: CollectorDetails = {
  events: {
    gainNewField: GAIN,
    gainStore: GAIN,
    gainRoot: GAIN,
    gainData: GAIN,
    loseStore: LOSS,
    loseRoot: LOSS,
    loseField: LOSS,
    loseData: LOSS,
    free: { life: 'freed', breakpoint: 'A block is freed' },
    trialPass: { breakpoint: 'A pass of trial deletion' },
    trialSuspect: { life: 'put on trial', inBrief: 'tried' },
    trialSubtract: { life: 'pointer subtracted', inBrief: 'tried' },
    trialAcquit: { life: 'found alive', inBrief: null },
    trialRestore: { life: 'pointer restored', inBrief: null },
    trialCondemn: { life: 'found dead' },
    collectionStart: COLLECTION_EVENT_WORDS.collectionStart,
    collectionEnd: COLLECTION_EVENT_WORDS.collectionEnd,
    heapGrow: COLLECTION_EVENT_WORDS.heapGrow,
    heapShrink: COLLECTION_EVENT_WORDS.heapShrink,
  },
  actions: {
    major: 'Recount the roots, ring the alarms, and do a trial deletion if that is on',
    fullMajor: 'The same, then run the finalisers, then the same again',
    compact: 'All that, then give back the chunks that are empty',
  },
  counters: {
    major_collections: {
      name: 'collections',
      meaning:
        'One for each heap’s worth of allocation, block that does not fit, or request. Blocks are freed between them too.',
    },
    live_words: { meaning: 'In blocks that have not been freed, leaked ones included.' },
  },
  chartNotes: {
    heap: 'In words. A leaked block counts as live, since it is never freed. Free includes Gc.stat’s fragments.',
    pauses:
      'Counts changed and words freed while the program waited. The counting that it does as it goes is no pause.',
  },
};

export default details;
