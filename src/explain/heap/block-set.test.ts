import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BlockSet } from './block-set';

it('has its members and no other block', () => {
  const word = fc.integer({ min: 0, max: 300 });
  fc.assert(
    fc.property(fc.array(word), (words) => {
      const set = new BlockSet(words.map((each) => each * 8));
      const all = Array.from({ length: 400 }, (_, each) => each);
      const members = all.filter((each) => each > 0 && words.includes(each));
      expect(all.filter((each) => set.has(each * 8))).toEqual(members);
    }),
    { seed: 3 },
  );
});
