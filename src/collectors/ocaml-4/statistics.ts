/** The numbers behind `Gc.stat`. Reading them changes nothing. */
import { zeroStat, type Census, type GcStat } from '../../machine/statistics';
import { Colour, blockAt } from '../../memory/value';
import { Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'counters' | 'cycle' | 'major' | 'memory' | 'minor' | 'stack' | 'sweeper'
>;

/** `Gc.quick_stat`: the census is left at zero. */
export function quickStatistics(gc: Parts, stat: GcStat = zeroStat()): GcStat {
  const { counters, major } = gc;
  stat.minorWords = counters.minorWords + gc.minor.usedWords;
  stat.promotedWords = counters.promotedWords;
  stat.majorWords = counters.majorWords + major.recentWords;
  stat.minorCollections = counters.minorCollections;
  stat.majorCollections = counters.majorCollections;
  stat.forcedMajorCollections = counters.forcedMajorCollections;
  stat.compactions = counters.compactions;
  stat.heapWords = major.sizeWords;
  stat.heapChunks = major.chunks.length;
  stat.topHeapWords = counters.topHeapWords;
  stat.stackWords = gc.stack.usedWords;
  return stat;
}

/** `Gc.stat`. */
export function statistics(gc: Parts, stat: GcStat = zeroStat()): GcStat {
  takeCensus(gc, stat);
  return quickStatistics(gc, stat);
}

function takeCensus(gc: Parts, census: Census): void {
  const { memory } = gc;
  const deadFrom = gc.cycle.phase === Phase.Sweep ? gc.sweeper.cursor : Infinity;
  for (const chunk of gc.major.chunks) {
    for (let block = blockAt(chunk.start); block <= chunk.end; block = memory.nextInMemory(block)) {
      const words = memory.sizeOf(block) + 1;
      const colour = memory.colourOf(block);
      if (colour === Colour.White && words === 1) {
        census.fragments++;
      } else if (colour === Colour.Blue || (colour === Colour.White && block > deadFrom)) {
        census.freeBlocks++;
        census.freeWords += words;
        census.largestFree = Math.max(census.largestFree, words);
      } else {
        census.liveBlocks++;
        census.liveWords += words;
      }
    }
  }
}
