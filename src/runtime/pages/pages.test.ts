import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clearPages, restorePages, savePages, sizeOfPage } from '.';

const SIZE = 200_000;
const WHOLE = [{ start: 0, end: SIZE }];
const bytesOf = (numbers) => new Uint8Array(numbers.buffer);
const firstDifference = (a, b) => a.findIndex((value, index) => value !== b[index]);
const sizeOf = (pages) => pages.reduce((sum, page) => sum + sizeOfPage(page), 0);

function noise(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) ^ (seed >>> 15);
}

/** Stretches of zeros, of noise, of a few scattered numbers, and of series with some period. */
const stroke = fc.record({
  kind: fc.constantFrom('zeros', 'noise', 'specks', 'series'),
  start: fc.nat(SIZE / 4),
  length: fc.oneof(fc.nat(100), fc.nat(SIZE / 4)),
  period: fc.integer({ min: 1, max: 40 }),
  seed: fc.integer(),
});

function paint(numbers, { kind, start, length, period, seed }) {
  const next = noise(seed);
  const steps = Array.from({ length: period }, () => next() >> (next() & 31));
  for (let i = start; i < Math.min(start + length, numbers.length); i++) {
    if (kind === 'zeros') numbers[i] = 0;
    else if (kind === 'noise') numbers[i] = next();
    else if (kind === 'series') numbers[i] = Math.imul(steps[i % period], i);
    else if (next() % (period * 9) === 0) numbers[i] ^= 0x300;
  }
}

it('gives back each of a series of copies, and touches nothing outside the ranges', () => {
  const edges = fc.uniqueArray(fc.nat(SIZE / 4), { minLength: 4, maxLength: 4 });
  const history = fc.array(fc.array(stroke, { maxLength: 3 }), { minLength: 2, maxLength: 5 });
  const forms = new Set();
  fc.assert(
    fc.property(edges, history, (unsorted, rounds) => {
      const [a, b, c, d] = unsorted.map((edge) => edge * 4).sort((x, y) => x - y);
      const ranges = [
        { start: a, end: b },
        { start: c, end: d },
      ];
      const numbers = new Int32Array(SIZE / 4);
      const copies = [];
      for (const strokes of rounds) {
        for (const each of strokes) paint(numbers, each);
        const expected = new Int32Array(SIZE / 4).fill(7);
        for (const { start, end } of ranges)
          expected.set(numbers.subarray(start / 4, end / 4), start / 4);
        copies.push({ expected, pages: savePages(bytesOf(numbers), ranges, copies.at(-1)?.pages) });
      }
      for (const { expected, pages } of copies) {
        const restored = new Int32Array(SIZE / 4).fill(7);
        restorePages(bytesOf(restored), pages);
        expect(firstDifference(restored, expected)).toBe(-1);
        for (const { base } of pages) forms.add(base === null ? 'alone' : 'against a base');
      }
    }),
    { seed: 9, numRuns: 150 },
  );
  expect(forms.size).toBe(2);
});

it.each(['noise', 'series'])(
  'shares the pages of %s that have not changed, and only those',
  (kind) => {
    const numbers = new Int32Array(SIZE / 4);
    paint(numbers, { kind, start: 0, length: SIZE, period: 6, seed: 1 });
    let earlier = savePages(bytesOf(numbers), WHOLE);
    // The same byte twice, so that the two packed forms are of one length.
    for (const flip of [1, 2, 0]) {
      numbers[20_000] ^= flip;
      const later = savePages(bytesOf(numbers), WHOLE, earlier);
      const fresh = later.filter((page) => !earlier.includes(page)).map(({ start }) => start);
      expect(fresh).toEqual(flip === 0 ? [] : [65_536]);
      earlier = later;
    }
  },
);

it('keeps little of a list, and of noise only the bits that have changed', () => {
  const list = new Int32Array(SIZE / 4);
  for (let i = 0; i + 6 <= list.length; i += 6) list.set([2 << 10, 0, i + 1, 0, i * 4 + 32, 0], i);
  expect(sizeOf(savePages(bytesOf(list), WHOLE))).toBeLessThan(SIZE / 40);

  const numbers = Int32Array.from(list, noise(5));
  const white = savePages(bytesOf(numbers), WHOLE);
  for (let i = 0; i < numbers.length; i += 12) numbers[i] ^= 0x300;
  expect(sizeOf(white)).toBeGreaterThan(SIZE);
  expect(sizeOf(savePages(bytesOf(numbers), WHOLE, white))).toBeLessThan(SIZE / 10);
});

it.each([4, 65_535, 65_536, 150_003])('clears a range whose only byte is at %i', (at) => {
  const bytes = new Uint8Array(SIZE);
  for (const index of [3, at, 150_004]) bytes[index] = 1;
  clearPages(bytes, [{ start: 4, end: 150_004 }]);
  expect([bytes.indexOf(1), bytes.indexOf(1, 4)]).toEqual([3, 150_004]);
});
