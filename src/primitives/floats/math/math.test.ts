import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as derived from './derived';
import * as errorFunction from './error-function';
import * as exponential from './exponential';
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

const isErrorFunction = ([name]) => name in errorFunction;

test.each(reference)('%s is within rounding of glibc', (name, samples) => {
  expect(samples.length).toBeGreaterThan(10);
  expect(Math.max(...distances(name, samples))).toBeLessThanOrEqual(name === 'erfc' ? 2 : 1);
});

test('apart from erf and erfc, over 99.5% of results have the very bits of glibc', () => {
  const all = reference
    .filter((entry) => !isErrorFunction(entry))
    .flatMap((entry) => distances(...entry));
  expect(all.filter((distance) => distance === 0).length / all.length).toBeGreaterThan(0.995);
});

test('powers that a double can hold are exact', () => {
  for (let n = 0; n <= 22; n++) expect(exponential.pow(10, n)).toBe(Number(`1e${n}`));
  for (let n = 0; n <= 33; n++) expect(exponential.pow(-3, n)).toBe(Number((-3n) ** BigInt(n)));
  for (let n = -1074, power = Number.MIN_VALUE; n <= 1024; n++, power *= 2) {
    expect([exponential.pow(2, n), exponential.exp2(n)]).toEqual([power, power]);
    if (n < 1024) expect(exponential.log2(power)).toBe(n);
  }
});
