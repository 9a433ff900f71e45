import { beforeAll, expect, test } from 'vitest';
import { plainText } from '../../protocol';
import { replayOf } from '../../replay/testing';
import { narrationOf, stopsAt } from '../testing';

const SOURCE = `open Effect open Effect.Deep
type _ eff += Ask : bool eff | Other : unit eff
let saved : (bool, unit) continuation list ref = ref []
let walk n = let buf = Bytes.make n 'x' in
  if perform Ask then ignore (Bytes.length buf)
let inner () = try walk 20 with effect Other, k -> continue k ()
let () = match inner () with () -> () | effect Ask, k -> saved := [k]
let () = Gc.minor ()
let () = continue (List.hd !saved) true
let () = try continue (List.hd !saved) true with Continuation_already_resumed -> ()
let () = try walk 1 with Exit -> () | effect Ask, k -> discontinue k Exit
let () = try try_with walk 2 { effc = fun _ -> None } with Unhandled _ -> ()
let () = try Fun.protect ~finally:ignore (fun () -> walk 3) with effect Ask, _ -> ()
let () = Gc.full_major ()
let () = Shallow.continue_with (Shallow.fiber walk) 4
  { retc = ignore; exnc = raise; effc = fun _ -> Some ignore }`;

let replay, held;
beforeAll(async () => {
  replay = await replayOf(SOURCE, { ocaml: '5.3' });
  [held] = await stopsAt(replay, 'request');
});

const outline = (rows) => rows.map(({ kind, name, span }) => `${kind} ${name} ${span?.line}`);
const bufferId = () => held.labelled('"xxxxxxxxxxxxxxxxxxxx"');

test('a continuation has the fibers of every handler that it passed', async () => {
  const { rows, suspended } = await replay.callStack(held.step);
  expect(outline(rows)).toEqual(['frame top level 8']);
  expect(suspended.items).toHaveLength(1);
  expect(plainText(suspended.items[0].holder)).toBe('saved');
  expect(outline(suspended.items[0].rows)).toEqual([
    'frame walk 5',
    'handler try … with effect 6',
    'handler match … with effect 7',
  ]);
});

test('what a suspended call holds is no root, and is reached through its continuation', async () => {
  const id = bufferId();
  expect(held.roots.map(({ target }) => target)).not.toContain(id);
  const { root, path, text } = await held.why(id);
  expect(root.name).toBe('saved');
  expect(path.map(({ via }) => via)).toEqual(['', 'contents', 'head', 'buf']);
  expect(text).toMatch(
    /^buf in the suspended call of walk, held by <continuation of walk>, points to it/,
  );

  const continuation = path[2].block.id;
  const { ids } = await replay.retainedBy(held.step, root.key);
  expect([...ids]).toContain(id);
  const { arrows } = await replay.snapshot(held.step, { selection: continuation });
  expect(arrows.filter(({ role }) => role === 'outgoing').map(({ to }) => to.block)).toContain(id);
  const { edges } = await replay.graph(held.step);
  expect(edges.find(({ to }) => to === `block:${id}`).from.node).toBe(`block:${continuation}`);
  const { data } = await replay.holders(held.step);
  expect(data.items.map(({ name }) => plainText(name))).toContain(
    'buf in the suspended call of walk',
  );
});

test('the fields of a continuation stand for stacks until it is resumed', async () => {
  const { id } = (await held.why(bufferId())).path[2].block;
  const textsAt = async (step) =>
    (await replay.inspect(step, id)).fields.items.map(({ text }) => text);
  // Fiber 1 is the main stack, 2 the handler's of line 7, and 3 that of line 6.
  expect(await textsAt(held.step)).toEqual(['the stack of fiber 3', 'the stack of fiber 2']);
  const [resumed] = await stopsAt(replay, 'resume');
  expect(await textsAt(resumed.step)).toEqual(['no stack', 'no stack']);
});

test('the cycle that is under way at the start is the first', async () => {
  const [rotation] = await stopsAt(replay, 'rotate');
  const cycleAt = async (step) => (await replay.snapshot(step)).cycle;
  expect([await cycleAt(0), await cycleAt(rotation.step)]).toEqual([1, 2]);
});

test('a collection names the word that it follows, and the costs count it as live', async () => {
  const id = bufferId();
  const promotions = await narrationOf(replay, 'promote');
  expect(promotions.find((text) => text.includes('xxxxxxxx'))).toContain(
    'buf in the suspended call of walk',
  );
  const { position } = await replay.snapshot(held.step);
  const live = (await replay.sites(held.step)).reduce((sum, site) => sum + site.reachableWords, 0);
  const { samples } = await replay.costs();
  expect((await held.why(id)).verdict).toBe('reachable');
  expect(samples.find((sample) => sample.position === position).liveWords).toBe(live);
});

test('each step of an effect says who, what and where', async () => {
  const performs = await narrationOf(replay, 'perform');
  expect(performs[0]).toMatch(/^walk performs Ask on line 5: .* the handler of line 6 takes over/);
  expect(performs[1]).toMatch(
    /^The handler of line 6 has no case for Ask.* the handler of line 7 is asked/,
  );
  expect(performs.at(-1)).toMatch(
    /^walk performs Ask on line 5: .* the handler of line 15 takes over/,
  );
  expect(await narrationOf(replay, 'resume')).toEqual([
    expect.stringMatching(
      /^Line 9 continues .* 2 fibers .* walk carries on from line 5, where perform gives true/,
    ),
    expect.stringMatching(/^Line 10 .* Continuation_already_resumed is raised/),
    expect.stringMatching(/^Line 11 discontinues .* Exit is raised in walk on line 5/),
    expect.stringMatching(/^Line 15 continues/),
  ]);
  expect(await narrationOf(replay, 'unhandled')).toEqual([
    expect.stringMatching(/case for Ask, .* raised in walk on line 5/),
  ]);
  expect(await narrationOf(replay, 'fiberEnd')).toContainEqual(
    expect.stringContaining('catches Unhandled Ask'),
  );
  expect((await narrationOf(replay, 'fiberDrop'))[0]).toMatch(
    /walk will never go on: its buf is garbage, and its finally never runs/,
  );
});

test('stepping by call goes into a fiber, and back to its handler', async () => {
  const sentences = [];
  for (
    let at = 0;
    (at = await replay.findWaypoint(at, 'call', 'forward')) && sentences.length < 16;
  )
    sentences.push(plainText((await replay.snapshot(at)).narration));
  expect(sentences).toContain('walk is called with n = 20 in the first frame of a fiber.');
  expect(sentences).toContainEqual(
    expect.stringMatching(/^walk returns .*to the handler of its fiber/),
  );
});
