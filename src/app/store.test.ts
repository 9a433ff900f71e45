import { beforeEach, describe, expect, it, vi } from 'vitest';
import { replayOf } from '../replay/testing';
import { openCompare } from './compare';
import { Company } from './comparing/company';
import { usePage } from './page';
import { createRunStore } from './store';

const SOURCE = `let keep = ref []
let () =
  for i = 1 to 40 do
    keep := i :: !keep
  done;
  print_endline "done"
`;

/** A store whose worker is a real replay in this thread, with a record of the steps asked for. */
async function started(opening = {}) {
  const asked = [];
  let replay;
  let listener;
  const own = {
    async start({ program, settings, interventions }) {
      replay = await replayOf(program.text, settings, interventions);
      return { started: true, diagnostics: [] };
    },
    compilation: async () => null,
    join: async () => {},
    async setInterventions(interventions) {
      await replay.setInterventions(interventions);
      return replay.waitFor('end');
    },
    snapshot(step, view) {
      asked.push(step);
      return replay.snapshot(step, view);
    },
  };
  const api = new Proxy(own, {
    get: (_, name) => own[name] ?? (async (...args) => replay[name](...args)),
  });
  const store = createRunStore({}, (given) => ((listener = given), { api, dispose() {} }));
  expect(await store.actions.open({ source: SOURCE, ...opening })).toBe(true);
  const paused = () => vi.waitFor(() => expect(store.getState().playing).toBe(false), 30_000);
  const { actions, arrived } = store;
  return { store, actions, arrived, state: store.getState, asked, listener, paused };
}

beforeEach(() => usePage.setState({ notices: [] }));

describe('the playhead', () => {
  it('never queues steps', async () => {
    const { actions, state, asked } = await started();
    await Promise.all(Array.from({ length: 30 }, () => actions.stepBy('forward')));
    expect(asked).toEqual([0, 30]);
    expect(state().snapshot.step).toBe(30);
  });

  it('fetches the next step ahead, and does not ask for it again', async () => {
    const { actions, state, asked } = await started({ step: 9 });
    await actions.stepBy('backward');
    await vi.waitFor(() => expect(asked).toEqual([9, 8, 7]), 5000);
    await actions.stepBy('backward');
    expect(state().snapshot.step).toBe(7);
    expect(asked).toEqual([9, 8, 7]);
  });

  it('shows no step that it fetched for an earlier run', async () => {
    const { actions, state, asked } = await started({ step: 9 });
    await actions.stepBy('forward');
    await vi.waitFor(() => expect(asked).toContain(11), 5000);
    await actions.open({ source: 'let () = for _ = 1 to 9 do Gc.minor () done', step: 11 });
    expect(state().snapshot.roots.flatMap(({ roots }) => roots)).not.toContainEqual(
      expect.objectContaining({ name: 'keep' }),
    );
  });

  it('holds questions back while the user scrubs through a large heap', async () => {
    const source = 'let a = Array.init 30_000 ref\nlet () = Gc.full_major ()';
    const { actions, state, arrived } = await started({ source, settings: { scale: 'real' } });
    await actions.seek(Infinity);
    const last = state().step;
    const stepAtArrival = arrived().then(() => state().snapshot.step);
    await actions.seek(last - 20_000);
    expect(await stepAtArrival).toBe(last - 20_000);
    expect(state().motionMs).toBe(0);
  });

  it('keeps the previous step and the direction through a change of selection', async () => {
    const { actions, state } = await started({ step: 9 });
    await actions.stepBy('backward');
    actions.select(1);
    await vi.waitFor(() => expect(state().snapshot.selection?.id).toBe(1), 5000);
    expect([state().previous.step, state().snapshot.step]).toEqual([9, 8]);
    expect(state().direction).toBe('backward');
  });

  it('stays within the run, and forgets it when another starts', async () => {
    const { actions, state } = await started();
    await actions.stepBy('backward');
    expect(state().step).toBe(0);
    await actions.seek(Infinity);
    expect(state().snapshot.output.pieces).toEqual([{ stream: 'stdout', text: 'done\n' }]);
    actions.select(1);
    await actions.run();
    expect(state()).toMatchObject({ step: 0, previous: null, selection: null });
  });
});

describe('playing', () => {
  it('stops at the end, and then starts from the beginning', async () => {
    const { actions, state, paused } = await started();
    actions.setSpeed(1e7);
    actions.play();
    await paused();
    expect(state().snapshot.event.kind).toBe('end');
    actions.play();
    expect(state().step).toBe(0);
    await paused();
  });

  it('does not jump over a breakpoint at any speed', async () => {
    const { actions, state, paused } = await started();
    const first = await actions.goTo([{ events: ['promote'] }]);
    await actions.seek(0);
    actions.setSpeed(1e7);
    actions.setBreakpoints({ events: ['promote'] });
    actions.play();
    await paused();
    expect(state().snapshot).toMatchObject({ step: first, event: { kind: 'promote' } });
  });

  it('says so when no breakpoint is ahead', async () => {
    const { actions, state } = await started({ step: 5 });
    actions.setBreakpoints({ events: ['compactStart'] });
    await actions.goToBreakpoint('forward');
    expect(state().step).toBe(5);
    expect(usePage.getState().notices[0].text).toBe('No breakpoint is reached after this step.');
  });
});

