import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runOcaml } from '../toolchain/testing';
import ocaml from '../collectors/ocaml-4/about';
import { EVENT_KINDS } from '../protocol';
import { allSnapshots, CORNERS, replayOf, startReplay, TOUR } from './testing';

const SETTINGS = [
  { name: 'best-fit', settings: {} },
  { name: 'next-fit', settings: { runParameters: 'a=0' } },
  {
    name: 'first-fit with no page table',
    settings: { runParameters: 'a=1', nakedPointers: false },
  },
];

describe.each(SETTINGS)('under $name', ({ settings }) => {
  it('shows the same state at a step, by whatever route it is reached', async () => {
    const interventions = [
      { step: 0, action: { kind: 'minor' } },
      { step: 150, action: { kind: 'major' } },
    ];
    // The reference only ever runs from step 0; the other restores checkpoints all over the run.
    const straight = startReplay(TOUR, settings, { interventions, checkpointFuel: 1e9 });
    const roaming = startReplay(TOUR, settings, { interventions, checkpointFuel: 7 });
    const { lastStep } = await straight.waitFor('end');
    expect((await roaming.waitFor('end')).lastStep).toBe(lastStep);
    expect(straight.pass.checkpoints.count).toBe(1);
    expect(roaming.pass.checkpoints.count).toBeGreaterThan(20);

    const step = fc.integer({ min: 0, max: lastStep });
    const id = fc.integer({
      min: straight.pass.tally.firstProgramId,
      max: straight.pass.tally.nextId,
    });
    await fc.assert(
      fc.asyncProperty(
        step,
        step,
        id,
        fc.boolean(),
        async (detour, target, selection, searches) => {
          if (searches) await roaming.stepBy(detour, 'line', 'backward');
          else await roaming.snapshot(detour);
          const view = { selection, showGarbage: true };
          deepStrictEqual(
            await roaming.snapshot(target, view),
            await straight.snapshot(target, view),
          );
        },
      ),
      { seed: 4, numRuns: 30 },
    );
  });
});

it('shows the rarer kinds of step alike by either route', async () => {
  const straight = startReplay(CORNERS, {}, { checkpointFuel: 1e9 });
  const roaming = startReplay(CORNERS, {}, { checkpointFuel: 40 });
  await Promise.all([straight.waitFor('end'), roaming.waitFor('end')]);
  const shown = [];
  for (const kind of [...EVENT_KINDS, ...ocaml.eventKinds]) {
    const search = { from: Infinity, direction: 'backward', filters: [{ events: [kind] }] };
    const step = await roaming.find(search);
    if (step === null) continue;
    const { event } = await roaming.snapshot(step);
    const view = { selection: event.block, showGarbage: true };
    deepStrictEqual(await roaming.snapshot(step, view), await straight.snapshot(step, view));
    shown.push(event.kind);
  }
  const rare = ['ephemeronKeep', 'memprofCall', 'markOverflow', 'markOutside', 'outsideFree'];
  expect(shown).toEqual(expect.arrayContaining([...rare, 'finaliserRelease', 'heapShrink']));
});

it.each(['classroom', 'real'])(
  'changes nothing that the program can see at %s scale',
  async (scale) => {
    const source = `${TOUR}\nlet () = Gc.print_stat stdout`;
    const replay = await replayOf(source, { scale });
    const { output, outcome } = await replay.snapshot(Infinity);
    const text = (stream) =>
      output.pieces.flatMap((piece) => (piece.stream === stream ? [piece.text] : [])).join('');
    const plain = runOcaml(source, { scale });
    expect(text('stdout')).toBe(plain.stdout);
    expect(text('stderr')).toBe(plain.stderr);
    expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
  },
);

