import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memory } from './heap/memory';
import { pack, packedBytes, unpack } from './packed-words';

const narrow = fc.integer().map((low) => [low, low >> 31]);
const wide = fc.tuple(fc.integer(), fc.integer());

it('gives back every word, and touches no other', () => {
  const word = fc.oneof({ arbitrary: narrow, weight: 8 }, { arbitrary: wide, weight: 1 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 60, size: 'max' }), (words) => {
      const [from, to] = [new Memory(512), new Memory(512)];
      for (const { halves } of [from, to]) halves.fill(7);
      from.halves.set(words.flat(), 2);
      unpack(to, pack(from, { start: 8, end: 8 + words.length * 8 }));
      expect(to.halves).toEqual(from.halves);
    }),
    { seed: 9 },
  );
});

it('halves small values, and never takes more than a plain copy', () => {
  const memory = new Memory(800);
  memory.halves.fill(-1);
  expect(packedBytes(pack(memory, { start: 0, end: 800 }))).toBe(400);
  memory.floats.fill(1.5);
  expect(packedBytes(pack(memory, { start: 0, end: 800 }))).toBe(800);
});
