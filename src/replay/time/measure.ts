import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { WORD_BYTES } from '../../memory/value';
import type { SeriesName } from '../../protocol';
import type { Runtime } from '../../runtime/runtime';
import { Doing, type Tally } from '../recording/tally';

/** One row of the charts. It takes constant time. */
export function measure(rt: Runtime, tally: Tally): Record<SeriesName, number> {
  const { counters, major, minor } = ocaml4Of(rt);
  const isInPieces = tally.collecting && [Doing.Sweep, Doing.Compact].includes(tally.doing);
  const liveWords = isInPieces ? tally.liveWords : major.sizeWords - major.freeWords;
  return {
    step: tally.step,
    position: tally.position,
    heapWords: major.sizeWords,
    liveWords,
    freeWords: major.sizeWords - liveWords,
    outsideWords: Math.ceil((rt.outside.totalBytes + rt.bigarrays.totalBytes) / WORD_BYTES),
    youngWords: minor.usedWords,
    minorWords: counters.minorWords + minor.usedWords,
    promotedWords: counters.promotedWords,
    majorWords: counters.majorWords + major.recentWords,
    minorCollections: counters.minorCollections,
    majorCollections: counters.majorCollections,
    compactions: counters.compactions,
  };
}
