import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { aboutOf, COLLECTORS } from '../../collectors/choice';
import { COURSE } from '../../lessons/catalogue';
import { leavesOf, parseInline } from '../../lessons/format';
import { SHARED_ENTRIES } from './entries';
import { glossaryOf, lookUp } from './look-up';

const SOURCES = import.meta.glob(
  [
    '../../{explain,replay,collectors,views}/**/*.{ts,tsx}',
    '!**/*.test.*',
    '!**/{glossary,*entries}.ts',
  ],
  { query: '?raw', import: 'default', eager: true },
);
const ABOUTS = import.meta.glob('../../collectors/*/about.ts', { import: 'default', eager: true });

const folderOf = (collector) =>
  Object.keys(ABOUTS)
    .find((path) => ABOUTS[path] === collector)
    .replace(/about\.ts$/, '');

/** The files of a collector's folder, and those that they use of what collectors share. */
function filesOf(collector) {
  const files = new Set(
    Object.keys(SOURCES).filter((path) => path.startsWith(folderOf(collector))),
  );
  for (const file of files) {
    for (const [, target] of SOURCES[file].matchAll(/from '(\..*?)'/g)) {
      const path = `${posix.join(posix.dirname(file), target)}.ts`;
      if (path.includes('/collectors/') && path in SOURCES) files.add(path);
    }
  }
  return files;
}

/** The links of sentences, and the `term` of a label, in the files that pass. */
function termsIn(isWanted) {
  const code = Object.keys(SOURCES)
    .filter(isWanted)
    .map((path) => SOURCES[path].replace(/\/\*\*.*?\*\//gs, ''))
    .join('\n');
  const links = [...code.matchAll(/\[\[([A-Za-z][\w\s-]{2,}?)(?:\|([a-z-]+))?\]\]/g)];
  const labels = [...code.matchAll(/\bterm(?:=|: )["']([\w-]+)["']/g)];
  return [
    ...links.map(([, shown, term]) => term ?? shown.replace(/\s+/g, '-')),
    ...labels.map(([, term]) => term),
  ];
}

const linksOf = (glossary) =>
  Object.values(glossary)
    .flatMap(({ text }) => leavesOf(parseInline(text)))
    .flatMap((part) => part.term ?? []);

const missing = (terms, glossary) =>
  [...new Set(terms)].filter((term) => !Object.hasOwn(glossary, term));

test('what is said under every collector uses only shared terms', () => {
  const terms = termsIn((path) => /\/(explain|collectors\/common)\//.test(path));
  expect(terms).toContain('finaliser');
  expect(missing([...terms, ...linksOf(SHARED_ENTRIES)], SHARED_ENTRIES)).toEqual([]);
});

test('every term that a panel links to has an entry under some collector', async () => {
  const terms = new Set(termsIn((path) => !/\/(explain|collectors)\//.test(path)));
  expect(terms).toContain('header');
  for (const term of terms) expect(await lookUp(term, aboutOf({})), term).not.toBeNull();
});

test('a collector’s folder is searched, and what it imports', () => {
  const files = filesOf(aboutOf({}));
  expect(files).toContain('../../collectors/common/host.ts');
  expect(termsIn((path) => files.has(path))).toContain('remembered-set');
});

describe.each(COLLECTORS)('under $title', (about) => {
  test('every term that its folder names has an entry', async () => {
    const files = filesOf(about);
    const terms = termsIn((path) => files.has(path));
    expect(missing(terms, await glossaryOf(about))).toEqual([]);
  });

  test('the entries lead only to entries and lessons that exist', async () => {
    const glossary = await glossaryOf(about);
    expect(missing(linksOf(glossary), glossary)).toEqual([]);
    const lessons = Object.values(glossary).flatMap(({ lesson }) => lesson ?? []);
    expect(lessons.filter((number) => !COURSE.some((each) => each.number === number))).toEqual([]);
  });

  test('a term of OCaml’s can be looked up, and is put down to its owner', async () => {
    const { entry, lender } = await lookUp('minor-heap', about);
    expect(entry.title).toBe('Minor heap');
    expect(lender?.name).toBe(about.isOcamls ? undefined : 'ocaml');
  });
});

test('a collector’s own meaning takes the place of the shared one', async () => {
  expect(SHARED_ENTRIES.heap.text).not.toContain('minor heap');
  expect((await lookUp('heap', aboutOf({}))).entry.text).toContain('minor heap');
});

test('a word that is no term has no meaning', async () => {
  expect(await lookUp('constructor', aboutOf({}))).toBeNull();
});
