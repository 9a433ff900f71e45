import { expect, test } from 'vitest';
import { Gaps, NO_GAP } from './gaps';

const SIZE = 6000;

/** The runs of free cells in a plain map of the whole space. */
const runsIn = (cells) =>
  [...cells.join('').matchAll(/0+/g)].map((run) => ({
    start: run.index,
    end: run.index + run[0].length,
  }));

test.each([1, 2, 3])('gives the lowest or highest fit, and joins neighbours (seed %i)', (seed) => {
  const random = (bound) => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % bound;
  const gaps = new Gaps();
  const cells = new Uint8Array(SIZE);
  const taken = [];
  const giveBack = () => {
    const [{ start, end }] = taken.splice(random(taken.length), 1);
    gaps.add(start, end);
    cells.fill(0, start, end);
  };
  gaps.add(0, SIZE);
  // Filled to the last cell, and then holed, so that there are gaps for many groups.
  for (let start = 0; start < SIZE; start += 4) {
    expect(gaps.takeLowest(4)).toBe(start);
    taken.push({ start, end: start + 4 });
  }
  cells.fill(1);
  expect([gaps.all(), gaps.takeLowest(1), gaps.takeHighest(1)]).toEqual([[], NO_GAP, NO_GAP]);
  for (let i = 0; i < 600; i++) giveBack();
  expect(gaps.all().length).toBeGreaterThan(300);

  for (let i = 0; i < 400; i++) {
    const size = 1 + random(30);
    const isLow = random(4) > 0;
    const fits = runsIn(cells).filter(({ start, end }) => end - start >= size);
    const start = isLow ? gaps.takeLowest(size) : gaps.takeHighest(size);
    if (fits.length === 0) {
      expect(start).toBe(NO_GAP);
    } else {
      expect(start).toBe(isLow ? fits[0].start : fits.at(-1).end - size);
      taken.push({ start, end: start + size });
      cells.fill(1, start, start + size);
    }
    giveBack();
  }
  expect(gaps.all()).toEqual(runsIn(cells));
  while (taken.length > 0) giveBack();
  expect(gaps.all()).toEqual([{ start: 0, end: SIZE }]);
});
