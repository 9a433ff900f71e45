/**
 * The numbers behind `Gc.stat`. Reading them changes nothing.
 *
 * A real domain cannot read another's counters while that one runs. So each leaves a sample of its
 * own whenever the world stops, and the program is shown those. Someone watching is shown the truth.
 */
import type { GcStat } from '../../machine/statistics';
import type { DomainState, WordCounts } from './domain-state';
import { addUsage, heapWordsOf, topHeapWordsOf, type HeapUsage } from './heap/usage';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<Ocaml5Parts, 'cycle' | 'domains' | 'heap' | 'minor' | 'minorCollector'>;

export function takeSample(domain: DomainState): void {
  domain.sample = { counts: { ...domain.counts }, usage: { ...domain.heap.usage } };
}

export function addCounts(total: WordCounts, part: WordCounts): void {
  total.minorWords += part.minorWords;
  total.promotedWords += part.promotedWords;
  total.majorWords += part.majorWords;
  total.forcedCollections += part.forcedCollections;
}

export function liveStatistics(gc: Parts): GcStat {
  const { domains } = gc;
  const stat = sumOver(gc, (domain) => ({ counts: domain.counts, usage: domain.heap.usage }));
  stat.minorWords += domains.youngWords;
  for (const { recentWords } of domains.all) stat.majorWords += recentWords;
  return stat;
}

/** `Gc.quick_stat`. Only the running domain's counts are newer than its sample. */
export function sampledStatistics(gc: Parts): GcStat {
  return sumOver(gc, (domain) => {
    const { counts, sample } = domain;
    return domain === gc.domains.running ? { counts, usage: sample.usage } : sample;
  });
}

export function finalCounters(gc: Parts): Record<string, number> {
  const stat = sampledStatistics(gc);
  const { heap, recentWords } = gc.domains.running;
  const minorWords = stat.minorWords + gc.minor.usedWords;
  const majorWords = stat.majorWords + recentWords;
  return {
    allocated_words: minorWords + majorWords - stat.promotedWords,
    minor_words: minorWords,
    promoted_words: stat.promotedWords,
    major_words: majorWords,
    minor_collections: stat.minorCollections,
    major_collections: stat.majorCollections,
    forced_major_collections: stat.forcedMajorCollections,
    heap_words: stat.heapWords || heapWordsOf(heap.usage),
    top_heap_words: stat.topHeapWords || topHeapWordsOf(heap.usage),
  };
}

/** The peak is the sum of each domain's own. Chunks, free blocks and the stack are left at zero. */
function sumOver(gc: Parts, figuresOf: (domain: DomainState) => DomainState['sample']): GcStat {
  const counts = { ...gc.domains.endedCounts };
  const usage: HeapUsage = { ...gc.heap.orphans.usage };
  let topHeapWords = topHeapWordsOf(usage);
  for (const figures of gc.domains.all.map(figuresOf)) {
    addCounts(counts, figures.counts);
    addUsage(usage, figures.usage);
    topHeapWords += topHeapWordsOf(figures.usage);
  }
  return {
    minorWords: counts.minorWords,
    promotedWords: counts.promotedWords,
    majorWords: counts.majorWords,
    minorCollections: gc.minorCollector.count,
    majorCollections: gc.cycle.count,
    heapWords: heapWordsOf(usage),
    heapChunks: 0,
    liveWords: usage.pooledBlockWords + usage.largeWords,
    liveBlocks: usage.pooledBlocks + usage.largeBlocks,
    freeWords: usage.poolWords - usage.pooledBlockWords - usage.fragmentWords,
    freeBlocks: 0,
    largestFree: 0,
    fragments: usage.fragmentWords,
    compactions: gc.cycle.compactions,
    topHeapWords,
    stackWords: 0,
    forcedMajorCollections: counts.forcedCollections,
  };
}
