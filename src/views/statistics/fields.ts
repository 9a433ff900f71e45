/** The fields of `Gc.stat`, grouped and explained. */
import type { GcStat, StatField } from '../../protocol';

const GROUPS = [
  'Allocated so far',
  'Collections so far',
  'The major heap now',
  'The stack',
] as const;
const [ALLOCATED, COLLECTIONS, HEAP, STACK] = GROUPS;

const FIELDS: Readonly<Record<StatField, [group: (typeof GROUPS)[number], meaning: string]>> = {
  minor_words: [ALLOCATED, 'Born in the minor heap.'],
  promoted_words: [ALLOCATED, 'The part of those that survived and was copied to the major heap.'],
  major_words: [ALLOCATED, 'Put in the major heap: promoted, or too large to be born young.'],
  minor_collections: [COLLECTIONS, 'Times that the minor heap has been emptied.'],
  major_collections: [COLLECTIONS, 'Major cycles that have been swept to their end.'],
  forced_major_collections: [
    COLLECTIONS,
    'Full collections by Gc.full_major or Gc.compact, or to prepare an automatic compaction.',
  ],
  compactions: [COLLECTIONS, 'Times that the blocks have been slid together.'],
  heap_words: [HEAP, 'Its size: live words, free words and fragments together.'],
  heap_chunks: [HEAP, 'The separate pieces of memory that it is made of.'],
  top_heap_words: [HEAP, 'The largest that it has ever been.'],
  live_words: [HEAP, 'Not known to be dead, so garbage counts until marking has passed it over.'],
  live_blocks: [HEAP, 'The blocks that those words make up.'],
  free_words: [HEAP, 'In free blocks, and in dead blocks that the sweeper has yet to reach.'],
  free_blocks: [HEAP, 'The blocks that those words make up. More blocks means smaller gaps.'],
  largest_free: [HEAP, 'The largest of them. A block that needs more makes the heap grow.'],
  fragments: [HEAP, 'Lone words between blocks, too small to hold anything.'],
  stack_size: [STACK, 'Words in use on the bytecode interpreter’s stack.'],
};

export interface StatRow {
  field: StatField;
  meaning: string;
  value: number;
  /** Since the step that was on show before. */
  change: number;
}

export function layOutStat(stat: GcStat, before = stat): { title: string; rows: StatRow[] }[] {
  const fields = Object.keys(FIELDS) as StatField[];
  return GROUPS.map((title) => ({
    title,
    rows: fields
      .filter((field) => FIELDS[field][0] === title)
      .map((field) => ({
        field,
        meaning: FIELDS[field][1],
        value: stat[field],
        change: stat[field] - before[field],
      })),
  }));
}

/** The rows of the counters that a caption names, in its order. */
export function rowsNamed(names: readonly string[], stat: GcStat, before = stat): StatRow[] {
  const rows = layOutStat(stat, before).flatMap((group) => group.rows);
  return [...new Set(names)].flatMap((name) => rows.filter(({ field }) => field === name));
}

/** A promoted word is counted in both heaps, but was allocated once. */
export const allocatedWords = (stat: GcStat): number =>
  stat.minor_words + stat.major_words - stat.promoted_words;
