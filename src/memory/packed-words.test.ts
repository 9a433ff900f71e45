import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memory } from './memory';
import { packWords, unpackWords } from './packed-words';
import { savePages } from './pages';

const save = (memory, range, earlier) =>
  savePages([range], (page, out) => packWords(memory, page, out), earlier);

/** Mostly numbers on either side of what a unit can hold. */
const nearEdge = fc
  .tuple(fc.constantFrom(0, 2 ** 13, 2 ** 14, 2 ** 16, 2 ** 31), fc.constantFrom(1, -1))
  .chain(([edge, sign]) =>
    fc
      .oneof(
        fc.integer({ min: -2, max: 2 }),
        fc.nat(64).map((words) => words * 8),
      )
      .map((offset) => (sign * edge + offset) | 0),
  );
const narrow = fc.oneof(fc.integer(), nearEdge, nearEdge).map((low) => [low, low >> 31]);
const wide = fc.tuple(fc.integer(), fc.integer());

it('gives back every word, and touches no other', () => {
  const word = fc.oneof({ arbitrary: narrow, weight: 8 }, { arbitrary: wide, weight: 1 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 60, size: 'max' }), (words) => {
      const [from, to] = [new Memory(512), new Memory(512)];
      for (const { halves } of [from, to]) halves.fill(7);
      from.halves.set(words.flat(), 2);
      for (const page of save(from, { start: 8, end: 8 + words.length * 8 })) unpackWords(to, page);
      expect(to.halves).toEqual(from.halves);
    }),
    { seed: 9, numRuns: 1000 },
  );
});

it('quarters small values, and never takes more than a plain copy', () => {
  const memory = new Memory(800);
  memory.halves.fill(-1);
  expect(save(memory, { start: 0, end: 800 })[0].packed.byteLength).toBe(200);
  memory.floats.fill(1.5);
  expect(save(memory, { start: 0, end: 800 })[0].packed.byteLength).toBe(800);
});

it('shares with an earlier copy the pages that have not changed, and only those', () => {
  const range = { start: 4096, end: 200_000 };
  const [memory, restored] = [new Memory(range.end), new Memory(range.end)];
  const earlier = save(memory, range);
  memory.store(70_000, 5);
  memory.storeHalves(150_000, 0, 1);
  const later = save(memory, range, earlier);
  const fresh = later.filter((page) => !earlier.includes(page));
  expect(fresh.map(({ start }) => start)).toEqual([65_536, 131_072]);
  for (const page of later) unpackWords(restored, page);
  expect(restored.halves).toEqual(memory.halves);
});
