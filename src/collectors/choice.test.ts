import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  aboutOf,
  choiceOf,
  COLLECTORS,
  collectorSettingsOf,
  collectorsFor,
  faultOfChoice,
  isSameChoice,
  titleOfChoice,
  withCollector,
} from './choice';
import { loadCollector } from './load';

test.each(['4.14', '5.3'])(
  '%s’s own is first, and the others come in the order of a course',
  (ocaml) => {
    const course = ['ocaml', 'reference-counting', 'mark-sweep', 'mark-compact', 'copying'];
    const names = collectorsFor({ ocaml }).map(({ name }) => name);
    expect(names.filter((name) => course.includes(name))).toEqual(course);
    expect(aboutOf({ ocaml }).title).toBe(`OCaml ${ocaml}`);
  },
);

test.each(COLLECTORS)('$name loads as itself', async (about) => {
  expect((await loadCollector(choiceOf(about))).about).toBe(about);
});

test.each(COLLECTORS.filter(({ release }) => !release))(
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

test('a change of collector keeps the release, and a change of release is another choice', () => {
  const five = { ocaml: '5.3' };
  const copying = { collector: 'copying' };
  expect(withCollector(five, copying)).toStrictEqual({ ...five, ...copying });
  expect(withCollector({ ...five, ...copying }, {})).toStrictEqual(five);
  expect(isSameChoice(copying, { ...five, ...copying })).toBe(false);
  expect(isSameChoice({}, { ocaml: '4.14' })).toBe(true);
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
