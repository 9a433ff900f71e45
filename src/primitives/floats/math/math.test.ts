import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextAfter, toDyadic } from '../bits';
import * as derived from './derived';
import * as errorFunction from './error-function';
import * as exponential from './exponential';
import { fma, fmaOfAny } from './fused';
import * as trigonometric from './trigonometric';

const functions = { ...derived, ...errorFunction, ...exponential, ...trigonometric };

/** What `samples.ml` prints on ocamlrun with glibc 2.36. */
const reference = readFileSync(new URL('testing/samples.expected', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(' '))
  .map(([name, ...samples]) => [name, samples.map((sample) => sample.split(',').map(Number))]);

const bitsOf = (x) => new BigInt64Array(new Float64Array([x]).buffer)[0];

/** For each sample, how many doubles lie between our result and glibc's. */
const distances = (name, samples) =>
  samples.map((sample) =>
    Math.abs(Number(bitsOf(functions[name](...sample.slice(0, -1))) - bitsOf(sample.at(-1)))),
  );

/** glibc does not aim at the nearest double for these. */
const isLoose = ([name]) => name in errorFunction || name in derived;
const TOLERANCES = { erfc: 2, tanh: 2, cbrt: 3 };

test.each(reference)('%s is within rounding of glibc', (name, samples) => {
  expect(samples.length).toBeGreaterThan(10);
  expect(Math.max(...distances(name, samples))).toBeLessThanOrEqual(TOLERANCES[name] ?? 1);
});

test('where glibc aims at the nearest double, over 99.5% of results have the very bits of glibc', () => {
  const all = reference.filter((entry) => !isLoose(entry)).flatMap((entry) => distances(...entry));
  expect(all.filter((distance) => distance === 0).length / all.length).toBeGreaterThan(0.995);
});

test('a cube root is the nearest double', () => {
  const [, samples] = reference.find(([name]) => name === 'cbrt');
  for (const [signed] of samples) {
    const [x, root] = [signed, derived.cbrt(signed)].map((it) => toDyadic(Math.abs(it)));
    // Everything in units of the cube of half the root's last place.
    const scaled = x.mantissa << BigInt(x.exponent - 3 * (root.exponent - 1));
    expect(scaled).toBeGreaterThan((2n * root.mantissa - 1n) ** 3n);
    expect(scaled).toBeLessThan((2n * root.mantissa + 1n) ** 3n);
  }
});

test('roots and logarithms that are whole numbers are exact', () => {
  for (let n = -500; n <= 500; n++) expect(derived.cbrt(n * n * n)).toBe(n);
  for (let n = 0; n <= 22; n++) expect(derived.log10(Number(`1e${n}`))).toBe(n);
});

test.each([
  // What Annex F of the C standard gives for -∞, -1, -0, 0, 1 and ∞; null where it is inexact.
  ['sinh', [-Infinity, null, -0, 0, null, Infinity]],
  ['cosh', [Infinity, null, 1, 1, null, Infinity]],
  ['tanh', [-1, null, -0, 0, null, 1]],
  ['asinh', [-Infinity, null, -0, 0, null, Infinity]],
  ['acosh', [NaN, NaN, NaN, NaN, 0, Infinity]],
  ['atanh', [NaN, -Infinity, -0, 0, Infinity, NaN]],
  ['log10', [NaN, NaN, -Infinity, -Infinity, 0, Infinity]],
  ['cbrt', [-Infinity, -1, -0, 0, 1, Infinity]],
])('%s has the special values of C', (name, expected) => {
  const results = [-Infinity, -1, -0, 0, 1, Infinity].map((x) => derived[name](x));
  expect(results.map((result, i) => (expected[i] === null ? null : result))).toEqual(expected);
  expect(derived[name](NaN)).toBeNaN();
});

test('powers that a double can hold are exact', () => {
  for (let n = 0; n <= 22; n++) expect(exponential.pow(10, n)).toBe(Number(`1e${n}`));
  for (let n = 0; n <= 33; n++) expect(exponential.pow(-3, n)).toBe(Number((-3n) ** BigInt(n)));
  for (let n = -1074, power = Number.MIN_VALUE; n <= 1024; n++, power *= 2) {
    expect([exponential.pow(2, n), exponential.exp2(n)]).toEqual([power, power]);
    if (n < 1024) expect(exponential.log2(power)).toBe(n);
  }
});

test('a fused multiply-add in doubles is the one in integers, even next to a tie', () => {
  const scaled = fc.tuple(fc.integer(), fc.integer(), fc.integer({ min: -110, max: 60 }));
  const double = scaled.map(([high, low, exponent]) => (high * 2 ** 22 + low) * 2 ** exponent);
  const property = fc.property(double, double, double, (x, y, z) => {
    const halfStep = (nextAfter(x * y, Infinity) - x * y) / 2;
    for (const addend of [z, -x * y, halfStep, x * y * 2 ** 53]) {
      expect(fma(x, y, addend)).toBe(fmaOfAny(x, y, addend));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
