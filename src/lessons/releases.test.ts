import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { replayOf } from '../replay/testing';
import { parseLesson } from './format';
import { LessonReader } from './reading/reader';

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

test('a lesson reads who runs and who waits, and what another schedule prints', async () => {
  const lesson = parseLesson(
    `camlscope-lesson: 4
title: T
ocaml: 5.3
~~~
let lock = Mutex.create ()
let () = Mutex.lock lock
let other = Domain.spawn (fun () -> Mutex.lock lock; print_endline "in")
let () = for _ = 1 to 2000 do Domain.cpu_relax () done; Mutex.unlock lock; Domain.join other
~~~
## A
at: threadWait by 1
compare: schedule=5
check: threads = 2
check: waiting_threads = 1
check: thread at output = "domain 1"
check: count of output by 0 at end = 0
check: output under "Schedule 5" has "in"
check: count of output by 1 at end = 0`.replaceAll('~', '`'),
  );
  const { source, settings } = lesson.stops[0].setup;
  const reader = new LessonReader(lesson, await replayOf(source, settings), (rival) =>
    replayOf(source, rival),
  );
  expect((await reader.scene(0)).faults).toEqual([
    '“count of output by 1 at end = 0” does not hold. It compares 1 with 0.',
  ]);
});
