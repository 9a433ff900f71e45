import { describe, expect, it } from 'vitest';
import { BLOCK_STATES, BlockFlag, MAX_BLOCKS, stateAt, wordsInBin } from '../../protocol';
import { allSnapshots, replayOf, TOUR } from '../testing';

const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);
const next = (replay, kind, from = 0) =>
  replay.find({ from, direction: 'forward', filters: [{ events: [kind] }] });

function blocksOf({ heap }, areas = ['minor', 'major']) {
  return areas.flatMap((area) => {
    const { blocks } = heap.areas[area];
    return Array.from(blocks.id, (id, index) => ({
      id,
      place: { area, word: blocks.startWord[index] },
      words: blocks.words[index],
      state: stateAt(blocks, index),
      flags: blocks.flags[index],
      label: blocks.labels?.[index],
    }));
  });
}

const tours = new Map();
function tourUnder(allocationPolicy) {
  if (!tours.has(allocationPolicy)) {
    tours.set(
      allocationPolicy,
      replayOf(TOUR, { control: { allocationPolicy } }).then(allSnapshots),
    );
  }
  return tours.get(allocationPolicy);
}

const STATES_AFTER = {
  allocate: ['young', 'white', 'black'],
  promote: ['white', 'black'],
  markFind: ['grey'],
  markRoot: ['grey', 'black'],
  markScanned: ['black'],
  sweepKeep: ['white'],
  sweepFree: ['free'],
  compactMove: ['white'],
};

it.each([0, 2])('draws a whole, consistent heap at every step under policy %i', async (policy) => {
  const snapshots = await tourUnder(policy);
  const sizes = new Map();
  for (const snapshot of snapshots) {
    const { event, heap, step } = snapshot;
    const at = `step ${step}, ${event.kind}`;
    for (const area of Object.keys(heap.areas)) {
      const view = heap.areas[area];
      expect(sum(view.regions.map(({ words }) => words)), at).toBe(view.totalWords);
      expect(sum(view.minimap.stateWords), at).toBe(view.totalWords);
    }
    expect(heap.areas.major.totalWords, at).toBe(snapshot.stat.heap_words);

    const blocks = blocksOf(snapshot).filter(({ id, state }) => id !== 0 && state !== 'forwarded');
    expect(new Set(blocks.map(({ id }) => id)).size, at).toBe(blocks.length);
    expect(
      blocks.filter(({ id, words }) => (sizes.get(id) ?? words) !== words),
      at,
    ).toEqual([]);
    for (const { id, words } of blocks) sizes.set(id, words);
    const nameless = blocksOf(snapshot).filter(
      ({ id, state }) => id === 0 && ['young', 'white', 'grey', 'black'].includes(state),
    );
    expect(nameless, at).toEqual([]);

    if (event.kind in STATES_AFTER) {
      const subject = blocks.find(({ id }) => id === event.block);
      expect(STATES_AFTER[event.kind], at).toContain(subject?.state);
      expect(event.focus, at).toEqual({ ...subject.place, words: subject.words });
    }
    if (event.move !== null) {
      const before = blocksOf(snapshots[step - 1]).find(({ id }) => id === event.block);
      expect(event.move.from, at).toEqual(before.place);
    }
  }
  const kinds = new Set(snapshots.map(({ event }) => event.kind));
  expect([...kinds]).toEqual(
    expect.arrayContaining([...Object.keys(STATES_AFTER), 'weakClear', 'alarmRing']),
  );
});

it('keeps the constants of the program apart from the data of the library', async () => {
  const replay = await replayOf(
    'let names = ["ada"; "grace"]\nlet () = List.iter print_string names',
  );
  const snapshot = await replay.snapshot(0);
  // Two list cells of three words, and two strings of two.
  expect(
    blocksOf(snapshot, ['static'])
      .map(({ words }) => words)
      .sort(),
  ).toEqual([2, 2, 3, 3]);
  expect(snapshot.heap.areas.library.blocks).toBeNull();
  expect(snapshot.heap.areas.library.totalWords).toBeGreaterThan(500);
});

it('draws a remembered field as an arrow from an old block to a young one', async () => {
  const replay = await replayOf('let r = ref None\nlet () = Gc.minor (); r := Some (Random.int 1)');
  const from = await replay.find({
    from: 0,
    direction: 'forward',
    filters: [{ events: ['request'] }],
  });
  const step = await replay.find({
    from,
    direction: 'forward',
    filters: [{ events: ['remember'], blockLine: 1 }],
  });
  const { event, arrows, work } = await replay.snapshot(step);
  expect(arrows).toMatchObject([
    {
      from: { block: event.block, place: { area: 'major' } },
      to: { block: event.other, place: { area: 'minor' } },
    },
  ]);
  expect(work.panels[0].lists[0].entries.items.at(-1)).toMatchObject({
    holder: { id: event.block },
    field: 0,
    target: { id: event.other },
  });
});

