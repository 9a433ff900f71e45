import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSameAsOcamlrun } from '../testing/expected';
import { productHigh } from './halves';
import { formatInteger, parseInteger } from './text';

test('all four integer types give the results and allocations of ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/integers', import.meta.url));
});

test('the high half of a product is exact', () => {
  const property = fc.property(fc.integer(), fc.integer(), (a, b) => {
    expect(productHigh(a, b) >>> 0).toBe(Number((BigInt(a >>> 0) * BigInt(b >>> 0)) >> 32n));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([32, 63, 64])('an integer of %i bits is read back from every base', (width) => {
  const formats = fc.constantFrom('%d', '%+d', '0u%u', '%#x', '%#X', '0o%o');
  const limit = 1n << BigInt(width - 1);
  const property = fc.property(formats, fc.bigInt(-limit, limit - 1n), (format, n) => {
    expect(parseInteger(formatInteger(format, n, width), width)).toBe(n);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a format that would make C read a missing argument is a crash', () => {
  expect(() => formatInteger('%d %s', 1n, 63)).toThrow('does not suit its argument');
});
