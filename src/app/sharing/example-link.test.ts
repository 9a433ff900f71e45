import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DocumentError, oldestVersionOf } from './document';
import { exampleLinkFor, readExampleLink } from './example-link';
import { parametersOf } from './fragment';

const source = 'let n = ref 0\n';
const examples = new Map([['race', source]]);
const LINK = readFileSync(new URL('fixtures/link-example.txt', import.meta.url), 'utf8').trim();
const read = (fragment) => readExampleLink(parametersOf(fragment), examples);

const settings = { scale: 'classroom', nakedPointers: true, stdin: '', runParameters: '' };
const PLAIN = {
  program: { source },
  settings,
  interventions: [],
  step: 0,
  view: 'map',
  selection: null,
  selectedRoot: null,
  showGarbage: false,
};
const MOMENT = {
  settings: { ...settings, scale: 'real', ocaml: '5.3', schedule: 7 },
  step: 12,
  view: 'graph',
  selection: 3,
  showGarbage: true,
};
function linkWith(changes) {
  const content = { ...PLAIN, ...changes };
  const document = { format: 'camlscope', version: oldestVersionOf(content), ...content };
  return exampleLinkFor(document, examples);
}

test('the fixture opens whole, and is what is written', () => {
  expect(read(LINK)).toEqual({ format: 'camlscope', version: 4, ...PLAIN, ...MOMENT });
  expect(`#${linkWith(MOMENT)}`).toBe(LINK);
  expect(linkWith({})).toBe('step=0&example=race');
  expect(read('#example=race')).toMatchObject(PLAIN);
});

test.each([
  { selection: 0 },
  { selectedRoot: 'captured:1:2' },
  { settings: { collector: 'copying', ...settings } },
])('it holds %j', (changes) => {
  expect(read(linkWith(changes))).toMatchObject(changes);
});

test.each([
  { program: { source: `${source} ` } },
  { program: { source, fileName: 'race.ml' } },
  { program: { executable: 'AA', fileName: 'race' } },
  { interventions: [{ step: 1, action: { kind: 'minor' } }] },
  { compare: settings },
  { selectedRoot: 'a key with spaces.' },
  { lesson: { text: 'A lesson', stop: 0 } },
  ...[
    { stdin: 'x' },
    { runParameters: 'o=20' },
    { nakedPointers: false },
    { toplevel: true },
    { control: { spaceOverhead: 20 } },
    { collector: 'copying', collectorSettings: { heap: '64' } },
  ].map((each) => ({ settings: { ...settings, ...each } })),
])('it is not used for %j', (changes) => {
  expect(linkWith(changes)).toBeNull();
});

test('wherever it is cut, it says so', () => {
  for (let length = '#step'.length; length < LINK.length; length++) {
    expect(() => read(LINK.slice(0, length))).toThrow('cut short');
  }
});

test.each([
  ['step=x', '“step”'],
  ['select=-1', '“selection”'],
  ['view=pie', '“view”'],
  ['ocaml=3.12', '“settings.ocaml”'],
])('%s is refused by name', (parameter, name) => {
  expect(() => read(`#${parameter}&example=race`)).toThrow(DocumentError);
  expect(() => read(`#${parameter}&example=race`)).toThrow(name);
});
