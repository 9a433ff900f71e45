import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { parseLesson } from '../format';
import { vocabularyOf } from '../format/vocabulary';
import { LessonReader } from './reader';

const PROGRAM = `type cup = Tea of int
let order n = Tea n
let mine = order 1
let () = ignore (order 2)
let tray = (mine, order 3)
let () = Gc.minor ()
`;
const replay = await replayOf(PROGRAM);
afterAll(() => replay.dispose());

function readerOf(stops, version = 1) {
  const head = `camlscope-lesson: ${version}\ntitle: T\n\`\`\`\n${PROGRAM}\`\`\`\n`;
  return new LessonReader(parseLesson(`${head}## A\n${stops}`), replay);
}
const names = ({ subjects }) => subjects.map(({ name, area, title }) => name ?? area ?? title);
const DIES = 'ask: Which?\nclick: state of {it} at minorEnd = gone';

test.each([
  ['at: minorStart\nselect: {tray}\nspotlight: {Tea 2}\n\n{Tea 3}', ['tray', 'Tea 2', 'Tea 3']],
  ['at: minorStart\n\n{mine} is {Tea 1}', ['mine']],
  ['at: minorStart\n\n{Tea 1} is {mine}', ['Tea 1']],
  ['at: minorStart\n\n{the first cup|tray.0} and {the last|tray.1}', ['mine', 'Tea 3']],
  ['at: minorEnd\n\n{the lost cup|line 2 #3} and {tray}', ['tray']],
  ['at: allocate on line 2 then allocate then allocate', ['Tea 2']],
  ['at: minorStart', ['minor']],
  ['at: minorEnd', ['major']],
  ['at: minorEnd\n\n`live_words` and `tray`', ['major', 'live_words']],
  ['at: minorEnd\nview: charts\n\n{tray}', ['Major heap']],
  ['at: minorStart\n\n{order} {tray} {Tea 1} {Tea 2} {Tea 3}', ['order', 'tray', 'Tea 1', 'Tea 2']],
])('a version 1 stop %j is about %j', async (stop, expected) => {
  expect(names(await readerOf(stop).scene(0))).toEqual(expected);
});

test.each([
  ['select: {tray}\n\nThe inspector shows its size.', 'Inspector'],
  ['select: {tray}\n\nIt is a pair.', null],
  ['\nThe inspector has nothing selected.', null],
  ['\nSee `heap_words`.', 'Gc.stat'],
  ['\nSee the [[remembered set]].', 'Remembered set'],
  ['panel: Pacing\n\nSee `heap_words`.', 'Pacing'],
  [`\nSee the [[remembered set]].\n\n${DIES}`, null],
])('a version 1 stop %j brings out the panel %j', async (stop, panel) => {
  expect((await readerOf(`at: minorStart\n${stop}`).scene(0)).panel).toBe(panel);
});

test.each([
  ['', ['mine', 'Tea 2', 'Tea 3']],
  ['spotlight: {Tea 2}', ['mine', 'Tea 2', 'Tea 3']],
  ['spotlight: {tray} {Tea 2}', ['Tea 2', 'tray']],
])('with %j, the answer to a click is staged among wrong ones', async (entry, expected) => {
  expect(names(await readerOf(`at: minorStart\n${entry}\n${DIES}`).scene(0))).toEqual(expected);
});

test('an answer with no look-alike is staged as its area', async () => {
  const stop = 'at: minorStart\nselect: {tray}\nask: Which?\nclick: {it.0} = {mine}';
  expect(names(await readerOf(stop).scene(0))).toEqual(['minor']);
});

test.each([
  [`subject: {Tea 2}\n${DIES}`, 'The subject gives the answer away'],
  ['subject: variable nobody', 'There is no variable “nobody” here.'],
  ['subject: {nobody}', 'There is no block {nobody} here.'],
])('%j is a fault, and the stop still has a subject', async (stop, fault) => {
  const scene = await readerOf(`at: minorStart\n${stop}`, 2).scene(0);
  expect(scene.faults).toEqual([expect.stringContaining(fault)]);
  expect(names(scene)).not.toEqual(['Tea 2']);
  expect(scene.subjects).not.toHaveLength(0);
});

test.each([
  ['at: minorEnd', 'minorEnd'],
  ['at: minorEnd\nuntried: promote', 'promote'],
  ['at: compactEnd', 'minorStart'],
])('an experiment with %j waits at %s', async (entries, event) => {
  const stops = `at: minorStart\n## B\nchange: Gc.minor => Gc.compact\n${entries}\nresult: So.`;
  const { step, subjects } = await readerOf(stops, 2).untried(1);
  expect((await replay.snapshot(step)).event.kind).toBe(event);
  expect(subjects).not.toHaveLength(0);
});

test('the version 2 fixture is true of its run', async () => {
  const text = readFileSync(new URL('../fixtures/lesson-v2.lesson', import.meta.url), 'utf8');
  const lesson = parseLesson(text);
  const run = await replayOf(lesson.stops[0].setup.source, lesson.stops[0].setup.settings);
  const reader = new LessonReader(lesson, run);
  const scenes = [await reader.scene(0), await reader.scene(1), await reader.scene(2)];
  expect(scenes.flatMap(({ faults }) => faults)).toEqual([]);
  expect(scenes.map(names)).toEqual([
    ['keep', 'ref 5', 'n', 'minor'],
    ['promoted_words'],
    ['Promotion rate'],
  ]);
  expect(scenes[1].panel).toBe('Gc.stat');
  run.dispose();
});

test('each chart that a lesson can name is drawn under that title', () => {
  const sources = import.meta.glob(
    ['../../views/charts/*.{ts,tsx}', '../../collectors/*/details.ts', '!**/*.test.*'],
    {
      query: '?raw',
      import: 'default',
      eager: true,
    },
  );
  const text = Object.values(sources).join('');
  const [ofHeap, ...others] = vocabularyOf({}).charts;
  expect(ofHeap).toBe('Major heap');
  expect(others.filter((title) => !RegExp(`['"]${title}['"]`).test(text))).toEqual([]);
});
