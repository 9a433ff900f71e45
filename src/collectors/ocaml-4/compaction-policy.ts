/** When the heap is compacted without being asked. Overhead is free words per 100 live ones. */
import { unsigned } from '../../machine/control';
import { Verbose, roundedText, unsignedText } from '../../machine/log';
import { MinorReason } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'compactor' | 'control' | 'counters' | 'cycle' | 'eventLog' | 'log' | 'major' | 'minorCollector'
>;

/** From this `max_overhead` up, the heap is never compacted automatically. */
const NEVER = 1_000_000;
/** The first cycles say little about a program. */
const MIN_CYCLES = 3;

/** After a slice has ended a cycle. */
export function compactIfWasteful(gc: Parts): void {
  const { counters, cycle, eventLog, major } = gc;
  const say = (line: string): void => gc.log.message(Verbose.CompactionTrigger, `${line}\n`);
  const { markedWords, heapWordsAtStart } = cycle;
  const maxOverhead = unsigned(gc.control.maxOverhead);
  const estimate =
    markedWords === 0 ? NEVER : (100 * unsigned(heapWordsAtStart - markedWords)) / markedWords;
  say(`marked words = ${markedWords} words`);
  say(`heap size at start of cycle = ${heapWordsAtStart} words`);
  say(`overhead at start of cycle = ${markedWords === 0 ? '+inf' : `${roundedText(estimate)}%`}`);

  const tooSmallToShrink = major.sizeWords <= 2 * major.atLeastOneIncrement(0);
  if (maxOverhead >= NEVER || counters.majorCollections < MIN_CYCLES || tooSmallToShrink) return;
  if (estimate < maxOverhead) return;

  // The estimate is a whole cycle old. One more cycle, with the program stopped, gives the truth.
  eventLog.begin('major/check_and_compact');
  say('Automatic compaction triggered.');
  gc.compactor.cause = { kind: 'wasteful', estimate, overhead: null };
  gc.minorCollector.collect(MinorReason.Compaction);
  gc.log.message(Verbose.Cycles, 'Finishing major GC cycle (triggered by compaction)\n');
  cycle.finish();
  counters.forcedMajorCollections++;
  const overhead = currentOverhead(gc);
  say(`Current overhead: ${unsignedText(overhead)}%`);
  if (overhead >= maxOverhead) gc.compactor.compact({ kind: 'wasteful', estimate, overhead });
  else say('Automatic compaction aborted.');
  gc.compactor.cause = null;
  eventLog.end();
}

/** After `Gc.major` and `Gc.full_major`, when the free list tells the truth already. */
export function compactIfMostlyFree(gc: Parts): void {
  const overhead = Math.min(currentOverhead(gc), NEVER - 1);
  if (gc.log.wants(Verbose.CompactionTrigger)) {
    const text = `Estimated overhead (lower bound) = ${unsignedText(overhead)}%\n`;
    gc.log.message(Verbose.CompactionTrigger, text);
  }
  if (overhead < unsigned(gc.control.maxOverhead)) return;
  gc.log.message(Verbose.CompactionTrigger, 'Automatic compaction triggered.\n');
  gc.compactor.compact({ kind: 'mostly free', overhead });
}

export function currentOverhead({ major }: Parts): number {
  return (100 * major.freeWords) / (major.sizeWords - major.freeWords);
}
