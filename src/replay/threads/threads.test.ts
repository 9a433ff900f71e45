import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadCollector } from '../../collectors/load';
import { plainText } from '../../protocol';
import { allSnapshots, replayOf, startReplay } from '../testing';

const program = (name) => readFileSync(new URL(`testing/${name}.ml`, import.meta.url), 'utf8');
const printed = ({ output }) => output.pieces.map(({ text }) => text).join('');
const next = (replay, from, filter) =>
  replay.find({ from, direction: 'forward', filters: [filter] });

/** Goes over a run once, and shows the recorder at each step. */
function eachStep({ pass }, visit) {
  const { player } = pass;
  player.restore(pass.checkpoints.start);
  const watcher = { due: 1, visit: (event) => void visit(event, player.recorder) };
  while (player.run(1e6, watcher));
}

async function turnsOf(replay) {
  const { lanes } = await replay.lanes(0, Infinity);
  const starts = lanes.flatMap(({ stretches }) =>
    stretches.filter(({ state }) => state === 'ready'),
  );
  return [...new Set(starts.map(({ to }) => to))].sort((a, b) => a - b).slice(0, -1);
}

describe('with domains, threads and effects', () => {
  it('shows the same state by any route', async () => {
    const settings = { ocaml: '5.3', schedule: 2 };
    const collector = await loadCollector(settings);
    const start = (options) => startReplay(program('crowd'), settings, { collector, ...options });
    // One has its picks from the start and is never cut up. The other gets them afterwards.
    const roaming = start({ checkpointFuel: 6 });
    await roaming.waitFor('end');
    const turns = await turnsOf(roaming);
    const step = await next(roaming, turns[2], { events: ['threadSwitch'] });
    const { event } = await roaming.snapshot(step);
    const interventions = [
      { step, action: { kind: 'choose', thread: event.values[1] } },
      { step: step + 9, action: { kind: 'choose', thread: 0 } },
    ];
    await roaming.setInterventions(interventions);
    const straight = start({ checkpointFuel: 1e9, interventions });
    const { lastStep } = await straight.waitFor('end');
    expect((await roaming.waitFor('end')).lastStep).toBe(lastStep);
    expect(roaming.pass.checkpoints.count).toBeGreaterThan(20 * straight.pass.checkpoints.count);
    // Four threads each add 1 three times, under a lock.
    expect(printed(await roaming.snapshot(lastStep))).toBe('12');

    const anyStep = fc.integer({ min: 0, max: lastStep });
    const turn = fc.constantFrom(...(await turnsOf(straight)));
    const routes = fc.asyncProperty(anyStep, fc.oneof(anyStep, turn), async (detour, step) => {
      await roaming.stepBy(detour, 'line', 'backward');
      deepStrictEqual(await roaming.snapshot(step), await straight.snapshot(step));
      deepStrictEqual(await roaming.lanes(step, step + 30), await straight.lanes(step, step + 30));
    });
    await fc.assert(routes, { seed: 2, numRuns: 12 });
  });

  it('counts a step as a finaliser’s only in the thread that it has interrupted', async () => {
    const replay = await replayOf(program('crowd'), { ocaml: '5.3', schedule: 1 });
    const interrupted = new Set();
    let [stepsBeside, position] = [0, 0];
    eachStep(replay, (event, recorder) => {
      const { kind } = recorder.events.typeOf(event.kind);
      const { runningId } = recorder.rt.threads;
      if (kind === 'finaliserRun') interrupted.add(runningId);
      const isInside = interrupted.has(runningId);
      if (kind === 'allocate' || kind === 'threadSwitch') {
        expect(recorder.activity).toBe(isInside ? 'finaliser' : 'program');
        expect(recorder.runningFinaliser()?.runner.id).toBe(isInside ? runningId : undefined);
        expect(recorder.tally.position - position).toBe(Number(kind === 'allocate' && !isInside));
        if (!isInside && interrupted.size > 0) stepsBeside++;
      }
      if (kind === 'finaliserDone') interrupted.delete(runningId);
      position = recorder.tally.position;
    });
    expect(stepsBeside).toBeGreaterThan(0);
  });
});

