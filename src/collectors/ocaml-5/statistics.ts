/**
 * The numbers behind `Gc.stat`. Reading them changes nothing.
 *
 * A real domain cannot read another's counters while that one runs. So each leaves a sample of its
 * own whenever the world stops, and the program is shown those. Someone watching is shown the truth.
 */
import { zeroStat, type GcStat } from '../../machine/statistics';
import type { DomainState, WordCounts } from './domain-state';
import { heapWordsOf, topHeapWordsOf, type HeapUsage } from './heap/usage';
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

export function liveStatistics(gc: Parts, stat: GcStat = zeroStat()): GcStat {
  const { domains } = gc;
  startWithWhatNoDomainOwns(gc, stat);
  for (const { counts, heap } of domains.all) addDomain(stat, counts, heap.usage);
  stat.minorWords += domains.youngWords;
  for (const { recentWords } of domains.all) stat.majorWords += recentWords;
  return stat;
}

/** `Gc.quick_stat`. Only the running domain's counts are newer than its sample. */
export function sampledStatistics(gc: Parts, stat: GcStat = zeroStat()): GcStat {
  const { all, running } = gc.domains;
  startWithWhatNoDomainOwns(gc, stat);
  for (const domain of all) {
    const { counts, usage } = domain.sample;
    addDomain(stat, domain === running ? domain.counts : counts, usage);
  }
  return stat;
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

function startWithWhatNoDomainOwns(gc: Parts, stat: GcStat): void {
  stat.minorCollections = gc.minorCollector.count;
  stat.majorCollections = gc.cycle.count;
  stat.compactions = gc.cycle.compactions;
  addDomain(stat, gc.domains.endedCounts, gc.heap.orphans.usage);
}

/** The peak is the sum of each domain's own. Chunks, free blocks and the stack are left at zero. */
function addDomain(stat: GcStat, counts: WordCounts, usage: HeapUsage): void {
  stat.minorWords += counts.minorWords;
  stat.promotedWords += counts.promotedWords;
  stat.majorWords += counts.majorWords;
  stat.forcedMajorCollections += counts.forcedCollections;
  stat.heapWords += heapWordsOf(usage);
  stat.topHeapWords += topHeapWordsOf(usage);
  stat.liveWords += usage.pooledBlockWords + usage.largeWords;
  stat.liveBlocks += usage.pooledBlocks + usage.largeBlocks;
  stat.freeWords += usage.poolWords - usage.pooledBlockWords - usage.fragmentWords;
  stat.fragments += usage.fragmentWords;
}
