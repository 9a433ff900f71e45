/** Version 3 of the format, whose words are those of the collector that a stop runs under. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { choiceOf, COLLECTORS } from '../collectors/choice';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { parseLesson } from './format';
import { vocabularyOf } from './format/vocabulary';
import { lessonWordsOf } from './reading/collector-words';
import { LessonReader } from './reading/reader';

const FIXTURE = readFileSync(new URL('fixtures/lesson-v3.lesson', import.meta.url), 'utf8');
const HEAD = FIXTURE.slice(0, FIXTURE.indexOf('## '));

async function sceneOf(text, index = 0) {
  const lesson = parseLesson(text);
  const { source, settings } = lesson.stops[index].setup;
  const replay = await replayOf(source, settings);
  return new LessonReader(lesson, replay).scene(index).finally(() => replay.dispose());
}

test('a version 3 lesson opens whole', () => {
  const [first, second] = parseLesson(FIXTURE).stops;
  const usual = { scale: 'classroom', nakedPointers: true, stdin: '', runParameters: 'h=256' };
  expect(first.setup.settings).toEqual({ ...usual, collector: 'mark-sweep' });
  expect(first.subjects[1]).toEqual({ kind: 'space', title: 'heap' });
  expect(second.setup.settings).toEqual({ ...usual, collector: 'reference-counting' });
  expect(second.compare).toEqual([
    { title: 'OCaml 4.14', settings: usual },
    {
      title: 'No barrier',
      settings: {
        ...usual,
        runParameters: 'h=512',
        collector: 'mark-sweep',
        collectorSettings: { marking: 'none' },
      },
    },
  ]);
});

test('its runs bear it out, fill in its figures, and give its reasons', async () => {
  const first = await sceneOf(FIXTURE);
  expect(first).toMatchObject({ faults: [], rightChoices: [1], panel: 'Work list' });
  expect([...first.figures.values()].map(plainText)).toEqual(['1']);
  expect(plainText(first.reasons[0])).toMatch(/^ref 2 is gone .*: nothing leads to it\.$/);
  expect((await sceneOf(FIXTURE, 1)).faults).toEqual([]);
});

test.each([
  ['at: promote', /Expected an event \(.*sweepFree.*\), but found “promote”/],
  ['at: allocate in clean', 'one of idle, mark, sweep'],
  ['check: young_words = 0', 'found “young_words”'],
  ['panel: Remembered set', 'It must be one of: Work list'],
  ['subject: chart Promotion rate', 'is not a chart'],
])('under mark-sweep, “%s” is refused', (entry, message) => {
  expect(() => parseLesson(`${HEAD}## A\n${entry}`)).toThrow(message);
  expect(parseLesson(`${HEAD}## A\ncollector: ocaml\n${entry}`).stops).toHaveLength(1);
});

test('a space, a list or a cursor that the run lacks is a fault that lists those it has', async () => {
  const checks = 'check: length of "Queue" = 0\ncheck: cursor of "scan" = 0';
  const { faults } = await sceneOf(`${HEAD}## A\nat: request\nsubject: minor heap\n${checks}`);
  expect(faults).toEqual([
    expect.stringMatching(/no space “minor heap” here\. This step has: Heap/),
    expect.stringMatching(/no list “Queue” here\. This step has: .*Work list/),
    expect.stringContaining('no cursor “scan” here'),
  ]);
});

test('no reason promises that a leaked cycle will be freed', async () => {
  const program =
    'type t = { mutable next : t list }\nlet ring () =\n  let a = { next = [] } in\n  a.next <- [a]\nlet () = ring (); Gc.full_major ()';
  const choices = ['=', '<>'].map((sign) => `choice: A => state of {line 3} at end ${sign} gone`);
  const head = 'camlscope-lesson: 3\ntitle: T\ncollector: reference-counting';
  const scene = await sceneOf(
    [head, '```', program, '```', '## A', 'at: request', 'ask: ?', ...choices].join('\n'),
  );
  expect(scene.rightChoices).toEqual([1]);
  expect(plainText(scene.reasons[0])).toMatch(/no root leads to it, but the collector has not /);
});

test.each(COLLECTORS)(
  '$title has a gauge for each measure, and words only for its events',
  async (about) => {
    const { lessons } = about;
    const { measures = {}, events = {} } = await lessonWordsOf(choiceOf(about));
    expect(Object.keys(measures)).toEqual(lessons?.measures ?? []);
    expect(vocabularyOf(choiceOf(about)).events).toEqual(
      expect.arrayContaining(Object.keys(events)),
    );
  },
);
