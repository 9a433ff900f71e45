import { describe, expect, test } from 'vitest';
import { replayOf } from '../replay/testing';
import { tryCompile } from '../toolchain/testing';
import { plainText } from '../protocol';
import { COURSE } from './catalogue';
import { inlinesOf, leavesOf, wordsOf } from './format';
import { LessonReader } from './reading/reader';

/** What the editor's pane shows without wrapping. */
const EDITOR_COLUMNS = 43;
/** In characters, what the caption has room for. */
const ROOM = { stop: 280, prediction: 170, question: 60, choice: 20, reason: 170, result: 170 };
/** Stored progress is the index of a stop. */
const RELEASED_STOPS = [8, 7, 9, 7, 9, 6, 7, 7, 6, 6, 8, 7, 6, 6, 7, 8, 6, 7];

/** A figure is taken to be as wide as this. */
const FIGURE = { text: '1,000' };
const textOf = (inlines) =>
  plainText(leavesOf(inlines).map((part) => (part.kind === 'figure' ? FIGURE : part)));

test('the course has its released lessons with their stops, and each an id of its own', () => {
  const released = COURSE.slice(0, RELEASED_STOPS.length);
  expect(released.map(({ number }) => number)).toEqual(RELEASED_STOPS.map((_, index) => index + 1));
  expect(released.map(({ lesson }) => lesson.stops.length)).toEqual(RELEASED_STOPS);
  expect(new Set(COURSE.map(({ id }) => id)).size).toBe(COURSE.length);
  expect(new Set(COURSE.map(({ number }) => number)).size).toBe(COURSE.length);
});

/** Blocks that the text names, that are there, and that the stage is not told to show. */
async function unstaged(stop, { blocks, subjects, step }, replay) {
  const found = [];
  for (const { block } of leavesOf(wordsOf(stop)).filter((part) => part.block)) {
    const id = blocks.get(block.text);
    const isStaged = subjects.some((subject) => subject.id === id);
    if (!isStaged && (await replay.inspect(step, id))) found.push(`{${block.text}} is no subject`);
  }
  return found;
}

async function predictionProblems({ prediction }, index, scene, reader) {
  const problems = [];
  let reasons = scene.reasons.filter(Boolean);
  if (prediction.kind === 'click') {
    const { right, wrong } = await reader.candidates(index);
    if (right.length !== 1) problems.push(`${right.length} blocks are right`);
    const staged = scene.subjects.map(({ id }) => id);
    if (!staged.includes(right[0]) || !wrong.some((id) => staged.includes(id))) {
      problems.push('the subjects need the right block and a wrong one');
    }
    reasons = [];
    for (const id of wrong) reasons.push(await reader.reasonAgainst(index, id));
  } else if (reasons.length !== prediction.choices.length - 1) {
    problems.push(`choices ${scene.rightChoices} are right`);
  }
  const texts = reasons.map(plainText);
  if (new Set(texts).size < texts.length) problems.push(`answers share a reason: ${texts}`);
  const unfit = texts.filter((text) => text.length < 30 || text.length > ROOM.reason);
  return [...problems, ...unfit.map((text) => `${text.length} characters: ${text}`)];
}

/** Starts each run that a stop compares its own with, once. */
function rivalsOf({ source }) {
  const runs = new Map();
  return (settings) => {
    const key = JSON.stringify(settings);
    if (!runs.has(key)) runs.set(key, replayOf(source, settings));
    return runs.get(key);
  };
}

