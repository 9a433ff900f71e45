import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldFrames, LIBRARY } from './folding';

/** A letter for each frame, and `-` for the library's. */
function fold(stack, opened) {
  const functions = [...stack].map((it) => (it === '-' ? LIBRARY : it.charCodeAt(0)));
  return foldFrames(functions, opened)
    .map(({ kind, first, end }) =>
      kind === 'repeat' ? `(${end - first})` : stack.slice(first, end),
    )
    .join(' ');
}

test.each([
  ['tabc', 't a b c'],
  ['t---a--', 't --- a --'],
  ['tffffff', 't f f f f f f'],
  ['tfffffffg', 't f (4) f f g'],
  ['teoeoeoeo', 't e (5) e o'],
  ['teaeeaaeae', 't e (6) a e'],
  ['tf--f--f--f--f', 't f (9) -- f'],
  ['tfffffffggggggg', 't f (4) f f g (4) g g'],
])('%s folds to %s', (stack, rows) => {
  expect(fold(stack)).toBe(rows);
});

test('opening a fold takes frames out of its inner end', () => {
  const stack = `t${'f'.repeat(20)}`;
  expect(fold(stack, [2])).toBe(`t f (9)${' f'.repeat(10)}`);
  expect(fold(stack, [2, 2])).toBe([...stack].join(' '));
});

test('the rows cover every frame once, and are few however deep the stack is', () => {
  const stacks = fc.array(fc.integer({ min: LIBRARY, max: 3 }), { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(stacks, (functions) => {
      const pieces = foldFrames(functions);
      expect([0, ...pieces.map(({ end }) => end)]).toEqual([
        ...pieces.map(({ first }) => first),
        functions.length,
      ]);
      expect(pieces.length).toBeLessThanOrEqual(4 * 7 + 1);
    }),
    { seed: 10, numRuns: 200 },
  );
});
