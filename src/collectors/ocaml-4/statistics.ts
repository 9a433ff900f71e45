/** The numbers behind `Gc.stat`. Reading them changes nothing. */
import { emptyCensus, type Census, type GcStat } from '../../machine/statistics';
import { Colour, blockAt } from '../../memory/value';
import { Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'counters' | 'cycle' | 'major' | 'memory' | 'minor' | 'stack' | 'sweeper'
>;

/** `Gc.quick_stat`: the census is left at zero. */
export function quickStatistics(gc: Parts): GcStat {
  const { counters, major, minor, stack } = gc;
  // The charts ask for thousands of these, and spreading two objects into one is slow.
  return Object.assign(emptyCensus(), counters, {
    minorWords: counters.minorWords + minor.usedWords,
    majorWords: counters.majorWords + major.recentWords,
    heapWords: major.sizeWords,
    heapChunks: major.chunks.length,
    stackWords: stack.usedWords,
  });
}

/** `Gc.stat`. */
export function statistics(gc: Parts): GcStat {
  return { ...quickStatistics(gc), ...takeCensus(gc) };
}

function takeCensus(gc: Parts): Census {
  const { memory } = gc;
  const census = emptyCensus();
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
  return census;
}
