import { BLOCK_STATES, BlockFlag, type Bins } from '../../protocol';
import type { AreaContents } from './area-contents';

const STATE_COUNT = BLOCK_STATES.length;

/** Sums the words from `startWord` up to `endWord`. `marks` has `BlockFlag` bits for each entry. */
export function binsOf(
  contents: AreaContents,
  marks: Uint8Array | null,
  startWord: number,
  endWord: number,
  maxBins: number,
): Bins {
  const wordsPerBin = Math.max(Math.ceil((endWord - startWord) / maxBins), 1);
  const count = Math.ceil((endWord - startWord) / wordsPerBin);
  const stateWords = new Uint32Array(count * STATE_COUNT);
  const garbageWords = new Uint32Array(count);
  const highlightedWords = new Uint32Array(count);

  const { states, startWords } = contents;
  let word = startWord;
  for (let bin = 0; bin < count; bin++) {
    const binEnd = Math.min(word + wordsPerBin, endWord);
    const last = contents.entryAt(binEnd - 1);
    for (let entry = contents.entryAt(word); entry <= last;) {
      // Neighbours are mostly alike, and are added up together.
      const state = states[entry];
      const mark = marks === null ? 0 : marks[entry];
      entry++;
      if (marks === null) entry = contents.endOfState(state, entry, last + 1);
      const words = Math.min(startWords[entry], binEnd) - word;
      stateWords[bin * STATE_COUNT + state] += words;
      if (mark & BlockFlag.Garbage) garbageWords[bin] += words;
      if (mark & BlockFlag.Highlighted) highlightedWords[bin] += words;
      word += words;
    }
  }
  return { startWord, wordsPerBin, count, stateWords, garbageWords, highlightedWords };
}
