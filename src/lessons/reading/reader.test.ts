import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { parseLesson } from '../format';
import { LessonReader } from './reader';

const FIXTURE = readFileSync(new URL('../fixtures/lesson-v1.lesson', import.meta.url), 'utf8');
const HEAD = FIXTURE.slice(0, FIXTURE.indexOf('## '));
const lesson = parseLesson(FIXTURE);
const replay = await replayOf(lesson.stops[0].setup.source, lesson.stops[0].setup.settings);
afterAll(() => replay.dispose());

const sceneOf = (stop) => new LessonReader(parseLesson(`${HEAD}## A\n${stop}`), replay).scene(0);

test('the version 1 fixture is true of its run', async () => {
  const reader = new LessonReader(lesson, replay);
  const first = await reader.scene(0);
  expect(first.faults).toEqual([]);
  expect((await replay.snapshot(first.step)).event.kind).toBe('minorStart');
  expect((await replay.inspect(first.step, first.blocks.get('keep.1'))).block.label).toBe(
    '6 :: []',
  );
  expect((await reader.candidates(0)).right).toEqual([first.blocks.get('line 3')]);
  expect(await reader.isRightBlock(0, first.blocks.get('keep'))).toBe(false);
  expect(await reader.scene(1)).toMatchObject({ faults: [], rightChoices: [0] });
});

test.each([
  ['size of {keep} = 3', 'It compares 2 with 3.'],
  ['size of {keep} <> 2', 'It compares 2 with 2.'],
  ['size of {keep} < 2', 'It compares 2 with 2.'],
  ['size of {keep} - 1 >= 2', 'It compares 1 with 2.'],
  ['output at end lacks "5"', 'It compares "5\\n" with "5".'],
  ['output has "5"', 'It compares "" with "5".'],
  ['count of promote = 2', 'It compares 0 with 2.'],
  ['state of {line 3} at minorEnd = young', 'It compares "gone" with "young".'],
  ['size of {line 3} at minorEnd <> 7', 'It compares nothing with 7.'],
  ['{keep} = {keep.1}', 'It compares "block'],
  ['size of {keep.0} = 1', 'There is no block {keep.0} here.'],
  ['queued at compactStart = 0', 'This run never comes to “compactStart”.'],
])('the false claim %s is caught', async (fact, reason) => {
  const { faults } = await sceneOf(`at: minorStart\ncheck: ${fact}`);
  expect(faults).toEqual([expect.stringContaining(reason)]);
});

test('a missing block, a prediction with no answer and a missing event are each named', async () => {
  expect((await sceneOf('See {nobody}.')).faults).toEqual(['There is no block {nobody} here.']);
  const hopeless = 'ask: ?\nchoice: A => queued = 1\nchoice: B => queued = 2';
  expect((await sceneOf(hopeless)).faults).toEqual(['None of the choices is right.']);
  await expect(sceneOf('at: alarmRing')).rejects.toThrow('never comes to “alarmRing”');
});

test("the manual's example is true of its runs", async () => {
  const manual = readFileSync(new URL('../../../docs/teaching.md', import.meta.url), 'utf8');
  const example = parseLesson(/````text\n(.*?)````/s.exec(manual)[1]);
  expect(example.stops).toHaveLength(2);
  for (const [index, { setup }] of example.stops.entries()) {
    const run = await replayOf(setup.source, setup.settings);
    const reader = new LessonReader(example, run);
    expect((await reader.scene(index)).faults).toEqual([]);
    expect((await reader.candidates(index)).right).toHaveLength(index === 0 ? 1 : 0);
    run.dispose();
  }
});
