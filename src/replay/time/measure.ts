import { WORD_BYTES } from '../../memory/value';
import type { SeriesName } from '../../protocol';
import type { Recorder } from '../recording/recorder';

/** One row of the charts. It takes constant time. */
export function measure({ rt, tally, collector }: Recorder): Record<SeriesName, number> {
  const stat = rt.collector.statistics(false);
  const { liveWords, freeWords, youngWords = 0 } = collector.levels();
  return {
    step: tally.step,
    position: tally.position,
    heapWords: stat.heapWords,
    liveWords,
    freeWords: freeWords ?? stat.heapWords - liveWords,
    outsideWords: Math.ceil((rt.outside.totalBytes + rt.bigarrays.totalBytes) / WORD_BYTES),
    youngWords,
    minorWords: stat.minorWords,
    promotedWords: stat.promotedWords,
    majorWords: stat.majorWords,
    minorCollections: stat.minorCollections,
    majorCollections: stat.majorCollections,
    compactions: stat.compactions,
  };
}
