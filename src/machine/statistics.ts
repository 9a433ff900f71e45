/** The record that `Gc.stat` returns. */

/** The running totals. */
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

/** What only a walk over the whole heap can tell. */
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

export function emptyCensus(): Census {
  return { liveWords: 0, liveBlocks: 0, freeWords: 0, freeBlocks: 0, largestFree: 0, fragments: 0 };
}

/** One literal, so that every record has the same shape. */
export function zeroStat(): GcStat {
  return {
    minorWords: 0,
    promotedWords: 0,
    majorWords: 0,
    minorCollections: 0,
    majorCollections: 0,
    heapWords: 0,
    heapChunks: 0,
    liveWords: 0,
    liveBlocks: 0,
    freeWords: 0,
    freeBlocks: 0,
    largestFree: 0,
    fragments: 0,
    compactions: 0,
    topHeapWords: 0,
    stackWords: 0,
    forcedMajorCollections: 0,
  };
}

/** Makes a record fit to be filled again. */
export function clearStat(stat: GcStat): GcStat {
  stat.minorWords = stat.promotedWords = stat.majorWords = 0;
  stat.minorCollections = stat.majorCollections = stat.forcedMajorCollections = 0;
  stat.heapWords = stat.heapChunks = stat.topHeapWords = stat.stackWords = stat.compactions = 0;
  stat.liveWords = stat.liveBlocks = stat.freeWords = stat.freeBlocks = 0;
  stat.largestFree = stat.fragments = 0;
  return stat;
}
