import type { CollectorWords } from '../../../../explain/collector-words';
import { blockWords } from './blocks';
import { compactionNarrators } from './compaction';
import { cycleNarrators } from './cycle';
import { deathWords, weakNarrators } from './deaths';
import { domainNarrators } from './domains';
import { markNarrators } from './marking';
import { minorNarrators } from './minor';
import { poolNarrators } from './pools';
import { barrierNarrators, programWords } from './program';
import { sliceNarrators } from './slices';

export const ocaml5Words: CollectorWords = {
  narrators: {
    ...barrierNarrators,
    ...minorNarrators,
    ...sliceNarrators,
    ...poolNarrators,
    ...markNarrators,
    ...weakNarrators,
    ...cycleNarrators,
    ...compactionNarrators,
    ...domainNarrators,
  },
  trigger: 'allocation',
  ...programWords,
  ...deathWords,
  ...blockWords,
};
