/** A lesson's words for what a whole run costs. They are the figures of a comparison's charts. */
import type { CostTotals } from '../../protocol';

export const COSTS = {
  total_work: { total: 'work', words: 'the total work' },
  work_between_pauses: { total: 'workInProgram', words: 'the work between pauses' },
  pauses: { total: 'pauses', words: 'the number of pauses' },
  longest_pause: { total: 'longestPause', words: 'the longest pause' },
  allocated_words: { total: 'allocatedWords', words: 'the number of words allocated' },
  peak_used_words: { total: 'mostUsedWords', words: 'the peak of the words in use' },
  peak_live_words: { total: 'mostLiveWords', words: 'the peak of the live words' },
  peak_heap_words: { total: 'largestHeapWords', words: 'the heap’s largest size' },
  mean_lingering: { total: 'meanLingerWords', words: 'the mean wait of garbage' },
  never_freed_words: { total: 'neverFreedWords', words: 'the number of words never freed' },
} as const satisfies Record<string, { total: keyof CostTotals; words: string }>;

export type CostName = keyof typeof COSTS;

export const COST_NAMES = Object.keys(COSTS) as CostName[];
