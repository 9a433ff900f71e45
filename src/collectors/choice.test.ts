import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  COLLECTORS,
  collectorSettingsOf,
  faultOfChoice,
  isSameChoice,
  titleOfChoice,
  withCollector,
} from './choice';
import { loadCollector } from './load';

test('OCaml’s is first, and the others come in the order of a course', () => {
  const course = ['ocaml', 'reference-counting', 'mark-sweep', 'mark-compact', 'copying'];
  expect(COLLECTORS.map(({ name }) => name).filter((name) => course.includes(name))).toEqual(
    course,
  );
});

test.each(COLLECTORS)('$name loads as itself', async (about) => {
  expect((await loadCollector({ collector: about.name })).about).toBe(about);
});

test.each(COLLECTORS.slice(1))(
  '$name is named as links, lessons and the offline copy need',
  ({ name, settings }) => {
    expect(existsSync(new URL(`${name}/about.ts`, import.meta.url))).toBe(true);
    // One letter would be taken for an entry of OCAMLRUNPARAM.
    for (const word of [name, ...settings.map(({ key }) => key)])
      expect(word).toMatch(/^[a-z][a-z\d-]+$/);
  },
);

test('a default is filled in for the collector, and left out of what is stored', () => {
  const plain = { collector: 'mark-sweep' };
  const spelt = { ...plain, collectorSettings: { marking: 'stop-the-world' } };
  const other = { ...plain, collectorSettings: { marking: 'none' } };
  expect(collectorSettingsOf(plain)).toEqual(spelt.collectorSettings);
  expect(withCollector({ stdin: 'x', ...other }, spelt)).toStrictEqual({ stdin: 'x', ...plain });
  expect(withCollector(other, { collector: 'ocaml' })).toStrictEqual({});
  expect([isSameChoice(plain, spelt), isSameChoice(plain, other)]).toEqual([true, false]);
  expect(titleOfChoice(spelt)).toBe('Mark-sweep');
  expect(titleOfChoice(other)).toMatch(/^Mark-sweep \(.*no barrier\)$/);
});

test.each([
  [{ collector: 'Copying' }, /no collector called “Copying”\. Choose ocaml, .*copying/],
  [{ collector: '' }, /no collector called “”/],
  [
    { collectorSettings: { marking: 'none' } },
    /ocaml has no setting called “marking”\. It has none/,
  ],
  [
    { collector: 'mark-sweep', collectorSettings: { toString: 'x' } },
    /“toString”\. Choose marking/,
  ],
  [
    { collector: 'mark-sweep', collectorSettings: { marking: 'x' } },
    /cannot be “x”\. Choose stop-/,
  ],
])('%j is refused with what there is to choose from', async (choice, message) => {
  expect(faultOfChoice(choice)).toMatch(message);
  await expect(loadCollector(choice)).rejects.toThrow(message);
});
