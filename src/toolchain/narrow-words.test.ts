import fc from 'fast-check';
import { expect, test } from 'vitest';
import { narrowWords, widenWords } from './narrow-words';

test('a small word takes one byte, and any other is set apart whole', () => {
  const { narrow, wide } = narrowWords(Uint8Array.of(7, 0, 0, 0, 255, 0, 0, 0, 1, 2, 0, 0, 9));
  expect([...narrow]).toEqual([7, 255, 255]);
  expect([...wide]).toEqual([255, 0, 0, 0, 1, 2, 0, 0, 9]);
});

test('any bytes come back as they were', () => {
  const bytes = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 254, 255), { maxLength: 40 });
  const comeBack = (each) => {
    expect([...widenWords(narrowWords(Uint8Array.from(each)))]).toEqual(each);
  };
  fc.assert(fc.property(bytes, comeBack), { seed: 3, numRuns: 300 });
});
