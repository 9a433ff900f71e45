import { describe, expect, test } from 'vitest';
import { replayOf } from '../testing';

const costsOf = async (source, settings = {}) => (await replayOf(source, settings)).costs();
const column = (costs, name) => costs.samples.map((sample) => sample[name]);

// A `ref` takes 2 words with its header. A file that names nothing ends with no block of its own.
const REFS = (count) =>
  `let () = for i = 1 to ${count} do ignore (Sys.opaque_identity (ref i)) done`;

describe('under OCaml’s collector', () => {
  test('garbage that no collection comes for is never freed', async () => {
    const costs = await costsOf(REFS(4));
    expect(costs).toMatchObject({ endsWith: 'program', isSampled: false, pauses: [] });
    // The start, four allocations, and the end.
    expect(column(costs, 'usedWords')).toEqual([0, 2, 4, 6, 8, 8]);
    expect(column(costs, 'liveWords')).toEqual([0, 2, 2, 2, 2, 0]);
    expect(column(costs, 'lingerWords')).toEqual([0, 0, 2, 4, 6, 6]);
    expect(costs.totals).toMatchObject({
      work: 0,
      allocatedWords: 8,
      // The last ref dies with the program.
      neverFreedWords: 6,
      meanLingerWords: null,
    });
  });

  test('the mean wait is over the words freed', async () => {
    // The four wait for 6, 4, 2 and 0 words.
    const { totals } = await costsOf(`${REFS(4)}; Gc.minor ()`);
    expect(totals).toMatchObject({ freedWords: 8, meanLingerWords: 3, neverFreedWords: 0 });
  });

  test('work is the words copied and scanned, and the pointers remembered or updated', async () => {
    const source = `let () =
      let old = Sys.opaque_identity (ref []) in
      Gc.minor ();
      let cell = [ Sys.opaque_identity 1 ] in
      old := cell;
      Gc.minor ();
      ignore (Sys.opaque_identity (old, cell))`;
    const { totals, pauses } = await costsOf(source, { runParameters: 's=4096' });
    // The ref's 2 words are copied and scanned. So are the cell's 3, and the ref is pointed at the copy.
    expect(pauses.map(({ work }) => work)).toEqual([2 + 2, 3 + 3 + 1]);
    expect(totals).toMatchObject({ workInProgram: 1, work: 12, pauses: 2, longestPause: 7 });
  });

  test('an ephemeron’s data is live while its key is, and what a weak array holds is not', async () => {
    const liveAtEnd = async (body) => {
      const source = `let key = ref 0 
        let e : (int ref, int array) Ephemeron.K1.t = Ephemeron.K1.create ()
        let w : int ref Weak.t = Weak.create 1
        let () = ${body}`;
      return (await costsOf(source)).samples.at(-1).liveWords;
    };
    const data = 'Ephemeron.K1.set_data e (Array.make 5 0)';
    const bare = await liveAtEnd('()');
    expect(await liveAtEnd(`Ephemeron.K1.set_key e key; ${data}`)).toBe(bare + 6);
    expect(await liveAtEnd(`Ephemeron.K1.set_key e (ref 1); ${data}`)).toBe(bare);
    expect(await liveAtEnd('Weak.set w 0 (Some (ref 1))')).toBe(bare);
  });

  test('the blocks that one primitive makes are all live until it returns', async () => {
    const source = `let text = Marshal.to_string [ [| 1 |]; [| 2 |]; [| 3 |] ] []
      let () = Gc.minor ()
      let copy : int array list = Marshal.from_string text 0`;
    const { samples } = await costsOf(source);
    const lastSix = samples.slice(-8, -2);
    expect(lastSix.map(({ usedWords, liveWords }) => usedWords - liveWords)).toEqual([
      0, 0, 0, 0, 0, 0,
    ]);
  });
});

test('a long run is sampled, and the estimate is close to the true wait', async () => {
  // A minor heap of 4,096 words is emptied when full, so a word waits for half of it on average.
  const costs = await costsOf(REFS(100_000), { runParameters: 's=4096' });
  expect(costs.isSampled).toBe(true);
  expect(costs.totals.allocatedWords).toBe(200_000);
  expect(costs.totals.meanLingerWords / 2048).toBeCloseTo(1, 1);
});

