/** The record that `Gc.stat` would return, under OCaml's names and in its order. */
export const STAT_FIELDS = [
  'minor_words',
  'promoted_words',
  'major_words',
  'minor_collections',
  'major_collections',
  'heap_words',
  'heap_chunks',
  'live_words',
  'live_blocks',
  'free_words',
  'free_blocks',
  'largest_free',
  'fragments',
  'compactions',
  'top_heap_words',
  'stack_size',
  'forced_major_collections',
] as const;
export type StatField = (typeof STAT_FIELDS)[number];
export type GcStat = Record<StatField, number>;

/** Free blocks of `minWords` to `maxWords` fields. Fragments have 0. */
export interface FreeSizeClass {
  minWords: number;
  maxWords: number;
  blocks: number;
  /** With their headers. */
  words: number;
}
