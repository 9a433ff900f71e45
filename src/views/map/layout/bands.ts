/**
 * Zoomed out, one sliver of a row stands for many blocks. Its states are stacked in bands, each as
 * tall as its share: blending them would turn black and white into a grey that means something else.
 */
import { BLOCK_STATES, type Bins, type BlockState } from '../../../protocol';

/** From the bottom up. */
const STACK: readonly BlockState[] = [
  'black',
  'grey',
  'white',
  'suspect',
  'dead',
  'leaked',
  'outside',
  'used',
  'young',
  'forwarded',
  'fragment',
  'free',
  'unused',
];

export const isSpace = (state: BlockState): boolean =>
  state === 'free' || state === 'fragment' || state === 'unused';

const STACK_INDICES = STACK.map((state) => BLOCK_STATES.indexOf(state));

/** The bins that overlap a stretch of words, as a first index and one past the last. */
function binsOver(bins: Bins, startWord: number, endWord: number): [number, number] {
  const first = Math.floor((startWord - bins.startWord) / bins.wordsPerBin);
  const end = Math.ceil((endWord - bins.startWord) / bins.wordsPerBin);
  return [Math.max(0, first), Math.min(bins.count, end)];
}

export interface Mixture {
  /** Words, in the order of the stack. */
  states: { state: BlockState; words: number }[];
  words: number;
  garbageWords: number;
  highlightedWords: number;
}

/** What the bins that overlap a stretch of words hold. */
export function mixtureOf(bins: Bins, startWord: number, endWord: number): Mixture {
  const [first, end] = binsOver(bins, startWord, endWord);
  const mixture: Mixture = { states: [], words: 0, garbageWords: 0, highlightedWords: 0 };
  for (let layer = 0; layer < STACK.length; layer++) {
    let words = 0;
    for (let bin = first; bin < end; bin++) {
      words += bins.stateWords[bin * BLOCK_STATES.length + STACK_INDICES[layer]];
    }
    if (words > 0) mixture.states.push({ state: STACK[layer], words });
    mixture.words += words;
  }
  for (let bin = first; bin < end; bin++) {
    mixture.garbageWords += bins.garbageWords[bin];
    mixture.highlightedWords += bins.highlightedWords[bin];
  }
  return mixture;
}

/** A word in the bin nearest the middle that has a block in it; the middle, if none has. */
export function occupiedWordNearMiddle(bins: Bins): number {
  const middle = Math.floor(bins.count / 2);
  const wordOf = (bin: number): number =>
    bins.startWord + Math.floor((bin + 0.5) * bins.wordsPerBin);
  const occupied = (bin: number): boolean =>
    mixtureOf(bins, wordOf(bin), wordOf(bin) + 1).states.some(({ state }) => !isSpace(state));
  for (let reach = 0; reach <= middle; reach++) {
    const bin = [middle + reach, middle - reach].find(occupied);
    if (bin !== undefined) return wordOf(bin);
  }
  return wordOf(middle);
}

/** Whole heights that add up to `height`. However rare a state is, it keeps a height of 1. */
export function bandHeights({ states, words }: Mixture, height: number): number[] {
  const heights = states.map((each) => Math.max(1, Math.round((each.words / words) * height)));
  if (heights.length === 0) return heights;
  let excess = heights.reduce((sum, each) => sum + each, 0) - height;
  for (; excess !== 0; excess -= Math.sign(excess)) {
    heights[heights.indexOf(Math.max(...heights))] -= Math.sign(excess);
  }
  return heights;
}
