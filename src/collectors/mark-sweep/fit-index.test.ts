import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FitIndex } from './fit-index';

test('it finds what a search from the start would', () => {
  const moves = fc.array(
    fc.tuple(fc.constantFrom('add', 'take'), fc.integer({ min: 1, max: 40 })),
    {
      size: 'large',
    },
  );
  const property = fc.property(moves, (all) => {
    const index = new FitIndex();
    const sizes = [];
    for (const [move, size] of all) {
      if (move === 'add') {
        index.raise(sizes.length, size);
        sizes.push(size);
        continue;
      }
      const found = sizes.findIndex((each) => each >= size);
      expect(index.first(size)).toBe(found);
      if (found >= 0) index.shrink(found, (sizes[found] -= size));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
