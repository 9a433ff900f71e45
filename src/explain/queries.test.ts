import { describe, expect, test } from 'vitest';
import { Ocaml4Event } from '../collectors/ocaml-4/events';
import { ocaml4Of } from '../collectors/ocaml-4/of';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { atLastRequest, stopsAt } from './testing';
import { TOURS } from './testing/tours';

describe('why', () => {
  test('gives the shortest path, with a list folded', async () => {
    const stop = await atLastRequest(`type shelf = { label : string; books : string list }
let shelf = { label = "a"; books = List.init 9 (fun i -> String.make 1 (Char.chr (97 + i))) }
let () = Gc.minor ()`);
    const { root, path, text } = await stop.why(stop.labelled('"g"'));
    expect(root.name).toBe('shelf');
    expect(path.map(({ via, count, block }) => [via, count, block.label])).toEqual([
      ['', 1, '{label="a"; books}'],
      ['books', 7, '"g" :: …'],
      ['head', 1, '"g"'],
    ]);
    expect(text).toBe('shelf is a root and leads to it through 8 other blocks, so it is alive.');
  });

  test('blames a finaliser that holds its own value', async () => {
    const stop =
      await atLastRequest(`let leak () = let v = ref 7 in Gc.finalise (fun _ -> print_int !v) v
let () = leak (); Gc.full_major (); Gc.minor ()`);
    const { root, text } = await stop.why(stop.labelled('ref 7'));
    expect(root.kind).toBe('finaliser');
    expect(text).toContain(
      'Its own finaliser can never run: its closure holds v, the value itself',
    );
  });

  test('blames a dead stack slot only if nothing else will do', async () => {
    const stop = await atLastRequest(`let shared = ref None
let f () = let big = ref 1 and both = ref 2 in shared := Some both; incr big; Gc.minor (); ()
let () = f ()`);
    expect((await stop.why(stop.root('big').target)).text).toContain('will not use that again');
    expect((await stop.why(stop.root('both').target)).root.name).toBe('shared');
  });

  test('goes through an ephemeron only while its key is alive', async () => {
    const stop = await atLastRequest(
      `let key = ref 1
let kept = Ephemeron.K1.make key (ref 10)
let lost = Ephemeron.K1.make (ref 2) (ref 20)
let () = Gc.minor ()`,
      { scale: 'real' },
    );
    const { path } = await stop.why(stop.labelled('ref 10'));
    expect((await stop.why(stop.labelled('ref 20'))).verdict).toBe('garbage');
    expect(path.at(-1).ephemeronKeys.map(({ label }) => label)).toEqual(['ref 1']);
  });
});

describe.each(Object.entries(TOURS))('through the %s tour', (_, { source, settings }) => {
  test('nothing reachable is freed, moving blocks changes nothing, and the root followed is listed', async () => {
    const replay = await replayOf(source, settings);
    const { lastStep } = await replay.progress();
    let reachable = new Set();
    for (let step = 0; step < lastStep; step++) {
      const moment = replay.momentAt(step);
      const explainer = replay.guide.at(moment);
      const now = new Set();
      moment.forEachBlock((block) => {
        if (moment.stateOf(block) !== 'outside' && explainer.isReachable(block))
          now.add(moment.idOf(block));
      });
      const kind = moment.event?.kind;
      const key =
        kind === Ocaml4Event.MarkRoot || kind === Ocaml4Event.Promote
          ? explainer.rootKeyOf(moment.eventSlot)
          : null;
      if (key)
        expect(explainer.roots().flatMap(({ roots }) => roots.map((it) => it.key))).toContain(key);
      if (kind === Ocaml4Event.SweepFree)
        expect(reachable).not.toContain(moment.idOf(moment.event.a));
      if (kind === Ocaml4Event.MinorEnd)
        for (const id of reachable) expect(moment.addressOf(id)).not.toBe(0);
      // Moving and marking blocks changes nothing about what the roots reach.
      const moves = [
        Ocaml4Event.Promote,
        Ocaml4Event.Redirect,
        Ocaml4Event.CompactMove,
        Ocaml4Event.CompactUpdate,
        Ocaml4Event.MarkScanned,
      ];
      if (moves.includes(kind)) expect(now, `step ${step}`).toEqual(reachable);
      reachable = now;
    }
  });
});

