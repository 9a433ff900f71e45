import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { parseLesson } from './format';

const FIXTURE = readFileSync(new URL('fixtures/lesson-v4.lesson', import.meta.url), 'utf8');

test('a version 4 lesson opens whole', () => {
  const [first, second] = parseLesson(FIXTURE).stops;
  const plain = DEFAULT_RUN_SETTINGS;
  expect(first.setup.settings).toStrictEqual({ ...plain, ocaml: '5.3', schedule: 7 });
  expect(first.compare).toStrictEqual([
    { title: 'OCaml 4.14', settings: { ...plain, schedule: 7 } },
    { title: 'Schedule 0', settings: { ...plain, ocaml: '5.3' } },
    {
      title: 'Small',
      settings: { ...plain, schedule: 7, collector: 'copying', runParameters: 'h=512' },
    },
  ]);
  expect(second.setup.settings).toStrictEqual(plain);
});

test.each([
  ['ocaml: 5.3', 'ocaml: 5', /release is 4\.14 or 5\.3, not “5”/],
  ['schedule: 7', 'schedule: -1', /number from 0 to 4294967295, not “-1”/],
  ['compare: schedule=0', 'compare: schedule=4294967296', /number from 0 to/],
  ['"OCaml 4.14" has', '"OCaml 4.14" at start has', /takes no “at”/],
  ['lesson: 4', 'lesson: 3', /“ocaml” needs “camlscope-lesson: 4”/],
])('%s cannot become %s', (right, wrong, message) => {
  expect(() => parseLesson(FIXTURE.replace(right, wrong))).toThrow(message);
});