it('goes to an intervention, and has the old run back when it is removed', async () => {
  const { actions, state } = await started({ step: 10 });
  const { lastStep, programEnd } = state().progress;
  await actions.intervene({ kind: 'compact' });
  expect(state().snapshot.event.kind).toBe('request');
  await actions.seek(Infinity);
  expect(state().snapshot.stat.compactions).toBe(1);
  await actions.removeIntervention(state().interventions[0]);
  expect(state().progress.lastStep).toBe(lastStep);
  expect(state().snapshot).toMatchObject({ step: programEnd, stat: { compactions: 0 } });
});

it('brings the run back once when the worker dies, but not again and again', async () => {
  const interventions = [{ step: 3, action: { kind: 'minor' } }];
  const { actions, state, listener } = await started({ step: 12, selection: 2, interventions });
  const { snapshot } = state();
  actions.setSource('half an edit');
  listener.died('crash');
  await vi.waitFor(() => expect(state().snapshot).toEqual(snapshot), 60_000);
  listener.died('crash');
  expect(state()).toMatchObject({ snapshot: null, status: 'idle', source: 'half an edit' });
  expect(usePage.getState().notices[0].text).toContain('press Run to try again');
});

describe('the library’s work at exit', () => {
  it('is folded for End, stepping and Play', async () => {
    const { actions, state, paused } = await started();
    const { programEnd, lastStep } = state().progress;
    expect(programEnd).toBeLessThan(lastStep);
    await actions.seek(Infinity);
    for (const grain of ['block', 'line', 'phase', 'minor', 'cycle']) {
      await actions.stepBy('forward', grain);
      expect(state()).toMatchObject({ step: programEnd, isExitOpen: false });
    }
    await actions.seek(programEnd - 3);
    actions.setSpeed(1000);
    actions.play();
    await paused();
    expect(state()).toMatchObject({ step: programEnd, isExitOpen: false });
    await vi.waitFor(() => expect(state().timeline.to).toBe(programEnd), 5000);
  });

  it('opens for a step inside it, and closes on the program’s end', async () => {
    const { programEnd, lastStep } = (await started()).state().progress;
    const { actions, state } = await started({ step: programEnd + 2 });
    expect(state()).toMatchObject({ isExitOpen: true, snapshot: { step: programEnd + 2 } });
    await actions.seek(Infinity);
    expect(state().step).toBe(lastStep);
    await actions.setExitOpen(false);
    expect(state()).toMatchObject({ isExitOpen: false, snapshot: { step: programEnd } });
    await actions.goTo([{ events: ['allocate'] }]);
    expect(state().isExitOpen).toBe(true);
    expect(usePage.getState().notices).toEqual([]);
  });

  it('is folded or open in both runs of a comparison', async () => {
    const [first, second] = [await started(), await started()];
    openCompare([{ settings: { ...first.state().settings, runParameters: 's=128' } }]);
    const company = new Company(first.store, () => second.store);
    const arrives = (end, isExitOpen) =>
      vi.waitFor(() => {
        const { loaded, progress } = second.state();
        expect(loaded.settings.runParameters).toBe('s=128');
        expect(second.state()).toMatchObject({ step: progress[end], isExitOpen });
      }, 20_000);
    await first.actions.seek(Infinity);
    await arrives('programEnd', false);
    await first.actions.seek(first.state().progress.lastStep);
    await arrives('lastStep', true);
    await first.actions.setExitOpen(false);
    await arrives('programEnd', false);
    company.disband();
  });

  it('says so if a stored step is in an exit that no longer collects', async () => {
    const source = 'let () = Gc.finalise ignore (ref 1)';
    const { programEnd } = (await started({ source })).state().progress;
    await started({ source, step: programEnd });
    expect(usePage.getState().notices).toEqual([]);
    await started({ source, step: programEnd + 3 });
    expect(usePage.getState().notices[0].text).toContain('may have shown another moment');
  });

  it('opens at the nearest step, with a note, if a stored one is gone', async () => {
    const { state } = await started({ step: 99_999 });
    expect(state().snapshot.step).toBe(state().progress.lastStep);
    expect(usePage.getState().notices[0].text).toContain('no longer has a step 99,999');
  });
});

describe('between steps', () => {
  const source = 'let rec down n = if n > 0 then down (n - 1)\nlet () = down 2';
  const place = ({ snapshot }) => [snapshot.step, snapshot.waypoint?.kind];

  it('plays by call through every call, and stops at the end', async () => {
    const { store, actions, state, paused } = await started({ source });
    const shown = new Set();
    store.subscribe(({ snapshot }) => snapshot.waypoint && shown.add(snapshot.waypoint.offset));
    actions.setGrain('call');
    actions.setSpeed(1000);
    actions.play();
    await paused();
    // One call, two tail calls and a return.
    expect(shown.size).toBe(4);
    expect(place(state())).toEqual([state().progress.programEnd, undefined]);
  });

  it('steps back by block to the step before, and a seek leaves the waypoint', async () => {
    const { actions, state } = await started({ source: `${source}\nlet r = ref 0` });
    await actions.stepBy('forward', 'call');
    expect(place(state())).toEqual([1, 'call']);
    await actions.stepBy('backward', 'block');
    expect(place(state())).toEqual([1, undefined]);
    await actions.stepBy('forward', 'call');
    await actions.seek(1);
    expect(place(state())).toEqual([1, undefined]);
  });
});