test('garbage goes in the collection that it is said to', async () => {
  const replay = await replayOf(`let slots = Array.make 5 []
let () = for i = 1 to 70 do slots.(i mod 5) <- [i; i] @ (if i mod 7 = 0 then slots.(0) else []) done;
  Gc.full_major ()`);
  const cycleEnds = (await stopsAt(replay, 'cycleEnd')).map(({ step }) => step);
  const minors = (await stopsAt(replay, 'minorSurvivors')).map(({ step }) => step);
  const promises = new Set();
  for (const stop of (await stopsAt(replay, 'sliceEnd', 'minorStart')).filter(
    ({ step }) => step < cycleEnds.at(-3),
  )) {
    const moment = replay.momentAt(stop.step);
    const inCycle = ocaml4Of(moment.rt).cycle.isIdle ? 0 : 1;
    const ids = [];
    moment.forEachBlock(
      (block) => moment.stateOf(block) !== 'outside' && ids.push(moment.idOf(block)),
    );
    for (const id of ids.filter((each) => each % 3 === 0)) {
      const { verdict, text } = await stop.why(id);
      if (verdict !== 'garbage') continue;
      const { diedAt } = await replay.life(id);
      const cyclesWaited = cycleEnds.filter((end) => end > stop.step && end < diedAt).length;
      const [promise] =
        /leave it behind|promote it|this major cycle|in this cycle\.|next major cycle/.exec(text);
      promises.add(promise);
      if (promise === 'leave it behind')
        expect(diedAt).toBe(minors.find((step) => step > stop.step));
      else if (promise === 'promote it') expect(minors).not.toContain(diedAt);
      else expect(cyclesWaited, text).toBe(promise === 'next major cycle' ? inCycle : 0);
    }
  }
  expect([...promises]).toEqual(
    expect.arrayContaining(['leave it behind', 'in this cycle.', 'next major cycle']),
  );
});

test('an ephemeron’s data outlives the cycle in which its key was marked', async () => {
  const stop = await atLastRequest(`type t = No | Key of int | Note of int
let held = [| Key (Sys.opaque_identity 1) |]
let eph = Ephemeron.K1.make held.(0) (Note (Sys.opaque_identity 2))
let () = Gc.full_major (); Gc.minor (); held.(0) <- No
let () = Gc.major ()`);
  expect(ocaml4Of(stop.replay.momentAt(stop.step).rt).cycle.isIdle).toBe(false);
  const { text } = await stop.why(stop.labelled('Note 2'));
  expect(text).toContain('freed by the next major cycle');
});

describe('the inspector', () => {
  const SHARING = `let tail = List.init 3 (fun i -> float i)
let pair = (0.5 :: tail, tail, [||])
let text = String.init 10 (fun i -> Char.chr (97 + i))
let rec ping n = if n > 0 then pong (n - 1) else text and pong n = ping n
let () = List.iter (fun v -> Printf.printf "%d " (Obj.reachable_words v)) [Obj.repr pair; Obj.repr pong]; flush stdout
let () = Gc.minor ()`;

  test.each([true, false])(
    'agrees with Obj.reachable_words (page table: %s)',
    async (nakedPointers) => {
      const stop = await atLastRequest(SHARING, { nakedPointers });
      const { output } = await stop.replay.snapshot(stop.step);
      const words = [
        (await stop.inspect('pair')).reachableWords,
        (await stop.inspect('pong')).reachableWords,
      ];
      expect(`${words.join(' ')} `).toBe(output.pieces[0].text);
    },
  );

  test('retains only what nothing else reaches', async () => {
    const stop = await atLastRequest(SHARING);
    // The tuple and one list cell; 0.5 is a constant.
    expect((await stop.inspect('pair')).retainedWords).toBe(4 + 3);
    const tail = await stop.replay.retainedBy(stop.step, stop.root('tail').key);
    expect([tail.words, plainText(tail.explanation)]).toEqual([
      0,
      expect.stringContaining('pair also leads to'),
    ]);
    const pair = await stop.replay.retainedBy(stop.step, stop.root('pair').key);
    expect([pair.words, pair.blocks.total]).toEqual([7, 2]);
    expect((await stop.inspect('tail')).pointedAtBy.total).toBe(3);
  });

  test('says so when a function keeps a copy of the variable', async () => {
    const stop = await atLastRequest(`let cache = ref 1
let alone = ref 2
let read () = !cache
let () = Gc.minor ()`);
    const without = async (name) =>
      plainText((await stop.replay.retainedBy(stop.step, stop.root(name).key)).explanation);
    expect(await without('cache')).toMatch(/^Without cache and the copies that functions keep/);
    expect(await without('alone')).toMatch(/^Without alone, 1 block/);
  });

  test('shows padding, infix headers and captured variables', async () => {
    const stop = await atLastRequest(SHARING);
    const text = await stop.inspect('text');
    expect([...text.bytes.data.slice(8)]).toEqual([105, 106, 0, 0, 0, 0, 0, 5]);
    expect(text.header).toMatchObject({ sizeWords: 2, tag: 252, tagName: 'String_tag' });
    const { fields } = await stop.inspect('pong');
    expect(fields.items.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'code code',
      'code info',
      'infix infix header',
      'code code',
      'code info',
      'pointer text',
    ]);
    // Size 3, white, `Infix_tag`.
    expect(fields.items[2].raw).toBe('0x0000000000000cf9');
  });
});

