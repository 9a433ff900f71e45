import { expect, test } from 'vitest';
import { fragmentOfSet, readSet, setInText } from './sets';

const read = (fragment) => readSet(new URLSearchParams(fragment));
const exercises = [
  { kind: 'marking', level: 1, seed: 7 },
  { kind: 'copying', level: 2, seed: 3 },
];

test('a link of edition 1 keeps its meaning', () => {
  const fragment = 'set=marking.1.7,copying.2.3&title=Week+3';
  expect(read(fragment)).toEqual({ title: 'Week 3', exercises });
  expect(fragmentOfSet({ title: 'Week 3', exercises })).toBe(fragment);
  expect(fragmentOfSet({ title: ' ', exercises })).toBe('set=marking.1.7,copying.2.3');
  expect(read('practice=marking')).toBeNull();
});

test.each(['a&embed=1#b', '100% + "more"', 'Größe 👩‍🏫', 'Part 2.'])(
  'keeps the title %s',
  (title) => {
    const { hash } = new URL(`#${fragmentOfSet({ title, exercises })}`, 'http://localhost/');
    expect(read(hash.slice(1))).toEqual({ title, exercises });
  },
);

test.each([
  'marking.1.7,copying.2.3',
  'set=marking.1.7,copying.2.3,marking.1.07',
  ' http://localhost/a/?b=c#set=marking.1.7%2Ccopy\ning.2.3. ',
  '<iframe src="http://localhost/#edition=1&amp;set=marking.1.7,copying.2.3&amp;embed"></iframe>',
])('finds the set in %j', (text) => {
  expect(setInText(text)).toEqual({ title: '', exercises });
});

test.each([
  ['#set=', 'no exercises'],
  ['#set=marking.1.7,copying.2', 'Exercise 2 of the set is “copying.2”'],
  ['#set=sorting.1.7', 'no exercise called “sorting”'],
  ['#set=marking.4.7', 'level must be 1, 2 or 3'],
  ['#set=marking.1.-7', 'seed must be a whole number'],
  ['#set=marking.1.7&edition=2', 'edition 2'],
  [`#set=${Array.from({ length: 51 }, (_, seed) => `marking.1.${seed}`)}`, 'the limit is 50'],
  ['http://localhost/#lesson=3', 'names no set'],
])('refuses %s', (text, cause) => {
  expect(() => setInText(text)).toThrow(cause);
});
