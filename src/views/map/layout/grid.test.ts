import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centreOf } from './geometry';
import { byRow, edgeBefore, evenGrid, segmentsOf, wordAt, wordBox } from './grid';

const grid = evenGrid({ x: 100, y: 0, width: 80, height: 20 }, 25, 8, 0, 36);

describe('a grid of words', () => {
  it('wraps a block from the end of one row to the start of the next', () => {
    expect(segmentsOf(grid, 6, 11)).toMatchObject([
      { x: 160, y: 0, width: 20, height: 20, startWord: 6, endWord: 8 },
      { x: 100, y: 25, width: 30, height: 20, startWord: 8, endWord: 11 },
    ]);
  });

  it('puts a cursor that is past the end after the last word', () => {
    expect(edgeBefore(grid, 36)).toEqual({ x: 140, y: 100, width: 0, height: 20 });
    expect(edgeBefore(grid, 37)).toBeNull();
  });

  it('finds every word that a tear stands for at the tear', () => {
    const strips = [
      { kind: 'words', x: 0, y: 0, width: 40, height: 20, startWord: 0, endWord: 4 },
      { kind: 'tear', x: 40, y: 0, width: 10, height: 20, startWord: 4, endWord: 90 },
    ];
    expect(wordBox({ strips }, 57)).toMatchObject({ x: 40, width: 10 });
    expect(byRow(segmentsOf({ strips }, 0, 90))).toMatchObject([{ x: 0, width: 50, endWord: 90 }]);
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
