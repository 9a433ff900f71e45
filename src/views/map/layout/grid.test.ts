import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centreOf } from './geometry';
import { edgeBefore, segmentsOf, wordAt, wordBox } from './grid';

const grid = {
  x: 100,
  wordsPerRow: 8,
  wordWidth: 10,
  rowHeight: 20,
  rowPitch: 25,
  strips: [
    { startWord: 0, endWord: 20, y: 0 },
    { startWord: 20, endWord: 36, y: 100 },
  ],
};

describe('a grid of words', () => {
  it('wraps a block from the end of one row to the start of the next', () => {
    expect(segmentsOf(grid, 6, 11)).toEqual([
      { x: 160, y: 0, width: 20, height: 20, startWord: 6, endWord: 8 },
      { x: 100, y: 25, width: 30, height: 20, startWord: 8, endWord: 11 },
    ]);
  });

  it('starts each strip on a row of its own', () => {
    expect(wordBox(grid, 19)).toMatchObject({ x: 130, y: 50 });
    expect(wordBox(grid, 20)).toMatchObject({ x: 100, y: 100 });
    expect(wordAt(grid, { x: 145, y: 60 })).toBeNull();
  });

  it('puts a cursor that is past the end after the last word', () => {
    expect(edgeBefore(grid, 36)).toEqual({ x: 180, y: 125, width: 0, height: 20 });
    expect(edgeBefore(grid, 37)).toBeNull();
  });

  it('covers each shown word of a stretch once, and finds it again under the pointer', () => {
    fc.assert(
      fc.property(fc.nat(35), fc.integer({ min: 1, max: 60 }), (start, words) => {
        const covered = segmentsOf(grid, start, start + words).reduce((sum, s) => sum + s.width, 0);
        expect(covered).toBe(10 * Math.min(words, 36 - start));
        expect(wordAt(grid, centreOf(wordBox(grid, start)!))).toBe(start);
      }),
      { seed: 1 },
    );
  });
});