describe('a race on a counter', () => {
  const settings = { ocaml: '5.3', schedule: 1, runParameters: 's=128' };

  it('tells of every change, turn by turn, and of the value that is yet to be stored', async () => {
    const snapshots = await allSnapshots(await replayOf(program('race'), settings));
    const story = snapshots.map(({ narration }) => plainText(narration)).join('\n');
    const changes = [...story.matchAll(/changed the ref count from (\d+) to (\d+)/g)];
    expect(changes.map(([, from]) => from)).toEqual([
      '0',
      ...changes.slice(0, -1).map(([, , to]) => to),
    ]);
    expect(changes.at(-1)[2]).toBe(printed(snapshots.at(-1)));
    const [, stored, held] =
      /preempted on line 4, about to store (\d+) over (\d+) in the ref count/.exec(story);
    expect(Number(stored)).toBe(Number(held) + 1);
  });

  it('has one lane at work at each step, and stops the others for a minor collection', async () => {
    const replay = await replayOf(program('race'), settings);
    const { lanes, barriers, to } = await replay.lanes(0, Infinity);
    expect(lanes.map(({ title, name }) => `${title} ${name}`)).toEqual([
      'domain 0 null',
      'domain 1 left',
      'domain 2 right',
    ]);
    const worked = lanes.flatMap(({ stretches }) =>
      stretches.filter(({ state }) => state === 'working'),
    );
    worked.sort((a, b) => a.from - b.from);
    expect([...worked.map(({ from }) => from), to + 1]).toEqual([0, ...worked.map((it) => it.to)]);
    const collection = await next(replay, 0, { events: ['minorStart'] });
    expect(barriers.some((it) => it.from <= collection && collection < it.to)).toBe(true);
    for (const { marks } of lanes.slice(1)) {
      expect(marks.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['start', 'end']));
    }
  });

  it('gives the next turn to the one that is picked, and takes the pick back', async () => {
    const replay = await replayOf(program('race'), settings);
    const step = await replay.find({
      from: Infinity,
      direction: 'backward',
      filters: [{ events: ['threadStart'] }],
    });
    const [before, lanes] = [await replay.snapshot(step), await replay.lanes(0, Infinity)];
    for (const thread of [1, 2]) {
      await replay.setInterventions([{ step, action: { kind: 'choose', thread } }]);
      const turn = await replay.snapshot(await next(replay, step, { events: ['threadSwitch'] }));
      expect(plainText(turn.narration)).toMatch(`You picked domain ${thread}, so it`);
      deepStrictEqual(await replay.snapshot(step), before);
    }
    await replay.setInterventions([]);
    deepStrictEqual(await replay.lanes(0, Infinity), lanes);
    await expect(
      replay.setInterventions([{ step, action: { kind: 'choose', thread: -1 } }]),
    ).rejects.toThrow(/thread to run next/);
  });
});

it('says who waits for whom in a deadlock, and on which lines', async () => {
  const replay = await replayOf(program('locks'));
  const { outcome, threads, finalisers } = await replay.snapshot(Infinity);
  expect(outcome.kind).toBe('deadlock');
  const waits = threads.threads.items.map(({ title, name, span, callback, note }) => [
    title,
    name,
    span.line,
    callback,
    plainText(note),
  ]);
  expect(waits).toEqual([
    ['the main thread', null, 14, null, 'waits for thread 1 to end'],
    ['thread 1', 'payer', 6, null, 'waits for the mutex till, which thread 2 holds'],
    [
      'thread 2',
      'count',
      8,
      null,
      'waits for the mutex in the lock field of savings, which thread 1 holds',
    ],
    ['thread 3', null, 9, 'finaliser', 'waits for the semaphore permit to be released'],
  ]);
  expect(finalisers.running.items.map(({ runner }) => runner)).toEqual(['thread 3']);
});

it('has neither a board nor a count of threads with only one', async () => {
  const replay = await replayOf('let m = Mutex.create ()\nlet () = Mutex.lock m');
  const snapshot = await replay.snapshot(await next(replay, 0, { events: ['lock'] }));
  expect(plainText(snapshot.narration)).toMatch('on line 2, locks the mutex m');
  expect(snapshot).not.toHaveProperty('threads');
  expect(await replay.progress()).not.toHaveProperty('threadCount');
});
