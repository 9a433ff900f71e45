/** The fields of `Gc.stat` that mean something under a collector, grouped and explained. */
import type { Details } from '../../app/details';
import type { GcStat, StatField } from '../../protocol';

type Counters = Details['counters'];

const groupsOf = (heapName: string): Record<string, StatField[]> => ({
  'Allocated so far': ['minor_words', 'promoted_words', 'major_words'],
  'Collections so far': [
    'minor_collections',
    'major_collections',
    'forced_major_collections',
    'compactions',
  ],
  [`The ${heapName} now`]: [
    'heap_words',
    'heap_chunks',
    'top_heap_words',
    'live_words',
    'live_blocks',
    'free_words',
    'free_blocks',
    'largest_free',
    'fragments',
  ],
  'The stack': ['stack_size'],
});

export interface StatRow {
  field: StatField;
  name: string;
  meaning: string;
  value: number;
  /** Since the step that was on show before. */
  change: number;
}

export interface StatGroup {
  title: string;
  rows: StatRow[];
}

export function layOutStat(
  heapName: string,
  counters: Counters,
  stat: GcStat,
  before = stat,
): StatGroup[] {
  function rowOf(field: StatField): StatRow[] {
    if (!counters[field]) return [];
    const { name = field, meaning } = counters[field];
    const alias = name === field ? '' : ` Gc.stat calls it ${field}.`;
    const value = stat[field];
    return [{ field, name, meaning: meaning + alias, value, change: value - before[field] }];
  }
  return Object.entries(groupsOf(heapName)).map(([title, fields]) => ({
    title,
    rows: fields.flatMap(rowOf),
  }));
}

/** The rows of the counters that a caption names, in its order. */
export function rowsNamed(names: readonly string[], groups: StatGroup[]): StatRow[] {
  const rows = groups.flatMap((group) => group.rows);
  return [...new Set(names)].flatMap((name) => rows.filter(({ field }) => field === name));
}

/** A promoted word is counted in both heaps, but was allocated once. */
export const allocatedWords = (stat: GcStat): number =>
  stat.minor_words + stat.major_words - stat.promoted_words;