it('moves the card of a finaliser from list to list, and sees a resurrection', async () => {
  const snapshots = await tourUnder(2);
  const cardAt = ({ finalisers: { watching, queued, running, done } }) =>
    [watching, queued, running, done]
      .flatMap(({ items }) => items)
      .find(({ kind }) => kind === 'finalise');
  const cards = snapshots.map(cardAt).filter((card) => card !== undefined);
  expect([...new Set(cards.map(({ state }) => state))]).toEqual([
    'watching',
    'queued',
    'running',
    'done',
  ]);
  const last = cards.at(-1);
  expect(last).toMatchObject({
    revived: true,
    resurrected: true,
    raised: false,
    span: { line: 21 },
  });
  expect(
    [last.registeredAt, last.queuedAt, last.ranAt, last.doneAt].map(
      (step) => snapshots[step].event.kind,
    ),
  ).toEqual(['finaliserWatch', 'finaliserQueue', 'finaliserRun', 'finaliserDone']);
  const watched = blocksOf(snapshots[last.registeredAt]).find(({ id }) => id === last.valueId);
  expect(watched.flags).toBe(BlockFlag.Finaliser | BlockFlag.WeaklyHeld);

  const { finalisers, output } = snapshots.at(-1);
  const rings = output.pieces
    .map(({ text }) => text)
    .join('')
    .match(/ring/g).length;
  expect(finalisers.alarms).toMatchObject([{ state: 'deleted', rings, span: { line: 4 } }]);
});

it.each([0, 1, 2])('lists the free blocks that the map shows under policy %i', async (policy) => {
  const replay = await replayOf(TOUR, { control: { allocationPolicy: policy } });
  const step = await next(replay, 'cycleEnd', await next(replay, 'request'));
  const snapshot = await replay.snapshot(step);
  const [lists] = snapshot.work.panels.find(({ title }) => title === 'Free lists').lists;
  const inTree = (node) =>
    node === null ? [] : [...node.blocks.items, ...inTree(node.smaller), ...inTree(node.larger)];
  const listed = lists.blocks?.items ?? [
    ...lists.small.flatMap(({ blocks }) => blocks.items),
    ...inTree(lists.tree),
  ];
  const drawn = blocksOf(snapshot).filter(({ state }) => state === 'free');
  expect(drawn.length).toBeGreaterThan(1);
  expect(listed.toSorted((a, b) => a.place.word - b.place.word)).toEqual(
    drawn.map(({ place, words }) => ({ place, sizeWords: words - 1 })),
  );
  const { free_words, fragments } = snapshot.stat;
  expect(sum((await replay.freeSizes(step)).map(({ words }) => words))).toBe(
    free_words + fragments,
  );
});

describe('a large heap', () => {
  const source =
    'let l = List.init 50_000 (fun i -> i)\nlet () = Gc.minor (); print_int (List.length l)';

  it('comes as bins when seen whole, and as words when zoomed in', async () => {
    const replay = await replayOf(source, { scale: 'real' });
    const whole = (await replay.snapshot(Infinity)).heap.areas.major;
    expect(whole.blockCount).toBeGreaterThan(MAX_BLOCKS);
    expect([whole.blocks, whole.cells]).toEqual([null, null]);

    const viewports = { major: { startWord: 50_001, endWord: 50_101, bins: 1 } };
    const snapshot = await replay.snapshot(Infinity, { viewports });
    const { blocks, cells, bins } = snapshot.heap.areas.major;
    expect(cells.kind).toHaveLength(100);
    expect(blocks.startWord[0]).toBeLessThanOrEqual(50_001);
    expect(blocks.startWord.at(-1) + blocks.words.at(-1)).toBeGreaterThanOrEqual(50_101);
    expect(sum(BLOCK_STATES.map((state) => wordsInBin(bins, 0, state)))).toBe(100);
    const found = await replay.blockAt(Infinity, { area: 'major', word: blocks.startWord[3] + 1 });
    expect(found).toMatchObject({
      block: { id: blocks.id[3] },
      place: { word: blocks.startWord[3] },
    });
  });

  it('can be searched by the line that called the library', async () => {
    const replay = await replayOf(source, { scale: 'real' });
    const [{ site, span }] = await replay.sites(Infinity);
    expect(span.line).toBe(1);
    const found = await replay.blocksFromSite(Infinity, site, 100);
    expect(found.total).toBeGreaterThanOrEqual(50_000);
    expect(found.items).toHaveLength(100);
    const { minimap } = (await replay.snapshot(Infinity, { highlightSite: site })).heap.areas.major;
    expect(sum(minimap.highlightedWords)).toBe(found.total * 3);
  });
});

it('still shows a heap whose headers an unsafe program has overwritten', async () => {
  const replay = await replayOf(`
    let a = Array.make 30 0
    let b = Array.make 30 0
    let () = for i = -31 to 61 do Array.unsafe_set a i (-1) done; ignore (Sys.opaque_identity b)`);
  const { heap } = await replay.snapshot(Infinity, { showGarbage: true });
  expect(sum(heap.areas.major.minimap.stateWords)).toBe(heap.areas.major.totalWords);
});

it('names an uncaught exception and its place', async () => {
  const replay = await replayOf('let l = [1]\nlet () =\n  print_int (List.assoc 2 [])');
  const { outcome } = await replay.progress();
  expect(outcome).toMatchObject({
    kind: 'exception',
    exitCode: 2,
    message: 'Not_found',
    span: { line: 3 },
  });
});
