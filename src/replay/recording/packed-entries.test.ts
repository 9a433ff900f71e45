import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packEntries, unpackEntries } from './packed-entries';

function packed(entries) {
  const out = new Int32Array(entries.length * 2).fill(-1);
  return out.slice(0, packEntries(entries, out));
}

function roundTrip(entries) {
  const restored = new Int32Array(entries.length);
  unpackEntries(packed(entries), restored);
  return restored;
}

it('gives back what it was given', () => {
  const number = fc.oneof(fc.nat(200), fc.nat(2 ** 31 - 1));
  const entry = fc.oneof(
    fc.constant([0, 0, 0]),
    fc.tuple(
      number.map((n) => n || 1),
      number,
      number,
    ),
  );
  fc.assert(
    fc.property(fc.array(entry), (list) => {
      const entries = Int32Array.from(list.flat());
      expect(roundTrip(entries)).toEqual(entries);
    }),
    { seed: 8 },
  );
});

it('takes four bytes for each of a long run of neighbours', () => {
  const entries = Int32Array.from({ length: 90_000 }, (_, index) => 1 + Math.floor(index / 3));
  expect(packed(entries).byteLength).toBe(30_000 * 4);
  expect(roundTrip(entries).every((number, index) => number === entries[index])).toBe(true);
});
