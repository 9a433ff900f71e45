import { expect, test } from 'vitest';
import { narrationOf, stopsAt } from '../../explain/testing';
import { replayOf } from '../../replay/testing';
import { runOcaml } from '../../toolchain/testing';
import {
  accountOfVariables,
  replayOfMenagerie,
  sampleOf,
  stepsOfCollection,
} from '../testing/steady';
import markCompact from '.';

/** Words 0-1 are alive, 2-3 dead, 4-5 alive, 6-7 dead, and 8-10 alive. */
const ROW = `let () =
  let a = Sys.opaque_identity (ref 1) in
  ignore (Sys.opaque_identity (ref 2));
  let b = Sys.opaque_identity (ref 3) in
  ignore (Sys.opaque_identity (ref 4));
  let pair = Sys.opaque_identity (b, a) in
  Gc.major ();
  ignore (Sys.opaque_identity (a, b, pair))`;

const rowReplay = () => replayOf(ROW, { collector: 'mark-compact' });

test('each live block is noted with the number of live words before it', async () => {
  const replay = await rowReplay();
  const notesAt = async (kind) => {
    const [stop] = await stopsAt(replay, kind);
    const notes = [];
    for (const name of ['a', 'b', 'pair']) notes.push((await stop.inspect(name)).block.note?.text);
    return notes;
  };
  expect(await notesAt('addressesStart')).toEqual([undefined, undefined, undefined]);
  expect(await notesAt('pointersStart')).toEqual(['→0', '→2', '→4']);
  expect(await notesAt('move')).toEqual([undefined, undefined, '→4']);
  expect(await narrationOf(replay, 'move')).toEqual([
    expect.stringMatching(/^ref 3 slides from word 4 to word 2,/),
    expect.stringMatching(/ slides from word 8 to word 4,/),
  ]);
});

test('an update’s arrow leads to where its block will be, whatever is there now', async () => {
  const replay = await rowReplay();
  const arrows = [];
  for (const { step } of await stopsAt(replay, 'update')) {
    const snapshot = await replay.snapshot(step);
    const [{ from, to, was }] = snapshot.arrows;
    expect(to.block).toBe(snapshot.event.block);
    arrows.push([from.place?.word ?? 'root', was.word, to.place.word]);
  }
  // The pair is going to word 4, where `b` still is. No pointer to `a` changes.
  expect(arrows).toEqual([
    ['root', 8, 4],
    ['root', 4, 2],
    [9, 4, 2],
  ]);
});

test('the work is the marking, three passes, and each pointer updated', async () => {
  const replay = await rowReplay();
  const [{ step }] = await stopsAt(replay, 'collectionEnd');
  const { earlierWorkWords, workWords } = replay.momentAt(step).recorder.tally;
  const [marked, walked, read, updated, moved] = [7, 11, 7, 3, 5];
  expect(earlierWorkWords + workWords).toBe(marked + walked + read + updated + moved);
});

test('what is said of the variables holds still through a collection', async () => {
  const [first, ...rest] = sampleOf(
    await stepsOfCollection(await replayOfMenagerie('mark-compact')),
  );
  const before = await accountOfVariables(first);
  expect(before.blocks.length).toBeGreaterThan(10);
  for (const stop of rest) expect(await accountOfVariables(stop), stop.narration).toEqual(before);
});

test('once pointers are updated, their bits are those that they end with', async () => {
  const replay = await replayOfMenagerie('mark-compact');
  const bitsAt = async (kind) => {
    const [stop] = await stopsAt(replay, kind);
    const bits = [];
    for (const name of ['tree', 'odd', 'text', 'weak', 'entry'])
      bits.push((await stop.inspect(name)).fields.items.map(({ raw }) => raw));
    return bits;
  };
  const final = await bitsAt('collectionEnd');
  expect(await bitsAt('movesStart')).toEqual(final);
  expect(await bitsAt('pointersStart')).not.toEqual(final);
});

test('pointers that keep nothing alive are updated too, and named', async () => {
  const told = (await narrationOf(await replayOfMenagerie('mark-compact'), 'update')).join('\n');
  expect(told).toMatch(/^cell 0 of .*weak.* now leads to word \d+, where Node/im);
  expect(told).toMatch(/^A link in the collector’s list of weak arrays/m);
  expect(told).toMatch(/^The runtime’s table of finalisers now leads to word \d+, where Node/m);
  expect(told).not.toMatch(/Memprof/);
});

test('blocks slide from chunk to chunk, and only Gc.compact gives an empty one back', () => {
  const source = `let kept = ref (List.init 200 ref)
let chunks () = (Gc.quick_stat ()).heap_chunks
let () =
  kept := List.filter (fun r -> !r mod 50 = 0) !kept;
  let before = chunks () in
  Gc.full_major ();
  let after = chunks () in
  Gc.compact ();
  Printf.printf "%b %b %d" (before > 1) (after = before) (chunks ());
  List.iter (fun r -> Printf.printf " %d" !r) !kept`;
  const options = { collector: markCompact.make, checkHeap: true, scale: 'classroom' };
  expect(runOcaml(source, options).stdout).toBe('true true 1 0 50 100 150');
});

test('free words that the allocation pointer has left behind are not called small', async () => {
  // The first array is too large for the heap's 96 words, and the two fill its new chunk.
  const source = `let large = Array.make 108 0 let rest = Array.make 2 0 let one = ref large`;
  const replay = await replayOf(source, { collector: 'mark-compact', runParameters: 'o=1' });
  expect(await narrationOf(replay, 'collectionStart')).toContainEqual(
    expect.stringMatching(
      /^A new block needs 2 words and none is free after the allocation pointer/,
    ),
  );
});
