import { quickStatistics } from '../../runtime/collector/statistics';
import { WORD_BYTES } from '../../runtime/heap/value';
import type { Runtime } from '../../runtime/runtime';
import type { SeriesName } from '../../worker/protocol';
import { Doing, type Tally } from '../recording/tally';

/** One row of the charts. It takes constant time. */
export function measure(rt: Runtime, tally: Tally): Record<SeriesName, number> {
  const stat = quickStatistics(rt);
  // A compaction empties the free list until it is done, and changes no block's size.
  const isCompacting = tally.doing === Doing.Compact && tally.collecting;
  const liveWords = isCompacting ? tally.compactedWords : stat.heapWords - rt.major.freeWords;
  return {
    step: tally.step,
    position: tally.position,
    heapWords: stat.heapWords,
    liveWords,
    freeWords: stat.heapWords - liveWords,
    outsideWords: Math.ceil((rt.outside.totalBytes + rt.bigarrays.totalBytes) / WORD_BYTES),
    youngWords: rt.minor.usedWords,
    minorWords: stat.minorWords,
    promotedWords: stat.promotedWords,
    majorWords: stat.majorWords,
    minorCollections: stat.minorCollections,
    majorCollections: stat.majorCollections,
    compactions: stat.compactions,
  };
}