test('measuring stops at the position that is asked for', async () => {
  const costs = await (await replayOf(REFS(20))).costs(5);
  expect(costs).toMatchObject({ endsWith: 'position', totals: { allocatedWords: 10 } });
  expect(costs.samples.at(-1).position).toBe(5);
});

describe('under each collector', () => {
  // 4 words of garbage, and after them an array of 5 that one root holds.
  const ONE_COLLECTION = `${REFS(2)};
    let keep = Array.make 4 0 in
    Gc.major ();
    ignore (Sys.opaque_identity keep)`;

  test.each([
    ['copying', { copied: 5, scanned: 5 }],
    ['mark-sweep', { marked: 5, swept: 9 }],
    ['mark-compact', { marked: 5, walked: 9, scanned: 5, updated: 1, moved: 5 }],
  ])('%s does the work %j in one pause', async (collector, parts) => {
    const work = Object.values(parts).reduce((sum, part) => sum + part);
    const { totals } = await costsOf(ONE_COLLECTION, { collector });
    expect(totals).toMatchObject({ work, pauses: 1, longestPause: work, mostUsedWords: 9 });
    // The first ref waits for the second and the array, and the second for the array.
    expect(totals).toMatchObject({ freedWords: 4, meanLingerWords: (7 + 5) / 2 });
  });

  test.each(['ocaml', 'copying'])(
    'under %s, local data dies with a file that exports',
    async (collector) => {
      const source = `let exported = 1
      let () = let array = Array.make 9 0 in ignore (Sys.opaque_identity array)`;
      expect((await costsOf(source, { collector })).totals.neverFreedWords).toBe(0);
    },
  );

  test.each(['ocaml', 'reference-counting', 'mark-sweep', 'mark-compact', 'copying'])(
    'under %s, an alarm and what it holds are no garbage',
    async (collector) => {
      const source = `let () =
        let held = Array.make 5 0 in
        ignore (Gc.create_alarm (fun () -> held.(0) <- 1))
        ${REFS(3)}; Gc.full_major (); ignore (Sys.opaque_identity (ref 0))`;
      const { samples, totals } = await costsOf(source, { collector });
      expect(totals.neverFreedWords).toBe(0);
      // The array, the closure, and the alarm's record with its `bool ref`.
      expect(samples.at(-1).liveWords).toBe(6 + 4 + 3 + 2);
      expect(samples.at(-1).lingerWords).toBe(0);
    },
  );

  test.each(['mark-sweep', 'copying'])(
    'under %s, a finaliser ends the wait of all that it is given',
    async (collector) => {
      const source = `let () = Gc.finalise ignore (ref (ref 0))
        ${REFS(5)}; Gc.major ()
        ${REFS(2)}`;
      const { samples } = await costsOf(source, { collector });
      // Both are garbage again once it has run, while two refs are made.
      expect(samples.at(-1).lingerWords).toBe(4);
    },
  );

  test('pauses at one position are all kept', async () => {
    const source = `let kept = ref 0
      let () = Gc.finalise (fun _ -> Gc.major ()) (ref 1); Gc.major ()`;
    const { pauses } = await costsOf(source, { collector: 'mark-sweep' });
    expect(pauses).toHaveLength(2);
    expect(pauses[0].position).toBe(pauses[1].position);
  });

  test('data that lasts to the last line is no leak, but a cycle dropped there is', async () => {
    const source = `type knot = { mutable next : knot option }
      let () =
        let list = List.init 50 succ in
        let a = { next = None } in
        a.next <- Some a;
        ignore (Sys.opaque_identity list)`;
    const { totals } = await costsOf(source, { collector: 'reference-counting' });
    expect(totals.neverFreedWords).toBe(4);
  });

  test('reference counting frees at once, but never frees a cycle', async () => {
    const source = `type knot = { mutable next : knot option }
      let () = (let a = { next = None } in a.next <- Some a)
      ${REFS(3)}; Gc.major ()`;
    const costs = await costsOf(source, { collector: 'reference-counting' });
    expect(costs.totals).toMatchObject({ freedWords: 6, meanLingerWords: 0, neverFreedWords: 4 });
    expect(costs.samples.at(-1).lingerWords).toBe(6);
  });
});
