import { expect, test } from 'vitest';
import ocaml from '../collectors/ocaml-4';
import { parseExecutable } from '../runtime';
import { compileForTest } from '../toolchain/testing';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { Replay } from '../replay/replay';
import { replayOf } from '../replay/testing';
import { atLastRequest, Stop, stopsAt } from './testing';

const outline = (stop) =>
  stop.explainer
    .roots()
    .filter(({ kind }) => kind !== 'runtime')
    .map(({ title, roots }) => [
      title,
      ...roots.map((it) => `${it.name}${it.dead ? '†' : ''} = ${it.text}`),
    ]);

const CALLS = `let keep = ref []
let make tag =
  fun item count ->
    let unused = ref count in
    let needed = Some item in
    ignore (Sys.opaque_identity unused);
    Gc.minor ();
    keep := (tag, needed) :: !keep
let () =
  for i = 7 to 7 do
    let call = Sys.opaque_identity (let c = Char.chr 99 in fun s -> make c s i; ignore c) in
    List.iter call ["a"; "b"]
  done`;

test('a top-level variable is the same root before and after its module is finished', async () => {
  const before = await atLastRequest(
    'let a = ref 1\nlet b = a\nlet c = ref 2\nlet () = Gc.minor ()',
  );
  const after = new Stop(before.replay, (await before.replay.progress()).lastStep);
  expect(after.root('c').address).not.toBe(before.root('c').address);
  expect(after.root('c').key).toBe(before.root('c').key);
  expect(new Set(after.roots.map(({ key }) => key)).size).toBe(after.roots.length);
});

test('frames have their variables, and the library’s are folded', async () => {
  const stop = await atLastRequest(CALLS);
  expect(outline(stop)).toEqual([
    ['top level', 'keep = ref (… :: [])', 'make = <fun make>'],
    ['top-level locals', 'i = 7', 'call† = fun s -> …'],
    ['library (List), 1 frame', 'a temporary = fun s -> …'],
    ['fun s -> …', 's† = "b"', 'i = 7', `c = 'c'`],
    ['make', `tag = 'c'`, 'item† = "b"', 'count = 7', 'unused† = ref 7', 'needed = Some "b"'],
  ]);
  expect(stop.explainer.roots().map(({ span }) => span?.line)).toEqual([
    undefined,
    12,
    undefined,
    11,
    7,
  ]);
});

test('every root that the collector marks from has a name', async () => {
  const replay = await replayOf(
    `let r = ref [] let () = Gc.finalise ignore r; Callback.register "r" (Some r); Gc.full_major ()`,
    { scale: 'real' },
  );
  const stops = await stopsAt(replay, 'markRoot');
  const names = [];
  for (const { step } of stops) {
    const { event, roots } = await replay.snapshot(step);
    names.push(roots.flatMap((group) => group.roots).find(({ key }) => key === event.root)?.name);
  }
  expect(names).toEqual(
    expect.arrayContaining(['modules and constants', 'r', 'finaliser function']),
  );
  expect(names).not.toContain(undefined);
});

test('a variable is live while a handler or a later turn of a loop can read it', async () => {
  const stop = await atLastRequest(`let f () =
  let caught = ref 1 and looped = ref 2 and spent = ref 3 in
  incr spent;
  try
    for _ = 1 to 1 do
      let fresh = ref 4 in
      incr looped; incr fresh; Gc.minor ()
    done
  with Exit -> incr caught
let () = f ()`);
  const dead = stop.roots.filter((root) => root.dead).map((root) => root.name);
  expect(dead).toEqual(['spent', 'fresh']);
});

test('deep recursion is folded', async () => {
  const stop = await atLastRequest(
    `let rec down n = if n = 0 then (Gc.minor (); []) else n :: down (n - 1)
let all = down 20_000`,
    { scale: 'real' },
  );
  expect(outline(stop).slice(1)).toEqual([
    ['down', 'n = 20000'],
    ['19,997 more calls of down'],
    ['down', 'n = 2'],
    ['down', 'n = 1'],
    ['down', 'n = 0'],
  ]);
});

test('top-level variables keep their names once they have moved into the module', async () => {
  const replay = await replayOf(`let a = ref 1 let a = ref (!a + 1) let b = Some a
let () = at_exit Gc.minor`);
  const [stop] = await stopsAt(replay, 'request');
  expect(outline(stop)[0]).toEqual(['top level', 'a = ref 2', 'b = Some (ref 2)']);
});

test('spans are right after accents, emoji and CRLF, and for stores, which have no event', async () => {
  const text = `(* é 😀 x := y *)\r\ntype r = { mutable f : int }\r\nlet a = ref 0 and b = { f = 0 }\r\nlet rec g () = a := 9\r\nlet () = a := 1\r\nlet () = b.f <- 2; a := 3`;
  const { executable, annot } = compileForTest(text);
  const replay = new Replay({
    collector: ocaml,
    executable: parseExecutable(executable),
    source: { text, annot },
    settings: DEFAULT_RUN_SETTINGS,
  });
  await replay.waitFor('end');
  const spans = (await stopsAt(replay, 'write')).slice(0, 3).map((stop) => stop.explainer.span());
  expect(spans.map(({ line, from, to }) => [line, text.slice(from, to)])).toEqual([
    [5, 'a := 1'],
    [6, 'b.f <- 2'],
    [6, 'a := 3'],
  ]);
});

test.each([
  ['no source', {}, 'needed', 'Some "b"'],
  ['no debug section', { debug: null }, 'a temporary', 'block ("b")'],
  ['no symbols either', { debug: null, symbols: null }, 'a temporary', 'block ("b")'],
])('an executable with %s is explained as far as it can be', async (_, missing, name, text) => {
  const executable = { ...parseExecutable(compileForTest(CALLS).executable), ...missing };
  const replay = new Replay({
    collector: ocaml,
    executable,
    source: null,
    settings: DEFAULT_RUN_SETTINGS,
  });
  await replay.waitFor('end');
  const stop = (await stopsAt(replay, 'request')).at(-1);
  expect(stop.roots).toContainEqual(expect.objectContaining({ name, text }));
  expect(stop.explainer.span()).toBeNull();
});
