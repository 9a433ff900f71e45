/** What `v=0x400` prints at exit. */
import type { Core } from './core';
import { Verbose } from './log';
import type { GcStat } from './statistics';

export function logFinalCounters(rt: Pick<Core, 'collector' | 'log'>): void {
  const lines = rt.collector.finalCounters?.() ?? finalCountersOf(rt.collector.statistics(false));
  for (const [name, count] of Object.entries(lines)) {
    rt.log.message(Verbose.FinalCounters, `${name}: ${count}\n`);
  }
}

function finalCountersOf(stat: GcStat): Record<string, number> {
  return {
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
}
