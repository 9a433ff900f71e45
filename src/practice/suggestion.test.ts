import { expect, test } from 'vitest';
import { KIND_NAMES } from './core/names';
import { freshExercise, suggest } from './suggestion';

const result = (kind, level, seed, best, isSolved = best !== null) => ({
  id: { kind, level, seed },
  savedAt: 0,
  best,
  isSolved,
});

test('a newcomer starts with reachability, and goes back to what is unfinished', () => {
  expect(suggest([]).id).toEqual({ kind: 'reachability', level: 1, seed: 1 });
  expect(suggest([result('copying', 2, 9, null)]).id).toEqual({
    kind: 'copying',
    level: 2,
    seed: 9,
  });
});

test('a level that is solved with too few marks is suggested again, with a new seed', () => {
  const results = [result('marking', 2, 2, 0.5), result('marking', 2, 1, 0.79)];
  expect(suggest(results).id).toEqual({ kind: 'marking', level: 2, seed: 3 });
  expect(freshExercise(results, 'marking', 1).seed).toBe(1);
});

test('a pass leads to the next kind, and a higher level stands for those below it', () => {
  expect(suggest([result('reachability', 3, 1, 0.8)]).id).toMatchObject({
    kind: 'layout',
    level: 1,
  });
  const firsts = KIND_NAMES.map((kind) => result(kind, 1, 1, 1));
  expect(suggest(firsts).id).toMatchObject({ kind: 'reachability', level: 2 });
});

test('once all is passed, it is the kind that has been left longest', () => {
  const all = KIND_NAMES.toReversed().map((kind) => result(kind, 3, 1, 1));
  expect(suggest(all).id).toEqual({ kind: 'finalisers', level: 3, seed: 2 });
});