describe('the graph', () => {
  const LONG = `let items = List.init 500 (fun i -> ref i)
type tree = Leaf | Fork of tree * tree
let rec grow n = if n = 0 then Leaf else Fork (grow (n - 1), grow (n - 1))
let tree = grow 9
let () = Gc.minor ()`;
  const blocksIn = (graph) => graph.nodes.reduce((sum, node) => sum + node.count, 0);

  test('folds a long list, counts what it has no room for, and opens on request', async () => {
    const stop = await atLastRequest(LONG, { scale: 'real' });
    const graph = await stop.replay.graph(stop.step, { maxNodes: 30 });
    expect(graph.nodes.length).toBeLessThanOrEqual(30);
    const fold = graph.nodes.find(({ key }) => key.startsWith('fold'));
    expect([fold.count, fold.block.label]).toEqual([496, 'ref 3 :: …']);
    const forks = graph.nodes.filter(({ block }) => block.label.startsWith('Fork'));
    expect(blocksIn({ nodes: forks })).toBe(511);
    const keys = new Set(graph.nodes.map(({ key }) => key));
    for (const { from, to } of graph.edges)
      expect(keys.has(to) && (from.root || keys.has(from.node))).toBeTruthy();

    const opened = await stop.replay.graph(stop.step, { expanded: [fold.key] });
    expect(opened.nodes.find(({ key }) => key.startsWith('fold')).count).toBe(484);
  });

  test('shows the way to the selection, however deep it lies', async () => {
    const stop = await atLastRequest(LONG, { scale: 'real' });
    const selection = stop.labelled('ref 250');
    const { nodes, edges } = await stop.replay.graph(stop.step, { selection, maxNodes: 30 });
    let key = nodes.find(({ block }) => block.id === selection).key;
    let from;
    while ((from = edges.find(({ to }) => to === key).from).node) key = from.node;
    expect(from.root).toBe(stop.root('items').key);
  });

  test('shows what a sparse table points to', async () => {
    const stop = await atLastRequest(`let table = Array.make 20 None
let () = table.(17) <- Some (Sys.opaque_identity 5); Gc.minor ()`);
    const { nodes, edges } = await stop.replay.graph(stop.step, {});
    const { to } = edges.find(({ from }) => from.field === 17);
    expect(nodes.find(({ key }) => key === to).block.label).toBe('Some 5');
  });

  test('joins the block of the step to its root, past the fields that fit in a box', async () => {
    const replay = await replayOf(`let rows = Array.init 12 (fun i -> ref (ref i))
let () = Gc.full_major ()`);
    const stops = await stopsAt(replay, 'markScanned');
    expect(stops.length).toBeGreaterThanOrEqual(25);
    for (const { step } of stops) {
      const { nodes, edges } = await replay.graph(step, {});
      const loose = nodes.filter(({ key }) => !edges.some(({ to }) => to === key));
      expect(loose.map(({ block }) => block.label).filter((it) => /^ref/.test(it))).toEqual([]);
    }
  });

  test('says whether a block that hangs from no root is garbage', async () => {
    const stop = await atLastRequest(`let kept = ref 1
let () = ignore (Sys.opaque_identity (ref 2)); Gc.minor ()`);
    const { nodes } = await stop.replay.graph(stop.step, { selection: stop.labelled('ref 2') });
    const verdicts = Object.fromEntries(nodes.map((it) => [it.block.label, it.mayBeReachable]));
    expect(verdicts).toMatchObject({ 'ref 1': true, 'ref 2': false });
  });
});

test('words are counted by the line of the program that led to them', async () => {
  const stop = await atLastRequest(`let kept = List.init 5 abs
let () = ignore (Sys.opaque_identity (Some kept)); Gc.minor ()`);
  const sites = await stop.replay.sites(stop.step);
  expect(
    sites.map(({ code, blocks, words, reachableWords }) => [code, blocks, words, reachableWords]),
  ).toEqual([
    ['List.init 5 abs', 5, 15, 15],
    ['Some kept', 1, 2, 0],
  ]);
});

test('a site that is no expression goes by its line', async () => {
  const replay = await replayOf(
    `module M = Map.Make (Int)
exception Before_a_class
class point (x : int) = object method get = x end`,
    { scale: 'real' },
  );
  const sites = await replay.sites((await replay.progress()).lastStep);
  const codes = sites.map(({ code }) => code);
  expect(codes).toEqual(
    expect.arrayContaining([
      'module M = Map.Make (Int)',
      'the top level of the program',
      expect.stringMatching(/^class point/),
    ]),
  );
  // An exception is a header, a name and a number; the class's tables are not its doing.
  expect(sites.filter(({ span }) => span?.line === 2).map(({ words }) => words)).toEqual([3]);
});

test('in a large heap, a block far from any variable still gets its type', async () => {
  const stop = await atLastRequest(
    `let pairs = List.init 20_000 (fun i -> List.hd (List.combine [i] ['z']))
let () = Gc.minor ()`,
    { scale: 'real' },
  );
  const detail = await stop.replay.inspect(stop.step, stop.labelled('block (19999, 122)'));
  expect([detail.block.label, detail.type]).toEqual([`(19999, 'z')`, 'int * char']);
});
