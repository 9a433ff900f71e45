/** The running totals that let `Gc.stat` answer without a walk over the heap. */
import type { Memory } from '../../../memory/memory';
import { WORD_BYTES } from '../../../memory/value';
import { blocksOf, type Pool } from './area';

/** A block counts, with its header, from its allocation until it is swept away. */
export interface HeapUsage {
  poolWords: number;
  /** The most that `poolWords` has been. */
  topPoolWords: number;
  pooledBlocks: number;
  pooledBlockWords: number;
  /** What comes before each pool's first slot, and the padding after each block. */
  fragmentWords: number;
  largeBlocks: number;
  /** With the words before each one's header. */
  largeWords: number;
  topLargeWords: number;
}

export function noUsage(): HeapUsage {
  return {
    poolWords: 0,
    topPoolWords: 0,
    pooledBlocks: 0,
    pooledBlockWords: 0,
    fragmentWords: 0,
    largeBlocks: 0,
    largeWords: 0,
    topLargeWords: 0,
  };
}

export const heapWordsOf = (usage: HeapUsage): number => usage.poolWords + usage.largeWords;

/** The two peaks need not have come at the same time. OCaml adds them all the same. */
export const topHeapWordsOf = (usage: HeapUsage): number =>
  usage.topPoolWords + usage.topLargeWords;

const AMOUNTS = [
  'poolWords',
  'pooledBlocks',
  'pooledBlockWords',
  'fragmentWords',
  'largeBlocks',
  'largeWords',
] as const;

/** Peaks are not added: each becomes the highest of the two, and of the new amount. */
export function addUsage(total: HeapUsage, part: HeapUsage): void {
  for (const amount of AMOUNTS) total[amount] += part[amount];
  total.topPoolWords = Math.max(total.topPoolWords, part.topPoolWords, total.poolWords);
  total.topLargeWords = Math.max(total.topLargeWords, part.topLargeWords, total.largeWords);
}

export function subtractUsage(total: HeapUsage, part: HeapUsage): void {
  for (const amount of AMOUNTS) total[amount] -= part[amount];
}

/** A pool, apart from its blocks, joins (1) or leaves (-1). */
export function countPool(usage: HeapUsage, pool: Pool, change: 1 | -1): void {
  usage.poolWords += (change * (pool.end - pool.start)) / WORD_BYTES;
  usage.fragmentWords += change * pool.sizeClass.leadWords;
  usage.topPoolWords = Math.max(usage.topPoolWords, usage.poolWords);
}

/** So many blocks, of so many words in all, join the pool; or leave it, if both are negative. */
export function countPooled(usage: HeapUsage, pool: Pool, blocks: number, words: number): void {
  usage.pooledBlocks += blocks;
  usage.pooledBlockWords += words;
  usage.fragmentWords += blocks * pool.sizeClass.slotWords - words;
}

export function usageOfPool(memory: Memory, pool: Pool): HeapUsage {
  const usage = noUsage();
  countPool(usage, pool, 1);
  for (const block of blocksOf(memory, pool)) countPooled(usage, pool, 1, memory.sizeOf(block) + 1);
  return usage;
}
