import { afterEach, expect, test, vi } from 'vitest';
import { COURSE } from './catalogue';
import stored from './fixtures/route-v1.json';
import { chosenRoute, lessonAfter, lessonsOn, ROUTE_NAMES } from './routes';

afterEach(() => void vi.unstubAllGlobals());

const numbersOn = (route) => lessonsOn(route).map(({ number }) => number);
const all = COURSE.map(({ number }) => number);

test.each(ROUTE_NAMES)('the %s route has every lesson once, after any that it follows', (route) => {
  expect(numbersOn(route).toSorted((a, b) => a - b)).toEqual(all);
  for (const { id, lesson } of COURSE.filter(({ lesson }) => lesson.follows)) {
    const ids = lessonsOn(route).map((each) => each.id);
    expect(ids.indexOf(id)).toBeGreaterThan(ids.indexOf(lesson.follows));
  }
});

test('the textbook collectors come after OCaml 4’s, or straight after the values', () => {
  const textbook = numbersOn('ocaml').slice(18, 24);
  expect(numbersOn('ocaml').slice(0, 18)).toEqual(all.slice(0, 18));
  expect(numbersOn('textbook')).toEqual([1, 2, ...textbook, ...all.slice(2, 18), ...all.slice(24)]);
});

test('the next lesson is the next on the route', () => {
  expect(lessonAfter('bytes', 'ocaml')).toBe('minor-heap');
  expect(lessonAfter(lessonsOn('ocaml').at(-1).id, 'ocaml')).toBeNull();
  expect(lessonAfter('leak', 'ocaml-5')).toBe('reference-counting');
});

test('a route that was stored in version 1 is followed', () => {
  vi.stubGlobal('localStorage', { getItem: () => null });
  expect(chosenRoute()).toBe('ocaml');
  vi.stubGlobal('localStorage', { getItem: (key) => JSON.stringify(stored[key]) });
  expect(chosenRoute()).toBe('textbook');
});
