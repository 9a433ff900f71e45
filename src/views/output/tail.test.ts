import { expect, it } from 'vitest';
import { lastPieces } from './tail';

const out = (text) => ({ stream: 'stdout', text });
const err = (text) => ({ stream: 'stderr', text });

it.each([
  [6, [out('abc'), err('def')], false],
  [4, [out('c'), err('def')], true],
  [3, [err('def')], true],
])('keeps the last %i characters', (characters, pieces, cut) => {
  expect(lastPieces([out('abc'), err('def')], characters)).toEqual({ pieces, cut });
});
