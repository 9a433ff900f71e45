import { afterEach, expect, test, vi } from 'vitest';
import { COURSE } from './catalogue';
import stored from './fixtures/route-v1.json';
import { chosenRoute, lessonAfter, lessonsOn } from './routes';

afterEach(() => void vi.unstubAllGlobals());

const numbersOn = (route) => lessonsOn(route).map(({ number }) => number);
const all = COURSE.map(({ number }) => number);

test('one route goes by number, and the other has the textbook collectors after the values', () => {
  expect(numbersOn('ocaml')).toEqual(all);
  expect(numbersOn('textbook')).toEqual([1, 2, ...all.slice(18), ...all.slice(2, 18)]);
});

test('the next lesson is the next on the route', () => {
  expect(lessonAfter('bytes', 'ocaml')).toBe('minor-heap');
  expect(lessonAfter(COURSE.at(-1).id, 'ocaml')).toBeNull();
  expect(lessonAfter('leak', 'textbook')).toBeNull();
});

test('a route that was stored in version 1 is followed', () => {
  vi.stubGlobal('localStorage', { getItem: () => null });
  expect(chosenRoute()).toBe('ocaml');
  vi.stubGlobal('localStorage', { getItem: (key) => JSON.stringify(stored[key]) });
  expect(chosenRoute()).toBe('textbook');
});
