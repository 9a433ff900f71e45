import { expect, test } from 'vitest';
import { evenGrid } from './grid';
import { metricsFor } from './metrics';
import { layOutRuler } from './ruler';

const metrics = metricsFor({ x: 0, width: 200, height: 400 }, 'labelled', true);
const row = { x: 0, y: 0, width: 200, height: metrics.rowHeight };

function rulerOf(regions, wordsPerRow, startWord, endWord, digest = null) {
  const grid = evenGrid(row, metrics.rowPitch, wordsPerRow, startWord, endWord);
  return layOutRuler({ regions, digest }, grid, metrics);
}

test('words are numbered from 0 in each chunk, between their row and the next', () => {
  const chunks = [0, 4].map((startWord) => ({ startWord, words: 4 }));
  const marks = rulerOf(chunks, 4, 0, 8);
  expect(marks.map(({ text }) => text).join('')).toBe('01230123');
  const [{ x, y, fontSize }] = marks;
  expect(x).toBe(25);
  expect(y - fontSize / 2).toBeGreaterThan(metrics.rowHeight);
  expect(y + fontSize / 2).toBeLessThan(metrics.rowPitch);
});

test('numbers that are wider than a word are thinned out', () => {
  const marks = rulerOf([{ startWord: 0, words: 200_000 }], 8, 100_000, 100_008);
  expect(marks.map(({ text }) => text)).toEqual(['100000', '100002', '100004', '100006']);
});

test('a digest has a number where each of its entries starts', () => {
  const digest = { blocks: { startWord: Uint32Array.of(0, 3, 5) } };
  const marks = rulerOf([{ startWord: 0, words: 8 }], 8, 0, 8, digest);
  expect(marks.map(({ text }) => text)).toEqual(['0', '3', '5']);
});