describe.each(COURSE)('lesson $number', ({ lesson }) => {
  const { stops } = lesson;

  test('the run bears out every stop, and each wrong answer has a reason of its own', async () => {
    const problems = [];
    for (const setup of new Set(stops.map((stop) => stop.setup))) {
      const replay = await replayOf(setup.source, setup.settings);
      const reader = new LessonReader(lesson, replay, rivalsOf(setup));
      for (const [index, stop] of stops.entries()) {
        if (stop.setup !== setup) continue;
        const complain = (text) => problems.push(`${stop.title}: ${text}`);
        const scene = await reader.scene(index).catch((error) => void complain(error.message));
        if (!scene) break;
        scene.faults.forEach(complain);
        (await unstaged(stop, scene, replay)).forEach(complain);
        if (!stop.prediction) continue;
        (await predictionProblems(stop, index, scene, reader)).forEach(complain);
      }
      replay.dispose();
    }
    expect(problems).toEqual([]);
  });

  test('its experiment has its subjects on show before it is tried', async () => {
    const { unchanged, subjects } = stops.at(-1);
    const replay = await replayOf(unchanged.source, unchanged.settings);
    const staging = await new LessonReader(lesson, replay, rivalsOf(unchanged)).untried(
      stops.length - 1,
    );
    expect(staging).toMatchObject({ faults: [], subjects: { length: subjects.length } });
    expect(staging.step).toBeGreaterThan(0);
    replay.dispose();
  });

  test('its experiment waits under the collector that it asks about', () => {
    const { unchanged, setup } = stops.at(-1);
    expect(unchanged.settings.collector).toBe(setup.settings.collector);
    expect(unchanged.settings.collectorSettings).toEqual(setup.settings.collectorSettings);
    expect(unchanged).not.toEqual(setup);
  });

  test('each stop has a subject and a check, one predicts, and the last is an experiment', () => {
    expect(stops.some(({ prediction }) => prediction)).toBe(true);
    expect(stops.at(-1).result).not.toBeNull();
    const lacking = stops.filter(
      ({ subjects, checks, realChecks, prediction }) =>
        !subjects[0] || (!prediction && !checks[0] && !realChecks[0]),
    );
    expect(lacking.map(({ title }) => title)).toEqual([]);
  });

  test('no prediction is asked over the charts or the Inspector, which know what is to come', () => {
    const telling = stops.filter(
      ({ prediction, view, panel }) =>
        prediction &&
        (view === 'charts' || panel === 'Inspector' || (prediction.kind === 'click' && panel)),
    );
    expect(telling.map(({ title }) => title)).toEqual([]);
  });

  test('a figure in a reason is read from the run', () => {
    const conditions = stops.flatMap(
      ({ prediction }) => prediction?.choices ?? prediction?.conditions ?? [],
    );
    const written = conditions
      .flatMap(({ otherwise }) => otherwise ?? [])
      .filter(({ kind }) => kind === 'text');
    expect(written.filter(({ text }) => /\d/.test(text.replace(/line \d+/gi, '')))).toEqual([]);
  });

  test('its words fit the caption, and its programs the editor', () => {
    const over = [];
    const fit = (text, room) => text.length > room && over.push(`${text.length}: ${text}`);
    for (const stop of stops) {
      const { title, text, prediction, result } = stop;
      fit(`${title}. ${textOf(inlinesOf(text))}`, prediction ? ROOM.prediction : ROOM.stop);
      fit(textOf(prediction?.question ?? []), ROOM.question);
      for (const { content } of prediction?.choices ?? []) fit(textOf(content), ROOM.choice);
      fit(textOf(result ?? []), ROOM.result);
      const { source } = result ? stop.base : stop.setup;
      for (const line of source.split('\n')) fit(line, EDITOR_COLUMNS);
    }
    expect(over).toEqual([]);
  });

  test('it never says where on the page a thing is, which differs on a phone', () => {
    const places = /\b(on|at|to) the (left|right|top|bottom)\b|\b(above|below)\b/;
    expect(stops.map((stop) => textOf(wordsOf(stop))).filter((text) => places.test(text))).toEqual(
      [],
    );
  });

  test('its programs compile without a warning', () => {
    const programs = stops.map(({ base, setup }) =>
      JSON.stringify([base.source, setup.settings.ocaml]),
    );
    for (const [source, ocaml] of [...new Set(programs)].map((each) => JSON.parse(each))) {
      expect(tryCompile(source, { ocaml: ocaml ?? undefined }).diagnostics).toEqual([]);
    }
  });
});
