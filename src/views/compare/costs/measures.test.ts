import { expect, test } from 'vitest';
import { bestAt, footnoteOf, MEASURES } from './measures';

const [pauses, , , linger] = MEASURES;
const run = (totals, rest = {}) => ({
  endsWith: 'program',
  isSampled: false,
  samples: [{ position: 1200 }],
  totals,
  ...rest,
});

test('the lowest figure is the best, unless all are alike or one is incomplete', () => {
  const [short, long] = [run({ longestPause: 5 }), run({ longestPause: 9 })];
  expect(bestAt(pauses, [long, short, short])).toEqual([1, 2]);
  expect(bestAt(pauses, [short, short])).toEqual([]);
  expect(bestAt(pauses, [short, null])).toEqual([]);
  expect(bestAt(pauses, [{ ...short, endsWith: 'time' }, long])).toEqual([]);
});

test('a run that frees nothing does not free soonest', () => {
  const runs = [run({ meanLingerWords: null }), run({ meanLingerWords: 40 })];
  expect(bestAt(linger, runs)).toEqual([1]);
});

test('garbage is called never freed only if the program has ended', () => {
  expect(linger.detail(run({ neverFreedWords: 8 }))).toBe('8 never freed');
  expect(linger.detail(run({ neverFreedWords: 8 }, { endsWith: 'position' }))).toBe(
    '8 not yet freed',
  );
});

test('the footnote owns up to sampling and to a pass that was cut short', () => {
  expect(footnoteOf([run({})])).toBe('Across: the program’s position, 0 to 1,200.');
  expect(footnoteOf([run({}), run({}, { isSampled: true })])).toContain('sampled');
  expect(footnoteOf([run({}, { endsWith: 'time' })])).toContain('Time ran out at position 1,200');
});
