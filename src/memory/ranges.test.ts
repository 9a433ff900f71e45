import fc from 'fast-check';
import { expect, it } from 'vitest';
import { joined, without } from './ranges';

const ranges = fc.array(
  fc.tuple(fc.nat(60), fc.nat(15)).map(([start, length]) => ({ start, end: start + length })),
);
const ADDRESSES = Array.from({ length: 80 }, (_, address) => address);
const covers = (list, address) => list.some(({ start, end }) => address >= start && address < end);
const listed = (list) => list.flatMap(({ start, end }) => ADDRESSES.slice(start, end));

it('leaves each address that is in a range and in no hole, once and in order', () => {
  fc.assert(
    fc.property(ranges, ranges, (all, holes) => {
      const expected = ADDRESSES.filter(
        (address) => covers(all, address) && !covers(holes, address),
      );
      expect(listed(without(joined(all, 0), joined(holes, 0)))).toEqual(expected);
    }),
    { seed: 2, numRuns: 300 },
  );
});

it('bridges only the gaps that are small enough', () => {
  const apart = [20, 0, 8].map((start) => ({ start, end: start + 4 }));
  expect(joined(apart, 4)).toEqual([
    { start: 0, end: 12 },
    { start: 20, end: 24 },
  ]);
});
