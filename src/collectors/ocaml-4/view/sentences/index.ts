import type { CollectorWords } from '../../../../explain/collector-words';
import { blockWords } from './blocks';
import { deathWords, weakNarrators } from './deaths';
import { markNarrators } from './marking';
import { minorNarrators } from './minor';
import { pacingNarrators } from './pacing';
import { barrierNarrators, programWords } from './program';
import { spaceNarrators } from './space';

export const ocaml4Words: CollectorWords = {
  narrators: {
    ...barrierNarrators,
    ...minorNarrators,
    ...pacingNarrators,
    ...markNarrators,
    ...weakNarrators,
    ...spaceNarrators,
  },
  trigger: 'allocation',
  ...programWords,
  ...deathWords,
  ...blockWords,
};
