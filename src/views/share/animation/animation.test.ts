import { decode, decodeFrames } from 'modern-gif';
import { describe, expect, test } from 'vitest';
import { stepOf } from '../../../protocol';
import { code, say } from '../../../protocol/sentence';
import { allSnapshots, replayOf } from '../../../replay/testing';
import { GifWriter } from './gif';
import { collectionAt, planFrames } from './plan';
import { layOutSentence } from './sentence-layout';
import { lengthText, readRange } from './words';

describe('the file', () => {
  const [width, height] = [40, 30];
  const WHITE = [255, 255, 255];
  function frameWith(dots: [x: number, y: number, colour: number[]][]) {
    const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
    for (const [x, y, colour] of dots) rgba.set(colour, 4 * (y * width + x));
    return rgba;
  }

  test('decodes to the frames and delays that it was given', async () => {
    const [amber, ink] = [
      [245, 184, 46],
      [27, 34, 48],
    ];
    const frames = [
      frameWith([[5, 5, amber]]),
      // Changes at opposite corners of their rectangle.
      frameWith([
        [39, 0, ink],
        [0, 29, amber],
      ]),
      frameWith([[0, 29, WHITE]]),
      frameWith([]),
    ];
    const delays = [100, 250, 1000, 6000];
    const writer = new GifWriter(width, height);
    for (const [index, frame] of frames.entries()) await writer.add(frame, delays[index]);
    const bytes = await writer.finish().arrayBuffer();

    expect(decode(bytes)).toMatchObject({ width, height, looped: true, loopCount: 0 });
    const decoded = decodeFrames(bytes);
    expect(decoded.map(({ delay }) => delay)).toEqual(delays);
    decoded.forEach(({ data }, index) => {
      const errors = [...data].map((value, at) => Math.abs(value - frames[index][at]));
      expect(Math.max(...errors), `frame ${index}`).toBeLessThanOrEqual(2);
    });
  });
});

describe('the frames', async () => {
  const run = await replayOf(`let xs = ref []
let () =
  for i = 1 to 3 do
    xs := i :: !xs;
    Gc.minor ()
  done
let last = [ List.length !xs ]`);
  const end = (await run.progress()).programEnd!;
  const snapshots = (await allSnapshots(run)).slice(0, end + 1);
  const starts = snapshots.filter(({ event }) => event.kind === 'minorStart').map((s) => s.step);
  const { signal } = new AbortController();
  const plan = (from: number, to: number, grain: string, most?: number) =>
    planFrames(run, { from, to }, grain, signal, most);

  test('by block, are every step until there are too many', async () => {
    expect(await plan(2, 6, 'block', 5)).toEqual({ moments: [2, 3, 4, 5, 6], isThinned: false });
    expect(await plan(2, 14, 'block', 5)).toEqual({ moments: [2, 5, 8, 11, 14], isThinned: true });
    expect(await plan(2, 7, 'block', 5)).toEqual({ moments: [2, 3, 5, 6, 7], isThinned: true });
  });

  test('by minor collection, are each one’s start and the ends of the range', async () => {
    expect(starts).toHaveLength(3);
    expect((await plan(0, end, 'minor')).moments).toEqual([0, ...starts, end]);
    expect((await plan(starts[0], starts[2], 'minor')).moments).toEqual(starts);
    const thinned = await plan(0, end, 'minor', 3);
    expect(thinned.isThinned).toBe(true);
    expect(thinned.moments).toEqual([0, starts.find((step) => step >= Math.round(end / 2)), end]);
  });

  test('by line, go round the loop three times and stay in the range', async () => {
    const { moments } = await plan(0, end, 'line');
    const lines = [];
    for (const moment of moments) lines.push((await run.snapshot(moment)).span?.line);
    expect(lines.join('')).toMatch(/(4+5+3*){3}7/);
    const early = (await plan(0, starts[1], 'line')).moments;
    expect(early.slice(0, -1).every((moment) => stepOf(moment) < starts[1])).toBe(true);
  });

  test('a collection runs from the program’s step before it to its own last', async () => {
    const at = (step: number) => collectionAt(run, step, end, ['minor']);
    const around = (start: number) => ({
      from: start - 1,
      to: snapshots.find(({ step, activity }) => step > start && activity === 'program')!.step - 1,
    });
    expect(await at(0)).toEqual({ which: 'next', ...around(starts[0]) });
    expect(await at(starts[1] + 1)).toEqual({ which: 'this', ...around(starts[1]) });
    expect(await at(end)).toEqual({ which: 'last', ...around(starts[2]) });
    expect(await collectionAt(run, 0, end, ['compact'])).toBeNull();
  });
});

test('a sentence wraps between words, shrinks to fit, and at last is cut short', () => {
  // Each character is a square.
  const layOut = (sentence, heightPx: number) => {
    const { sizePx, lines } = layOutSentence(
      sentence,
      { widthPx: 260, heightPx },
      ({ text }, size) => text.length * size,
    );
    return [sizePx, ...lines.map((line) => line.map(({ text }) => text).join(''))];
  };
  const sentence = say`It is at ${code('xs')}, and so lives on`;
  expect(layOut(sentence, 140)).toEqual([26, 'It is at ', 'xs, and ', 'so lives ', 'on']);
  expect(layOut(sentence, 90)).toEqual([22, 'It is at ', 'xs, and so ', 'lives on']);
  expect(layOut(sentence, 24)).toEqual([18, 'It is at xs…']);
});

test.each([
  [' 3', '1,200', { from: 3, to: 1200 }],
  ['', '5', '“From step” must be a whole number, 0 or more.'],
  ['0', '2.5', '“To step” must be a whole number, 0 or more.'],
  ['0', '1201', 'The last step is 1,200.'],
  ['5', '5', '“To step” must come after “From step”.'],
])('the range %j to %j', (from, to, read) => expect(readRange(from, to, 1200)).toEqual(read));

test('the length is in minutes and seconds', () => {
  expect(lengthText(2, 4000)).toBe('2 frames, which play for 4 seconds.');
  expect(lengthText(59, 61_000)).toBe('59 frames, which play for 1 minute 1 second.');
});
