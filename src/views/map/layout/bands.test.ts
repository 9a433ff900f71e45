import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BLOCK_STATES } from '../../../protocol';
import { bandHeights, mixtureOf, occupiedWordNearMiddle } from './bands';

function binsOf(contents) {
  return {
    startWord: 1000,
    wordsPerBin: 100,
    count: contents.length,
    stateWords: Uint32Array.from(
      contents.flatMap((bin) => BLOCK_STATES.map((state) => bin[state] ?? 0)),
    ),
    garbageWords: Uint32Array.from(contents, (bin) => bin.garbage ?? 0),
    highlightedWords: new Uint32Array(contents.length),
  };
}

it('adds up the bins that a sliver overlaps, and never mixes black and white into grey', () => {
  const bins = binsOf([{ free: 100 }, { black: 50, white: 50, garbage: 9 }, { white: 100 }]);
  expect(mixtureOf(bins, 1150, 1250)).toEqual({
    states: [
      { state: 'black', words: 50 },
      { state: 'white', words: 150 },
    ],
    words: 200,
    garbageWords: 9,
    highlightedWords: 0,
  });
});

it('finds the blocks in a heap that is mostly free', () => {
  const free = { free: 100 };
  expect(occupiedWordNearMiddle(binsOf([free, free, free, free, { white: 100 }]))).toBe(1450);
  expect(occupiedWordNearMiddle(binsOf([free, free, free]))).toBe(1150);
});

it('fills a row exactly, and shows even the rarest state', () => {
  const counts = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 1, maxLength: 9 });
  fc.assert(
    fc.property(counts, (words) => {
      const bin = Object.fromEntries(words.map((count, index) => [BLOCK_STATES[index], count]));
      const heights = bandHeights(mixtureOf(binsOf([bin]), 1000, 1001), 13);
      expect(heights).toHaveLength(words.length);
      expect(Math.min(...heights)).toBeGreaterThanOrEqual(1);
      expect(heights.reduce((a, b) => a + b)).toBe(13);
    }),
    { seed: 3 },
  );
});
