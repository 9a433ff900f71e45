import { expect, test } from 'vitest';
import { entryFor } from '../views/glossary/entries';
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

test('every term that a sentence can link to is in the glossary', () => {
  const sources = import.meta.glob('./{narration,queries,roots}/*.ts', {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const links = [
    ...Object.values(sources)
      .join()
      .matchAll(/\[\[([\w\s|-]+)\]\]/g),
  ];
  const terms = links.map(([, link]) => link.split('|').at(-1).replace(/\s+/g, '-'));
  expect(terms).toContain('remembered-set');
  expect(terms.filter((term) => entryFor(term) === undefined)).toEqual([]);
});
