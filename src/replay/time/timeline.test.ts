import { expect, it } from 'vitest';
import { allSnapshots, replayOf, TOUR } from '../testing';

const UNSEEN = { startWord: 0, endWord: 0 };

const activityAt = ({ bands }, step) =>
  bands.find(({ from, to }) => from <= step && step < to)?.activity;

it('agrees with every snapshot of a short run', async () => {
  const replay = await replayOf(TOUR);
  const snapshots = await allSnapshots(replay, { viewports: { major: UNSEEN, minor: UNSEEN } });
  const timeline = await replay.timeline({ resolution: snapshots.length });
  expect(timeline.stepsPerSample).toBe(1);
  expect(snapshots.map(({ step }) => activityAt(timeline, step))).toEqual(
    snapshots.map((s) => s.activity),
  );
  expect([...timeline.series.heapWords]).toEqual(snapshots.map(({ stat }) => stat.heap_words));
  const stepsOf = (kind) =>
    snapshots.filter(({ event }) => event.kind === kind).map(({ step }) => step);
  const marked = (kind) =>
    timeline.marks.filter((mark) => mark.kind === kind).map(({ step }) => step);
  expect(marked('alarm')).toEqual(stepsOf('alarmRing'));
  expect(marked('cycle')).toEqual(stepsOf('cycleStart'));

  const { liveWords } = timeline.series;
  const frees = ({ event }) => ['sweepFree', 'sweepMerge', 'compactMove'].includes(event.kind);
  const rises = snapshots.filter(frees).filter(({ step }) => liveWords[step] > liveWords[step - 1]);
  expect(rises.map(({ step }) => step)).toEqual([]);

  const minors = timeline.pauses.filter(({ activity }) => activity === 'minor');
  expect(minors.map(({ step }) => step)).toEqual(stepsOf('minorStart'));
  const promoted = minors.reduce((total, { workWords }) => total + workWords, 0);
  expect(promoted).toBe(snapshots.at(-1).stat.promoted_words - snapshots[0].stat.promoted_words);
});

it('stays small for a long run, loses no mark, and zooms in to single steps', async () => {
  const replay = await replayOf('let r = ref []\nlet () = for i = 1 to 60_000 do r := [i; i] done');
  const { lastStep } = await replay.progress();
  const whole = await replay.timeline({ resolution: 200 });
  expect(whole.series.step.length).toBeLessThanOrEqual(202);
  expect(whole.series.step.at(-1)).toBe(lastStep);
  expect([whole.bands[0].from, whole.bands.at(-1).to]).toEqual([0, lastStep + 1]);
  const cycles = whole.marks
    .filter(({ kind }) => kind === 'cycle')
    .reduce((n, { count }) => n + count, 0);
  expect(cycles).toBe((await replay.snapshot(lastStep)).cycle);

  for (const from of [0, 1, 100_003]) {
    const close = await replay.timeline({ from, to: from + 60 });
    expect(close.stepsPerSample).toBe(1);
    for (let step = from; step <= from + 60; step += 3) {
      expect(activityAt(close, step)).toBe((await replay.snapshot(step)).activity);
    }
  }
});

it('exports one trace event for the start of each minor collection', async () => {
  const replay = await replayOf(TOUR);
  const { traceEvents } = JSON.parse(await replay.traceEvents());
  const minors = traceEvents.filter(({ name, ph }) => name === 'minor' && ph === 'B');
  expect(minors).toHaveLength((await replay.snapshot(Infinity)).stat.minor_collections);
});

it('gives the program its own steps after a slice that only starts a cycle', async () => {
  const replay = await replayOf(`
    let () = Gc.full_major (); ignore (Gc.major_slice 0)
    let () = print_endline "x"; ignore (Sys.opaque_identity (Array.make 500 0))`);
  const find = (from, kind) =>
    replay.find({ from, direction: 'forward', filters: [{ events: [kind] }] });
  const output = await replay.snapshot(await find(0, 'output'));
  expect(output).toMatchObject({ phase: 'mark', activity: 'program' });
  for (const kind of ['heapGrow', 'fitChosen']) {
    expect((await replay.snapshot(await find(output.step, kind))).activity).toBe('program');
  }
});
