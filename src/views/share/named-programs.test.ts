/**
 * A short link names its program, so links that are out there need each name to keep its meaning.
 * If this fails for an example, put the new text in a new file. If it fails for a lesson, add the
 * new stop at its end, or make a new lesson. Only ever add to the fixture.
 */
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { COURSE } from '../../lessons/catalogue';
import { EXAMPLES } from '../examples/catalogue';
import { NAMED_EXAMPLES } from '../examples/named';
import fixture from './fixtures/named-programs.json';

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** Its program, the settings that are set, and its moment. Its words are free to change. */
function digestOfStop({ setup: { source, settings }, at }) {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return digest(JSON.stringify([source, given.sort(), at.text]));
}

const examples = Object.fromEntries(
  [...NAMED_EXAMPLES].map(([name, text]) => [name, digest(text)]),
);
const lessons = Object.fromEntries(
  COURSE.map(({ id, number, lesson }) => [
    `${number} ${id}`,
    lesson.stops.map(digestOfStop).join(' '),
  ]),
);

test('each example’s name stands for the text that it always has', () => {
  expect(examples).toEqual(fixture.examples);
});

test('each lesson’s number, name and stops stand for the programs that they always have', () => {
  expect(lessons).toEqual(fixture.lessons);
});

test('every example on offer has a name, and no name is another cut short', () => {
  expect([...NAMED_EXAMPLES.values()]).toEqual(
    expect.arrayContaining(EXAMPLES.map(({ source }) => source)),
  );
  const names = [...NAMED_EXAMPLES.keys()];
  expect(names.filter((a) => names.some((b) => b !== a && b.startsWith(a)))).toEqual([]);
});
