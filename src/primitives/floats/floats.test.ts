import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSameAsOcamlrun } from '../testing/expected';
import { formatFloat } from './format';
import { parseFloatText } from './parse';

test('floats give the bits, text and allocations of ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/floats', import.meta.url));
});

test.each([
  ['%.0f', 2.5, '2'],
  ['%.2f', 0.375, '0.38'],
  ['%.0e', 25, '2e+01'],
  ['%.0f', 1e23, '99999999999999991611392'],
  ['%g', 999999.5, '1e+06'],
  ['%#.3g', 1, '1.00'],
  ['%+08.1f', -0, '-00000.0'],
  ['%08f', Infinity, '     inf'],
])('%s prints %d as %j', (format, x, text) => {
  expect(formatFloat(format, x)).toBe(text);
});

test.each(['%.17g', '%.120e', '%a'])('every float is read back from %s', (format) => {
  const property = fc.property(fc.double({ noNaN: true }), (x) => {
    expect(parseFloatText(formatFloat(format, x))).toBe(x);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a precision too large to print is a crash that names the limit', () => {
  expect(() => formatFloat('%.999999999f', 1)).toThrow('the limit is 268435456');
});
