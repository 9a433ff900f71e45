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
  let entry = contents.entryAt(startWord);
  let word = startWord;
  for (let bin = 0; bin < count; bin++) {
    const binEnd = Math.min(word + wordsPerBin, endWord);
    while (word < binEnd) {
      const entryEnd = startWords[entry + 1];
      const words = Math.min(entryEnd, binEnd) - word;
      stateWords[bin * STATE_COUNT + states[entry]] += words;
      if (marks !== null) {
        if (marks[entry] & BlockFlag.Garbage) garbageWords[bin] += words;
        if (marks[entry] & BlockFlag.Highlighted) highlightedWords[bin] += words;
      }
      word += words;
      if (word === entryEnd) entry++;
    }
  }
  return { startWord, wordsPerBin, count, stateWords, garbageWords, highlightedWords };
}
