import type { CollectorDetails } from '../../protocol';
import {
  COLLECTION_ACTIONS,
  COLLECTION_EVENT_WORDS,
  FOUND,
  MARKING_EVENT_WORDS,
} from '../textbook/details';

const BARRIER = { ...FOUND, breakpoint: 'Write barrier' };

const details: CollectorDetails = {
  events: {
    ...COLLECTION_EVENT_WORDS,
    ...MARKING_EVENT_WORDS,
    turnStart: { breakpoint: 'A turn of marking' },
    insertionMark: BARRIER,
    initialMark: BARRIER,
    deletionMark: BARRIER,
    weakMark: FOUND,
    sweepStart: { breakpoint: 'Sweep starts' },
    sweepKeep: { life: 'kept', inBrief: null },
    sweepFree: { life: 'freed', breakpoint: 'A block is freed' },
    fragmented: { breakpoint: 'No hole is large enough' },
    lost: { life: 'lost', breakpoint: 'A block is lost' },
  },
  actions: {
    majorSlice: 'Take one turn of incremental marking, or else collect',
    major: 'Finish the collection under way, or else collect now',
    fullMajor: COLLECTION_ACTIONS.fullMajor,
  },
};

export default details;
