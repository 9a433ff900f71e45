import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parametersOf, withoutEmbed } from './fragment';
import { readFragment } from './link';

const stored = readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
const link = `#${stored.split('#').at(-1)}`;

const HARMS = [
  ['an escaped =', (text) => text.replaceAll('=', '%3D')],
  ['escaping as a whole', (text) => `#${encodeURIComponent(text.slice(1))}`],
  ...['.', ')', ']', ';', '"', "'", '”', ').', '>'].map((end) => [
    `a closing ${end}`,
    (text) => text + end,
  ]),
  ['escaping for HTML', (text) => text.replaceAll('&', '&amp;')],
  ['the same, twice', (text) => text.replaceAll('&', '&amp;amp;')],
  ['a tracker’s parameters', (text) => `${text}&utm_source=mail&fbclid=Iw_4`],
  ['a tracker’s query', (text) => `${text}?utm_source=mail&utm_medium=x`],
  ['a line break', (text) => `${text.slice(0, 14)}%0D%0A%20${text.slice(14)}`],
];

/** As the browser gives it. */
const arriving = (fragment) => new URL(fragment, 'http://localhost/').hash;

test.each(HARMS)('links survive %s', async (_, harm) => {
  for (const whole of [link, `${link}&embed`, '#lesson=three-colours&present']) {
    expect(await readFragment(arriving(harm(whole)))).toEqual(await readFragment(whole));
  }
  const example = parametersOf(arriving(harm('#step=12&garbage&ocaml=5.3&example=race')));
  expect(Object.fromEntries(example)).toMatchObject({
    step: '12',
    garbage: '',
    ocaml: '5.3',
    example: 'race',
  });
  const exercise = parametersOf(arriving(harm('#practice=marking&seed=7')));
  expect([exercise.get('practice'), exercise.get('seed')]).toEqual(['marking', '7']);
});

test.each(HARMS)('an embed’s link to the whole page is no embed after %s', async (_, harm) => {
  const { hash } = new URL(withoutEmbed(`http://localhost/${harm(`${link}&embed&present`)}`));
  expect(await readFragment(hash)).toEqual(await readFragment(`${link}&present`));
});

test.each([3, 4, 30, link.length - 2])('a link cut to %i letters says so', async (length) => {
  await expect(readFragment(link.slice(0, length))).rejects.toThrow(/cut short/);
});

test('a set’s title keeps its spaces and punctuation', () => {
  const title = 'Week 3 (Q&a: why?=how).';
  expect(parametersOf(`#set=marking.1.7&${new URLSearchParams({ title })}`).get('title')).toBe(
    title,
  );
});
