import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cameraOf,
  capacityOf,
  centredOn,
  sees,
  showsWhole,
  viewportOf,
  wholeCamera,
  zoomed,
} from './camera';

const shapes = fc
  .record({
    totalWords: fc.integer({ min: 1025, max: 60_000_000 }),
    columns: fc.constantFrom(8, 16, 32, 64),
    wordRows: fc.integer({ min: 3, max: 20 }),
  })
  .map((shape) => ({ ...shape, thinRows: shape.wordRows * 2, binsPerRow: 300 }));
const shares = fc.double({ min: 0, max: 0.999, noNaN: true });
const seeded = { seed: 2, numRuns: 300 };

describe('a pane’s camera', () => {
  it('sees the word it is centred on, and is read back from the viewport it asks for', () => {
    fc.assert(
      fc.property(shapes, fc.nat(12), shares, (shape, level, share) => {
        const word = Math.floor(share * shape.totalWords);
        const camera = centredOn(shape, level, word);
        expect(sees(camera, word)).toBe(true);
        const asked = viewportOf(shape, camera);
        const cutToFit = { ...asked, endWord: Math.min(asked.endWord, shape.totalWords) };
        expect(cameraOf(shape, asked)).toEqual(camera);
        expect(cameraOf(shape, cutToFit)).toEqual(camera);
      }),
      seeded,
    );
  });

  it('zooms from the whole heap to single words, keeping the word under the pointer in sight', () => {
    fc.assert(
      fc.property(shapes, shares, shares, (shape, x, y) => {
        let camera = wholeCamera(shape);
        expect(capacityOf(camera)).toBeGreaterThanOrEqual(shape.totalWords);
        const under = ({ startWord, rows, wordsPerRow }) =>
          startWord + Math.floor(y * rows) * wordsPerRow + Math.floor(x * wordsPerRow);
        while (camera.level > 0) {
          const word = Math.min(under(camera), shape.totalWords - 1);
          camera = zoomed(shape, camera, camera.level - 1, { x, y });
          expect(sees(camera, word)).toBe(true);
          const atAnEnd = !camera.startWord || sees(camera, shape.totalWords - 1);
          expect(atAnEnd || under(camera) === word).toBe(true);
        }
        expect(camera.wordsPerRow).toBe(shape.columns);
      }),
      seeded,
    );
  });

  const shape = { totalWords: 100_000, columns: 32, wordRows: 6, thinRows: 14, binsPerRow: 300 };

  it('stays whole when the heap grows', () => {
    const grown = { ...shape, totalWords: 3_000_000 };
    expect(showsWhole(grown, cameraOf(grown, viewportOf(shape, wholeCamera(shape))))).toBe(true);
  });

  it('keeps its level when the pane loses a row, or the heap shrinks from under it', () => {
    const asked = viewportOf(shape, centredOn(shape, 0, 50_000));
    expect(cameraOf({ ...shape, wordRows: 5 }, asked).level).toBe(0);
    const far = viewportOf(shape, centredOn(shape, 2, 99_000));
    expect(cameraOf({ ...shape, totalWords: 60_000 }, far)).toMatchObject({
      level: 2,
      startWord: 60_000 - 32 * 9 * 14,
    });
  });
});
