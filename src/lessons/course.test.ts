import { describe, expect, test } from 'vitest';
import { replayOf } from '../replay/testing';
import { tryCompile } from '../toolchain/testing';
import { entryFor } from '../views/glossary/entries';
import { COURSE } from './catalogue';
import { inlinesOf, leavesOf, wordsOf } from './format';
import { LessonReader } from './reading/reader';

/** What the editor's pane shows without scrolling sideways. */
const EDITOR_COLUMNS = 44;

test('the course has lessons 1 to 18, each with an id of its own', () => {
  expect(COURSE.map(({ number }) => number)).toEqual(Array.from({ length: 18 }, (_, i) => i + 1));
  expect(new Set(COURSE.map(({ id }) => id)).size).toBe(18);
});

describe.each(COURSE)('lesson $number', ({ lesson }) => {
  const { stops } = lesson;

  test('the run bears out every stop, claim and prediction', async () => {
    const problems = [];
    for (const setup of new Set(stops.map((stop) => stop.setup))) {
      const replay = await replayOf(setup.source, setup.settings);
      const reader = new LessonReader(lesson, replay);
      for (const [index, stop] of stops.entries()) {
        if (stop.setup !== setup) continue;
        const complain = (text) => problems.push(`${stop.title}: ${text}`);
        const scene = await reader.scene(index).catch((error) => void complain(error.message));
        if (!scene) break;
        scene.faults.forEach(complain);
        if (scene.rightChoices.length > 1) complain(`choices ${scene.rightChoices} are all right`);
        if (stop.prediction?.kind !== 'click') continue;
        const { right, wrong } = await reader.candidates(index);
        if (right.length !== 1 || wrong.length === 0) {
          complain(`${right.length} blocks are right and ${wrong.length} wrong`);
        }
      }
      replay.dispose();
    }
    expect(problems).toEqual([]);
  });

  test('it asks for a prediction, checks each stop, and ends with an experiment', () => {
    expect(stops.some(({ prediction }) => prediction)).toBe(true);
    expect(stops.at(-1).result).not.toBeNull();
    const unchecked = stops.filter(
      ({ checks, realChecks, prediction }) => !prediction && !checks[0] && !realChecks[0],
    );
    expect(unchecked.map(({ title }) => title)).toEqual([]);
  });

  test('it is short, its programs fit the editor, and its terms are in the glossary', () => {
    for (const stop of stops) {
      const text = leavesOf(inlinesOf(stop.text)).map((part) => part.text);
      expect(text.join('').length, stop.title).toBeLessThanOrEqual(260);
      const lines = (stop.result ? stop.base : stop.setup).source.split('\n');
      expect(lines.filter((line) => line.length > EDITOR_COLUMNS)).toEqual([]);
      const terms = leavesOf(wordsOf(stop)).flatMap((part) => part.term ?? []);
      expect(terms.filter((term) => !entryFor(term))).toEqual([]);
    }
  });

  test('its programs compile without a warning', () => {
    for (const source of new Set(stops.map(({ base }) => base.source))) {
      expect(tryCompile(source).diagnostics).toEqual([]);
    }
  });
});
