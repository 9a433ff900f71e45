/** What lessons can say of either of OCaml's collectors. */
import type { Area, EventPhrases, Gauge, Snapshot } from '../../protocol';

const entriesOf =
  (name: string): Gauge['read'] =>
  ({ work }) =>
    work.panels.find(({ measure }) => measure === name)?.total;

export function areaOfStep({ event, activity, heap }: Snapshot): Area {
  const isYoung =
    activity === 'minor' ? event.kind !== 'minorEnd' : heap.areas.major.usedWords === 0;
  const area = event.focus?.area ?? (isYoung ? 'minor' : 'major');
  return area === 'library' ? 'major' : area;
}

export const SHARED_PHRASES: Record<string, EventPhrases> = {
  write: { many: 'plain stores', when: 'the store is made' },
  remember: { many: 'fields remembered' },
  barrierMark: {
    many: 'blocks marked by the write barrier',
    done: 'marked by the write barrier',
  },
  minorStart: { many: 'minor collections', when: 'the next minor collection starts' },
  minorEnd: { many: 'finished minor collections', when: 'the minor collection ends' },
  promote: {
    many: 'promotions',
    when: 'the next block is promoted',
    done: 'promoted',
    cause: 'reachable',
  },
  sliceStart: { many: 'slices', when: 'the next slice starts' },
  cycleEnd: { many: 'finished cycles', when: 'the cycle ends' },
  markRoot: { many: 'blocks marked from a root', done: 'marked from a root' },
  markFind: { many: 'blocks found inside others', done: 'found inside another block' },
  markScanned: { many: 'blocks scanned', done: 'scanned', cause: 'reachable' },
  sweepFree: { many: 'blocks swept away', done: 'swept away', cause: 'garbage' },
  compactStart: { many: 'compactions', when: 'the next compaction starts' },
  compactMove: { many: 'blocks moved by compaction', done: 'moved by compaction' },
  compactEnd: { many: 'finished compactions', when: 'the compaction ends' },
};

export const MINOR_MEASURES: Record<string, Gauge> = {
  young_words: {
    words: 'the number of words in use in the minor heap',
    read: ({ heap }) => heap.areas.minor.usedWords,
  },
  minor_heap_size: {
    words: 'the size of the minor heap',
    read: ({ control }) => control.minorHeapSize,
  },
  remembered: {
    words: 'the number of entries in the remembered set',
    read: entriesOf('remembered'),
  },
  grey_blocks: {
    words: 'the number of grey blocks',
    read: entriesOf('grey_blocks'),
  },
};
