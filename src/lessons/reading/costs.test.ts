import { expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { parseLesson } from '../format';
import { LessonReader } from './reader';

// 100 refs of 2 words: they fill a minor heap of 64 words three times, and never one of 4,096.
// The last of them dies with the program.
const SOURCE = 'let () = for i = 1 to 100 do ignore (Sys.opaque_identity (ref i)) done\n';
const lessonWith = (entries) =>
  parseLesson(`camlscope-lesson: 3\ntitle: T\n\`\`\`\n${SOURCE}\`\`\`\n## A\n${entries}\n`);

test('a cost is the stop’s own run’s, or that of the run named after “under”', async () => {
  const lesson = lessonWith(`compare: roomy => s=4096
check: allocated_words = 200
check: never_freed_words under "roomy" = 198
check: never_freed_words under ocaml - peak_used_words = 134
check: never_freed_words = 198`);
  const rivalRun = (settings) => replayOf(SOURCE, settings);
  const { faults } = await new LessonReader(lesson, await replayOf(SOURCE), rivalRun).scene(0);
  expect(faults).toEqual([expect.stringContaining('“never_freed_words = 198” does not hold')]);
});

test.each([
  [
    'check: pauses under copying = 1',
    /“copying” is not a run that this stop compares. It has: none/,
  ],
  [
    'compare: a => s=128\ncompare: b => s=256\ncheck: pauses under ocaml = 1',
    /more than one.*"a", "b"/,
  ],
  ['check: pauses at end = 1', /of the whole run/],
  ['view: charts\nsubject: chart Total work', /“Total work” is not a chart/],
])('%j is refused', (entries, message) => {
  expect(() => lessonWith(entries)).toThrow(message);
});
