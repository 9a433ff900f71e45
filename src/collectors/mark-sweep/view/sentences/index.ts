import type { CollectorWords } from '../../../../explain/collector-words';
import { say } from '../../../../protocol/sentence';
import { collectionNarrators } from '../../../textbook/view/sentences/collection';
import {
  MARKING_DEATH_WORDS,
  MARKING_NARRATORS,
  TURNS_GREY,
} from '../../../textbook/view/sentences/marking';
import { heapAtStart } from '../../../textbook/view/sentences/program';
import { blockWords } from './blocks';
import { lossNarrators, siteOfStep } from './loss';
import { barrierNarrators, programWords } from './program';
import { sweepNarrators } from './sweeping';
import { turnNarrators } from './turns';

const collection = collectionNarrators(
  say`the collector will [[mark|marking]] all that the [[roots|root]] reach, and [[sweep|sweeping]] away the rest`,
  TURNS_GREY,
);

export const markSweepWords: CollectorWords = {
  narrators: {
    ...collection,
    ...MARKING_NARRATORS,
    ...sweepNarrators,
    ...turnNarrators(collection),
    ...barrierNarrators,
    ...lossNarrators,
  },
  heapAtStart,
  ...programWords,
  ...MARKING_DEATH_WORDS,
  ...blockWords,
  siteOfStep,
};
