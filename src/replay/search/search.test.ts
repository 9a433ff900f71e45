import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import ocaml from '../../collectors/ocaml-4/about';
import { EVENT_KINDS } from '../../protocol';
import { allSnapshots, replayOf, startReplay, TOUR } from '../testing';

let replay, snapshots;
beforeAll(async () => {
  replay = startReplay(TOUR, {}, { checkpointFuel: 9 });
  snapshots = await allSnapshots(replay);
});

const anyStep = () => fc.integer({ min: 0, max: snapshots.length - 1 });
const anyDirection = fc.constantFrom('forward', 'backward');

/** The steps that a search would pass, in its order. */
const candidates = (from, direction) =>
  direction === 'forward'
    ? snapshots.slice(from + 1)
    : snapshots.slice(1, Math.max(from, 1)).reverse();

it('finds the step that looking at every snapshot finds', async () => {
  const filter = fc.record(
    {
      events: fc.subarray([...EVENT_KINDS, ...ocaml.eventKinds], { minLength: 8 }),
      activity: fc.constantFrom('program', ...ocaml.activities.map(({ key }) => key), 'finaliser'),
      phase: fc.constantFrom('idle', 'mark', 'clean', 'sweep'),
      line: fc.constantFrom(16, 17, 22, 27),
    },
    { requiredKeys: [] },
  );
  const meets = (snapshot, { events, activity, phase, line }) =>
    (events?.includes(snapshot.event.kind) ?? true) &&
    (activity ?? snapshot.activity) === snapshot.activity &&
    (phase ?? snapshot.phase) === snapshot.phase &&
    (line ?? snapshot.span?.line) === snapshot.span?.line;
  const filters = fc.array(filter, { minLength: 1, maxLength: 3 });
  const occurrence = fc.integer({ min: 1, max: 12 });
  await fc.assert(
    fc.asyncProperty(
      anyStep(),
      anyDirection,
      filters,
      occurrence,
      async (from, direction, filters, occurrence) => {
        const matches = candidates(from, direction).filter((s) => filters.some((f) => meets(s, f)));
        const found = await replay.find({ from, direction, filters, occurrence });
        expect(found).toBe(matches[occurrence - 1]?.step ?? null);
      },
    ),
    { seed: 5, numRuns: 80 },
  );
});

it('steps by each grain to the next boundary, or to the end of the run', async () => {
  const starts = (kind) => (snapshot) => snapshot.event.kind === kind;
  const changes = (read) => (snapshot) => read(snapshot) !== read(snapshots[snapshot.step - 1]);
  const isBoundary = {
    block: () => true,
    line: (s) => s.step === 1 || changes(({ span }) => span?.line)(s),
    phase: (s) =>
      changes(({ activity }) => activity)(s) || starts('minorStart')(s) || starts('sliceStart')(s),
    minor: starts('minorStart'),
    cycle: starts('cycleStart'),
  };
  const anyGrain = fc.constantFrom(...Object.keys(isBoundary));
  await fc.assert(
    fc.asyncProperty(anyStep(), anyGrain, anyDirection, async (from, grain, direction) => {
      const end = direction === 'forward' ? snapshots.length - 1 : 0;
      const expected = candidates(from, direction).find(isBoundary[grain])?.step ?? end;
      expect(await replay.stepBy(from, grain, direction)).toBe(expected);
    }),
    { seed: 6, numRuns: 80 },
  );
});

it('tells the life of a block from its birth to the step after which it is gone', async () => {
  const births = snapshots.filter(({ event }) => event.kind === 'allocate');
  const endings = new Set();
  for (const { step, event } of births.filter((_, index) => index % 7 === 0)) {
    const life = await replay.life(event.block);
    const named = snapshots.filter((snapshot) => snapshot.event.block === event.block);
    const lived = life.events.filter(({ kind }) => kind !== 'minorSurvivors');
    expect(life.events[0]).toEqual({ step, kind: 'allocate' });
    if (life.omitted === 0) {
      const alive = named.filter((snapshot) => snapshot.step <= (life.diedAt ?? Infinity));
      expect(lived.map((each) => each.step)).toEqual(alive.map((each) => each.step));
    }
    const status = async (at) =>
      (await replay.snapshot(at, { selection: event.block })).selection.status;
    expect(await status(step - 1)).toBe('unborn');
    expect(await status(life.diedAt ?? Infinity)).toBe('present');
    if (life.diedAt === null) continue;
    const ending = snapshots[life.diedAt].event.kind;
    const cleared = snapshots.find(
      (s) => s.step > life.diedAt && (ending === 'sweepFree' || s.event.kind === 'minorEnd'),
    );
    expect(await status(cleared.step)).toBe('gone');
    endings.add(ending);
  }
  expect([...endings].sort()).toEqual(['minorSurvivors', 'sweepFree']);
});

it('keeps searches and seeks apart when they overlap', async () => {
  const source =
    'let r = ref []\nlet () = for i = 1 to 60_000 do r := [i] done\nlet () = r := [0; List.length !r]';
  const long = startReplay(source, {}, { checkpointFuel: 1e9 });
  await long.waitFor('end');
  const search = { from: 0, direction: 'forward', filters: [{ line: 3 }] };
  const alone = await long.find(search);
  const searches = Promise.all([long.find(search), long.find(search)]);
  expect((await long.snapshot(77)).step).toBe(77);
  expect(await searches).toEqual([alone, alone]);

  const cancelled = long.find(search);
  await long.cancelSearches();
  expect(await cancelled).toBeNull();
});

it('stops once for each time that the program comes to a breakpoint', async () => {
  const source = [
    'let total = ref 0',
    'let () = for i = 1 to 3 do',
    '  ignore (Sys.opaque_identity (ref i));',
    '  if i > 0 then total := !total + i;',
    '  ignore (Sys.opaque_identity (List.init 2 succ, ref i))',
    'done',
  ].join('\n');
  const loop = startReplay(source, {}, { checkpointFuel: 1 });
  await loop.waitFor('end');
  for (const reachesLine of [3, 4, 5]) {
    const stops = [];
    for (let from = 0; from !== null;) {
      from = await loop.find({ from, direction: 'forward', filters: [{ reachesLine }] });
      if (from !== null) stops.push(from);
    }
    expect(stops).toHaveLength(3);
    const back = { from: stops[2], direction: 'backward', filters: [{ reachesLine }] };
    expect(await loop.find(back)).toBe(stops[1]);
  }
});

it('lines up two runs of one program by position', async () => {
  const source = 'let l = List.init 200 (fun i -> Some i)\nlet () = print_int (List.length l)';
  const small = await replayOf(source);
  const large = await replayOf(source, { control: { minorHeapSize: 256, allocationPolicy: 0 } });
  const [a, b] = [await small.progress(), await large.progress()];
  expect(a.lastStep).not.toBe(b.lastStep);
  expect(a.lastPosition).toBe(b.lastPosition);
  for (const position of [1, 90, 333]) {
    const here = await small.snapshot(await small.stepAtPosition(position));
    const there = await large.snapshot(await large.stepAtPosition(position));
    expect([here.position, there.position]).toEqual([position, position]);
    expect(there.event).toMatchObject({ kind: 'allocate', block: here.event.block });
  }
});
