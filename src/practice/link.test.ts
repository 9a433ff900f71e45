import { expect, test } from 'vitest';
import { COURSE } from '../lessons/catalogue';
import { EXERCISE_AFTER } from '../lessons/exercises';
import { fragmentOfExercise, readExercise } from './link';

const read = (fragment) => readExercise(new URLSearchParams(fragment));

test('a link names a kind, a level and a seed', () => {
  expect(read('practice=marking&seed=7')).toEqual({ kind: 'marking', level: 1, seed: 7 });
  const id = { kind: 'copying', level: 3, seed: 0 };
  expect(read(`${fragmentOfExercise(id)}&edition=1&embed`)).toEqual(id);
  expect(read('practice')).toBeNull();
});

test.each([
  ['practice=sorting', /no exercise called “sorting”/],
  ['practice=constructor', /no exercise called/],
  ['practice=marking&level=4', /level must be 1, 2 or 3/],
  ['practice=marking&seed=-1', /seed must be a whole number/],
  ['practice=marking&seed=1e3', /seed must be a whole number/],
  ['practice=marking&edition=2', /edition 2, from a newer Camlscope/],
])('%s is refused for its cause', (fragment, message) => {
  expect(() => read(fragment)).toThrow(message);
});

test('every lesson offers an exercise', () => {
  expect(Object.keys(EXERCISE_AFTER)).toEqual(COURSE.map(({ id }) => id));
});
