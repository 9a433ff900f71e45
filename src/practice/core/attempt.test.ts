import { expect, test } from 'vitest';
import { say } from '../../protocol/sentence';
import { marksOf, replayAttempt, StrangeMove } from './attempt';

/** Count to three. */
const puzzle = {
  step: 0,
  start: 0,
  scene: () => ({
    task: say`Count.`,
    board: { roots: [], panes: [] },
    buttons: [{ act: 'say', label: 'Next', asks: { min: 1, max: 9 } }],
  }),
  play: (state, { value }) =>
    value === state + 1 ? { state: value, said: say`Yes.` } : { fault: 'skip', reason: say`No.` },
  realMove: (state) => (state < 3 ? { act: 'say', value: state + 1 } : null),
  hints: (state) => [{ text: say`Add one.` }, { text: say`Say ${state + 1}.` }],
};
const marked = (...entries) =>
  marksOf(
    replayAttempt(
      puzzle,
      entries.map((value) => (typeof value === 'number' ? { act: 'say', value } : value)),
    ),
  );

test.each([
  ['right moves', [1, 2, 3], 3],
  ['a mistake', [1, 5, 2, 3], 2],
  ['a mistake that undo does not hide', [1, 5, 'undo', 1, 2, 3], 2],
  ['a right move made twice', [1, 'undo', 1, 2, 3], 3],
  ['a first hint', ['hint', 1, 'hint', 2, 3], 3],
  ['a hint that tells, however often it is read', ['hint', 'hint', 'hint', 1, 2, 3], 2],
  ['the real run, watched after one move', [1, 'show', 2, 3], 1],
  ['the real run, watched afterwards', [1, 2, 3, 'show'], 3],
  ['more mistakes than marks', [9, 9, 9, 9, 1, 2, 3], 0],
])('marks for %s', (_, entries, marks) => {
  expect(marked(...entries)).toMatchObject({ marks, outOf: 3, isSolved: true });
});

test('an unfinished attempt is marked out of the whole', () => {
  expect(marked(1)).toMatchObject({ marks: 1, outOf: 3, isSolved: false });
});

test.each([
  [[10]],
  [[1.5]],
  [[{ act: 'jump' }]],
  [[{ act: 'say', on: 'a', value: 1 }]],
  [[1, 2, 3, 4]],
])('a move that was never offered is refused: %j', (entries) =>
  expect(() => marked(...entries)).toThrow(StrangeMove),
);
