/** The numbers behind `Gc.stat`. Reading them changes nothing. */
import { Phase } from '../events';
import { Colour, blockAt } from '../heap/value';
import type { Runtime } from '../runtime';
import { Verbose } from './log';

/** The running totals. The word counts are brought up to date at each collection. */
export interface Counters {
  minorWords: number;
  promotedWords: number;
  majorWords: number;
  minorCollections: number;
  majorCollections: number;
  forcedMajorCollections: number;
  compactions: number;
  topHeapWords: number;
}

/** What only a walk over the whole major heap can tell. */
export interface Census {
  /** Includes garbage that has not been found yet. */
  liveWords: number;
  liveBlocks: number;
  freeWords: number;
  freeBlocks: number;
  largestFree: number;
  fragments: number;
}

export interface GcStat extends Counters, Census {
  heapWords: number;
  heapChunks: number;
  stackWords: number;
}

/** In the order of the OCaml record. The first three are floats. */
export const STAT_FIELDS = [
  'minorWords',
  'promotedWords',
  'majorWords',
  'minorCollections',
  'majorCollections',
  'heapWords',
  'heapChunks',
  'liveWords',
  'liveBlocks',
  'freeWords',
  'freeBlocks',
  'largestFree',
  'fragments',
  'compactions',
  'topHeapWords',
  'stackWords',
  'forcedMajorCollections',
] as const satisfies readonly (keyof GcStat)[];

export function zeroCounters(): Counters {
  return {
    minorWords: 0,
    promotedWords: 0,
    majorWords: 0,
    minorCollections: 0,
    majorCollections: 0,
    forcedMajorCollections: 0,
    compactions: 0,
    topHeapWords: 0,
  };
}

function emptyCensus(): Census {
  return { liveWords: 0, liveBlocks: 0, freeWords: 0, freeBlocks: 0, largestFree: 0, fragments: 0 };
}

/** `Gc.quick_stat`: the census is left at zero. */
export function quickStatistics(rt: Runtime): GcStat {
  const { counters, major, minor, stack } = rt;
  return {
    ...counters,
    ...emptyCensus(),
    minorWords: counters.minorWords + minor.usedWords,
    majorWords: counters.majorWords + major.recentWords,
    heapWords: major.sizeWords,
    heapChunks: major.chunks.length,
    stackWords: stack.usedWords,
  };
}

/** `Gc.stat`. */
export function statistics(rt: Runtime): GcStat {
  return { ...quickStatistics(rt), ...takeCensus(rt) };
}

function takeCensus(rt: Runtime): Census {
  const { memory } = rt;
  const census = emptyCensus();
  const deadFrom = rt.cycle.phase === Phase.Sweep ? rt.sweeper.cursor : Infinity;
  for (const chunk of rt.major.chunks) {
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

export function logFinalCounters(rt: Runtime): void {
  const stat = quickStatistics(rt);
  const lines = {
    allocated_words: stat.minorWords + stat.majorWords - stat.promotedWords,
    minor_words: stat.minorWords,
    promoted_words: stat.promotedWords,
    major_words: stat.majorWords,
    minor_collections: stat.minorCollections,
    major_collections: stat.majorCollections,
    heap_words: stat.heapWords,
    heap_chunks: stat.heapChunks,
    top_heap_words: stat.topHeapWords,
    compactions: stat.compactions,
    forced_major_collections: stat.forcedMajorCollections,
  };
  for (const [name, count] of Object.entries(lines)) {
    rt.log.message(Verbose.FinalCounters, `${name}: ${count}\n`);
  }
}
