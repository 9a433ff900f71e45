import { expect, it } from 'vitest';
import { readProgram } from '../testing/programs';
import { replayOf } from './testing';

/** 2,000 words are many minor heaps at classroom scale, and not one at real scale. */
const after = (ending) => `let weak = Weak.create 1
let () = Weak.set weak 0 (Some (ref 1))
let () = for i = 1 to 1000 do ignore (Sys.opaque_identity (ref i)) done
let () = ${ending}`;

const PRINTS = after('print_string (if Weak.check weak 0 then "kept" else "gone")');

it.each([
  ['output', PRINTS],
  ['output', after('if Weak.check weak 0 then while true do print_endline "kept" done')],
  ['ending', after('if Weak.check weak 0 then exit 1')],
  [null, after('Gc.full_major (); print_string (if Weak.check weak 0 then "kept" else "gone")')],
  [null, readProgram('scale/no_finaliser_at_exit')],
  [null, 'let () = Random.self_init (); print_int (Random.int 1000); print_string (read_line ())'],
])('finds the difference %s', async (difference, source) => {
  const replay = await replayOf(source, { stdin: 'typed\n' });
  expect(await replay.differenceAtRealScale()).toBe(difference);
});

it('says nothing of a run at real scale, or of one with an intervention', async () => {
  expect(await (await replayOf(PRINTS, { scale: 'real' })).differenceAtRealScale()).toBeNull();
  const altered = await replayOf(PRINTS, {}, [{ step: 3, action: { kind: 'minor' } }]);
  expect(await altered.differenceAtRealScale()).toBeNull();
});

it('answers for steps while the other run goes on, and ends it with the replay', async () => {
  const replay = await replayOf(after('while Weak.check weak 0 do () done'));
  let isOver = false;
  const difference = replay.differenceAtRealScale().finally(() => (isOver = true));
  for (let step = 0; step < 5; step++) expect((await replay.snapshot(step)).step).toBe(step);
  expect(isOver).toBe(false);
  replay.dispose();
  expect(await difference).toBeNull();
});

/** Counting leaks a ring at either scale, where any tracing collector would free it. */
const RING = `type t = { mutable next : t list }
let weak = Weak.create 1
let ring () = let a = { next = [] } in a.next <- [a]; Weak.set weak 0 (Some a)
let () = ring (); Gc.full_major (); print_string (if Weak.check weak 0 then "kept" else "gone")`;

it.each([
  [{ collector: 'copying' }, 'output', PRINTS],
  [{ collector: 'reference-counting' }, null, PRINTS],
  [{ collector: 'reference-counting' }, null, RING],
  [
    { collector: 'reference-counting', collectorSettings: { cycles: 'trial-deletion' } },
    null,
    RING,
  ],
])('runs under the same collector and settings: %j, %s', async (choice, difference, source) => {
  const replay = await replayOf(source, choice);
  expect(await replay.differenceAtRealScale()).toBe(difference);
});

it('says nothing of a program with several domains, which may differ by a race', async () => {
  const source = `let row = Bytes.make 40 ' '
let fill mark () = for i = 0 to 39 do Bytes.set row i (List.hd (List.init 3 (fun _ -> mark))) done
let () = List.iter Domain.join (List.map Domain.spawn [fill 'a'; fill 'b']); print_bytes row
let () = print_int (Gc.quick_stat ()).minor_collections`;
  const printed = async (run) => (await run.snapshot(Infinity)).output.pieces[0].text;
  const [classroom, real] = [
    await replayOf(source, { ocaml: '5.3' }),
    await replayOf(source, { ocaml: '5.3', scale: 'real' }),
  ];
  expect(await printed(classroom)).not.toBe(await printed(real));
  expect(await classroom.differenceAtRealScale()).toBeNull();
});
