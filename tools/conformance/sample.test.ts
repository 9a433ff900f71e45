import { expect, test } from 'vitest';
import { sampleOf } from './sample';

const suite = (name, count, rest = {}) =>
  Array.from({ length: count }, (_, index) => ({ name: `${name}/${index}`, ...rest }));
const names = (checks, seed) => sampleOf(checks, seed).map(({ name }) => name);
const CHECKS = [...suite('upstream', 200), ...suite('lessons', 90), ...suite('novel', 50)];

test('a sample has some of every suite, and all the lessons', () => {
  const count = (prefix) => names(CHECKS, 1).filter((name) => name.startsWith(prefix)).length;
  expect(count('lessons/')).toBe(90);
  for (const prefix of ['upstream/', 'novel/']) {
    expect(count(prefix)).toBeGreaterThan(0);
    expect(count(prefix)).toBeLessThan(50);
  }
});

test('its seed decides it', () => {
  expect(names(CHECKS, 7)).toEqual(names(CHECKS, 7));
  expect(names(CHECKS, 7)).not.toEqual(names(CHECKS, 8));
});

test('it leaves out the slow checks', () => {
  const checks = [...suite('compiler', 9, { isSlow: true }), { name: 'compiler/quick' }];
  expect(names(checks, 1)).toEqual(['compiler/quick']);
});
