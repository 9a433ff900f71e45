import { expect, test } from 'vitest';
import ocaml from '../collectors/ocaml-4/about';
import { EVENT_KINDS, plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { loadThreadNarration } from './narration';
import { narrationOf } from './testing';
import { TOURS } from './testing/tours';

const THREADS = `let m = Mutex.create ()
let relock () = Mutex.lock m; (try Mutex.lock m with Sys_error _ -> ()); Mutex.unlock m
let () = Thread.join (Thread.create relock ())`;
/** These tours run on 4.14, which has no effects. */
const OF_EFFECTS = ['fiberStart', 'perform', 'resume', 'fiberEnd', 'fiberDrop', 'unhandled'];

test('every kind of step has a well-formed sentence, about blocks that exist', async () => {
  const kinds = new Set(['start']);
  await loadThreadNarration();
  for (const { source, settings } of [...Object.values(TOURS), { source: THREADS }]) {
    const replay = await replayOf(source, settings);
    const { lastStep } = await replay.progress();
    for (let step = 0; step <= lastStep; step++) {
      const moment = replay.momentAt(step);
      const sentence = replay.guide.at(moment).narration();
      if (moment.event) kinds.add(moment.eventType.kind);
      const prose = plainText(
        sentence.map((part) =>
          part.kind === 'block' || part.kind === 'code' ? { ...part, text: 'X' } : part,
        ),
      );
      expect(prose).toMatch(/^[A-Z\d].*\.$/);
      expect(prose).not.toMatch(/undefined|null|NaN|\[\[|\]\]| {2}| [,.;:]|[,;:][,.;:]|a value\b/);
      for (const part of sentence.filter(({ kind }) => kind === 'block')) {
        expect(moment.addressOf(part.id), prose).not.toBe(0);
      }
    }
  }
  const shared = EVENT_KINDS.filter((kind) => !OF_EFFECTS.includes(kind));
  expect([...kinds].sort()).toEqual([...shared, ...ocaml.eventKinds].sort());
});

test('a promotion names what keeps the block alive', async () => {
  const replay = await replayOf(`type box = { mutable item : int list }
let box = { item = [] }
let fill n = let local = Some n in box.item <- [n; n + 1]; Gc.minor (); local
let () = Gc.minor (); ignore (fill 18)`);
  const sentences = await narrationOf(replay, 'promote');
  expect(sentences).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^local in fill points to Some 18, so that block is promoted/),
      expect.stringMatching(
        /^The remembered set says that the item field of box points to 18 :: …/,
      ),
      expect.stringMatching(
        /^The tail of 18 :: … points to 19 :: \[\], so that block too is promoted/,
      ),
    ]),
  );
});

test('a promotion for the sake of a dead old block says so', async () => {
  const replay =
    await replayOf(`let abandon () = let old = ref None in Gc.minor (); old := Some (Sys.opaque_identity 5)
let () = abandon (); Gc.minor ()`);
  const sentences = await narrationOf(replay, 'promote');
  expect(sentences.find((text) => text.includes('to Some 5'))).toContain(
    'the old block is garbage',
  );
});

test('a slice gives the arithmetic of its size', async () => {
  const replay = await replayOf(
    'let keep = ref [] let () = for i = 1 to 120 do keep := i :: !keep done',
  );
  const sentences = await narrationOf(replay, 'sliceStart');
  const sums = sentences.flatMap((text) => {
    const found =
      /^(\d+) words entered the (\d+)-word .* space_overhead (\d+) calls for ([\d.]+)%/.exec(text);
    return found ? [found.slice(1).map(Number)] : [];
  });
  expect(sums.length).toBeGreaterThan(1);
  for (const [allocated, heap, overhead, percent] of sums) {
    // The formula of `caml_major_collection_slice`.
    const share = (allocated * 3 * (100 + overhead)) / heap / overhead / 2;
    expect(percent / 100 / share).toBeCloseTo(1, 2);
  }
});

test('growth in spite of free words is put down to their being in pieces', async () => {
  // Freeing every other block of 31 words leaves no two free ones together.
  const replay = await replayOf(
    `let () =
  let a = ref (Array.make 30 0) in Gc.full_major ();
  let all = [| !a; Array.make 30 0; Array.make 30 0; Array.make 30 0; Array.make 30 0 |] in
  all.(1) <- [||]; all.(3) <- [||];
  Gc.full_major ();
  ignore (Array.make 70 0); ignore (Sys.opaque_identity all)`,
    { runParameters: 'O=1000000' },
  );
  const [sentence] = await narrationOf(replay, 'heapGrow');
  expect(sentence).toMatch(
    /^A new block needs 71 words in one piece; \d+ are free, but in \d pieces of at most \d\d, so the heap grows/,
  );
});

test('finalisers that resurrect, raise or never run are told apart', async () => {
  const replay = await replayOf(TOURS.finalisers.source);
  expect(await narrationOf(replay, 'finaliserDone', 'end')).toEqual(
    expect.arrayContaining([
      'The finaliser from line 5 raises an exception, which lands in whatever code it interrupted.',
      'The finaliser from line 4 returns, having made ref 1 reachable again from saved: the value is resurrected.',
      'The program ends; there is no last collection, so 1 finaliser never runs.',
    ]),
  );
});

test('text of the program’s that looks like a link stays text', async () => {
  const replay = await replayOf('let () = print_string "[[root]],, <b>"');
  const step = await replay.find({
    from: 0,
    direction: 'forward',
    filters: [{ events: ['output'] }],
  });
  const { narration } = await replay.snapshot(step);
  expect(narration[0]).toEqual({ kind: 'code', text: '"[[root]],, <b>"' });
});