it('shows the same steps when checkpoints have been thinned out', async () => {
  const full = startReplay(TOUR, {}, { checkpointFuel: 5 });
  await full.waitFor('end');
  const checkpointBudgetBytes = full.pass.checkpoints.sizeBytes / 8;
  const thin = startReplay(TOUR, {}, { checkpointFuel: 5, checkpointBudgetBytes });
  const { lastStep } = await thin.waitFor('end');
  expect(thin.pass.checkpoints.sizeBytes).toBeLessThanOrEqual(checkpointBudgetBytes);
  expect(thin.pass.checkpoints.count).toBeGreaterThan(2);
  expect(thin.pass.checkpoints.count).toBeLessThan(full.pass.checkpoints.count / 4);
  for (let step = lastStep; step >= 0; step -= 97) {
    deepStrictEqual(await thin.snapshot(step), await full.snapshot(step));
  }
});

describe('interventions', () => {
  const source = 'let keep = ref []\nlet () = for i = 1 to 24 do keep := i :: !keep done';

  it('leave the steps before them alone, and can be taken back', async () => {
    const replay = startReplay(source, {}, { checkpointFuel: 3 });
    const before = await allSnapshots(replay);
    await replay.setInterventions([{ step: 12, action: { kind: 'compact' } }]);
    const during = await allSnapshots(replay);
    deepStrictEqual(during.slice(0, 13), before.slice(0, 13));
    expect(before.at(-1).stat.compactions).toBe(0);
    expect(during.at(-1).stat.compactions).toBeGreaterThan(0);
    const marks = (await replay.timeline()).marks.filter(({ kind }) => kind === 'intervention');
    expect(marks.map(({ step }) => during[step].event.kind)).toEqual(['request']);

    await replay.setInterventions([]);
    deepStrictEqual(await allSnapshots(replay), before);
  });

  it('give the same run whether they are added later or given at the start', async () => {
    const interventions = [
      { step: 30, action: { kind: 'fullMajor' } },
      { step: 0, action: { kind: 'set', control: { spaceOverhead: 20, minorHeapSize: 128 } } },
    ];
    const later = startReplay(source, {}, { checkpointFuel: 3 });
    await later.waitFor('end');
    await later.setInterventions(interventions.slice(1));
    await later.setInterventions(interventions);
    const snapshots = await allSnapshots(later);
    deepStrictEqual(snapshots, await allSnapshots(await replayOf(source, {}, interventions)));
    expect(snapshots.at(-1).control).toMatchObject({ spaceOverhead: 20, minorHeapSize: 128 });
  });

  it('are refused, by name, if they make no sense', async () => {
    const replay = await replayOf(source);
    const set = (control) =>
      replay.setInterventions([{ step: 1, action: { kind: 'set', control } }]);
    await expect(set({ spaceOverhead: -1 })).rejects.toThrow(/spaceOverhead/);
    await expect(set({ colour: 1 })).rejects.toThrow(/colour/);
    await expect(
      replay.setInterventions([{ step: 0.5, action: { kind: 'minor' } }]),
    ).rejects.toThrow(/step/);
  });
});

describe('an endless program', () => {
  it('can be stopped, explored and continued', async () => {
    const replay = startReplay(
      'let r = ref []\nlet () = while true do r := [1; List.length !r] done',
    );
    await replay.waitFor(5000);
    const stopped = await replay.stop();
    expect(stopped.state).toBe('paused');
    const last = await replay.snapshot(stopped.lastStep);
    expect(last.step).toBe(stopped.lastStep);
    expect((await replay.progress()).lastStep).toBe(stopped.lastStep);

    await replay.resume();
    expect((await replay.waitFor(stopped.lastStep + 1)).lastStep).toBeGreaterThan(stopped.lastStep);
    await replay.snapshot(0);
    deepStrictEqual(await replay.snapshot(stopped.lastStep), last);
    replay.dispose();
  });

  it.each([
    ['does nothing', 'let () = while true do () done'],
    [
      'is in a finaliser',
      'let () = Gc.finalise (fun _ -> while true do () done) (ref 0); Gc.full_major ()',
    ],
  ])('pauses by itself if it %s', async (_, source) => {
    const replay = startReplay(source, {}, { allowanceMs: 50 });
    const progress = await replay.waitFor('end');
    expect(progress).toMatchObject({ state: 'paused', outcome: null });
    expect(progress.pauseReason).toMatch(/still running/);
    expect((await replay.snapshot(Infinity)).step).toBe(progress.lastStep);
  });
});
