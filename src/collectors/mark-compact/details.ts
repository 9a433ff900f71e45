import type { CollectorDetails } from '../../protocol';
import {
  COLLECTION_ACTIONS,
  COLLECTION_EVENT_WORDS,
  MARKING_EVENT_WORDS,
} from '../textbook/details';

const PASS = { breakpoint: 'A pass starts' };

const details: CollectorDetails = {
  events: {
    ...COLLECTION_EVENT_WORDS,
    ...MARKING_EVENT_WORDS,
    addressesStart: PASS,
    pointersStart: PASS,
    movesStart: PASS,
    assign: { life: 'given its new address', inBrief: null },
    skip: { life: 'freed', breakpoint: 'A block is freed' },
    update: { life: 'pointer updated', inBrief: null, breakpoint: 'A pointer is updated' },
    move: { life: 'moved', breakpoint: 'A block moves' },
  },
  actions: { ...COLLECTION_ACTIONS, compact: 'The same, and give back the chunks left empty' },
};

export default details;
