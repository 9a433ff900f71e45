/**
 * A pool is cut into slots of one size, its size class. A block goes in the smallest slot that holds
 * it, header included, and the rest of the slot is padding. A block too large for any class is
 * allocated on its own.
 *
 *     | pool's header | what no slot fits in | slot | slot | … | slot |
 */
import type { Scale } from '../../../memory/scale';

export interface SizeClass {
  readonly index: number;
  readonly slotWords: number;
  readonly slotCount: number;
  /** The pool's header and the remainder, which come before the first slot. */
  readonly leadWords: number;
}

export interface PoolLayout {
  readonly poolWords: number;
  readonly headerWords: number;
  /** Smallest first. */
  readonly classes: readonly SizeClass[];
  readonly largestSlotWords: number;
  /** By a block's words, header included. */
  readonly classFor: readonly SizeClass[];
}

/** What a large block has before its header: its owner, and a link. */
export const LARGE_LEAD_WORDS = 2;

/** The share of a pool that may be lost when it is filled with blocks of any one size. */
const TOLERATED_LOSS = 0.101;
/** `Atomic.make_contended` needs slots that are whole cache lines. */
const CACHE_LINE_SLOTS = [16, 32];

/** From the largest down, a size gets a class when it would lose too much in the one above. */
function slotSizesByRule(roomWords: number, largest: number): number[] {
  const sizes = [largest];
  for (let words = largest - 1; words > 0; words--) {
    const usedWords = Math.floor(roomWords / sizes[0]) * words;
    const losesTooMuch = 1 - usedWords / roomWords > TOLERATED_LOSS;
    if (losesTooMuch || CACHE_LINE_SLOTS.includes(words)) sizes.unshift(words);
  }
  return sizes;
}

function layOut(poolWords: number, headerWords: number, slotSizes: number[]): PoolLayout {
  const classes = slotSizes.map((slotWords, index): SizeClass => {
    const slotCount = Math.floor((poolWords - headerWords) / slotWords);
    const leadWords = poolWords - slotCount * slotWords;
    return Object.freeze({ index, slotWords, slotCount, leadWords });
  });
  const largestSlotWords = slotSizes.at(-1)!;
  const classFor = Array.from({ length: largestSlotWords + 1 }, (_, words) =>
    classes.find(({ slotWords }) => slotWords >= words)!,
  );
  return Object.freeze({ poolWords, headerWords, classes, largestSlotWords, classFor });
}

export const REAL_POOLS = layOut(4096, 4, slotSizesByRule(4096 - 4, 128));

/** Each class fills the 24 words exactly. A block of four fields is the first to need padding. */
export const CLASSROOM_POOLS = layOut(28, 4, [2, 3, 4, 6, 8, 12]);

export const poolLayoutAt = (scale: Pick<Scale, 'name'>): PoolLayout =>
  scale.name === 'real' ? REAL_POOLS : CLASSROOM_POOLS;
