import { expect, test } from 'vitest';
import { code, count, say } from './sentence';

test('links are made from the literal text only', () => {
  expect(
    say`A [[minor heap]] or [[promoted|promotion]] ${'[[root]]'} ${code('x')} ${1234567}.`,
  ).toEqual([
    { kind: 'text', text: 'A ' },
    { kind: 'term', text: 'minor heap', term: 'minor-heap' },
    { kind: 'text', text: ' or ' },
    { kind: 'term', text: 'promoted', term: 'promotion' },
    { kind: 'text', text: ' [[root]] ' },
    { kind: 'code', text: 'x' },
    { kind: 'text', text: ' 1,234,567.' },
  ]);
  expect([count(1, 'word'), count(2048, 'word')]).toEqual(['1 word', '2,048 words']);
});
