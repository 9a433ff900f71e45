import { expect, test } from 'vitest';
import { COURSE } from '../../lessons/catalogue';
import { leavesOf, parseInline } from '../../lessons/format';
import { ENTRIES, entryFor } from './entries';

const matches = (files, pattern) =>
  Object.values(files).flatMap((text) => [...text.matchAll(pattern)]);
const missing = (terms) => [...new Set(terms)].filter((term) => !entryFor(term));

test('every term that the narration can name has an entry', () => {
  const sources = import.meta.glob(['../../{explain,collectors}/**/*.ts', '!**/*.test.ts'], {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const terms = matches(sources, /\[\[([A-Za-z][\w -]{2,}?)(?:\|([a-z-]+))?\]\]/g).map(
    ([, shown, term]) => term ?? shown.replaceAll(' ', '-'),
  );
  expect(terms).toContain('remembered-set');
  expect(missing(terms)).toEqual([]);
});

test('every term that a panel links to has an entry', () => {
  const sources = import.meta.glob(['../**/*.{ts,tsx}', '!**/*.test.*'], {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const terms = matches(sources, /\bterm(?:=|: )["']([\w-]+)["']/g).map(([, term]) => term);
  expect(terms).toContain('write-barrier');
  expect(missing(terms)).toEqual([]);
});

test('the entries lead only to entries and lessons that exist', () => {
  const entries = Object.values(ENTRIES);
  const parts = entries.flatMap(({ text }) => leavesOf(parseInline(text)));
  expect(missing(parts.flatMap((part) => part.term ?? []))).toEqual([]);
  expect(entries.filter(({ lesson }) => !COURSE[lesson - 1])).toEqual([]);
});
