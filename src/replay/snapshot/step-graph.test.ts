import { expect, test } from 'vitest';
import { replayOf } from '../testing';

async function atMinor(source: string, scale: 'classroom' | 'real') {
  const replay = await replayOf(source, { scale });
  const step = await replay.find({
    from: 0,
    direction: 'forward',
    filters: [{ events: ['request'] }],
  });
  return { replay, step };
}

test('a snapshot has the graph only if it is asked for', async () => {
  const { replay, step } = await atMinor('let kept = ref 1 let () = Gc.minor ()', 'classroom');
  expect(await replay.snapshot(step)).not.toHaveProperty('graph');
  const { graph } = await replay.snapshot(step, { graph: {} });
  expect(graph.nodes.map(({ block }) => block.label)).toEqual(['ref 1']);
});

test('the graph of a large heap does not hold up its snapshot', async () => {
  const { replay, step } = await atMinor(
    'let l = List.init 30_000 abs let () = Gc.minor ()',
    'real',
  );
  expect((await replay.snapshot(step, { graph: {} })).graph).toBeNull();
  expect((await replay.graph(step)).roots.map(({ name }) => name)).toContain('l');
});

test('each subject has a box: in the middle of a list, in a wide array, or garbage', async () => {
  const source = `let items = List.init 300 (fun i -> ref i)
let wide = Array.init 40 (fun i -> ref (1000 + i))
let () = ignore (Sys.opaque_identity (ref 5000)); Gc.minor ()`;
  const { replay, step } = await atMinor(source, 'real');
  const { totalWords } = (await replay.snapshot(step)).heap.areas.minor;
  const viewports = { minor: { startWord: totalWords - 8000, endWord: totalWords } };
  const { blocks } = (await replay.snapshot(step, { viewports })).heap.areas.minor;
  const labels = ['ref 150', 'ref 1020', 'ref 1030', 'ref 5000'];
  const subjects = labels.map((label) => blocks.id[blocks.labels.indexOf(label)]);
  const drawn = async (request) => {
    const { nodes, edges } = (await replay.snapshot(step, { graph: request })).graph;
    const found = nodes.filter(({ block }) => labels.includes(block.label));
    return Object.fromEntries(
      found.map((it) => [it.block.label, edges.some(({ to }) => to === it.key)]),
    );
  };
  expect(await drawn({})).toEqual({});
  expect(await drawn({ subjects })).toEqual({
    'ref 150': true,
    'ref 1020': true,
    'ref 1030': true,
    'ref 5000': false,
  });
});

test('a leaked cycle is drawn without being asked for', async () => {
  const source = `type t = { mutable next : t option }
let ring () = let a = { next = None } in a.next <- Some a
let () = ring (); Gc.major (); print_newline ()`;
  const replay = await replayOf(source, { collector: 'reference-counting' });
  const filters = [{ events: ['output'] }];
  const step = await replay.find({ from: 0, direction: 'forward', filters });
  const { nodes, edges, omittedBlocks } = await replay.graph(step);
  const leaked = nodes.filter(({ block }) => block.state === 'leaked');
  // The record and its Some, each of which the other points to.
  expect(leaked.map(({ key }) => edges.filter(({ to }) => to === key).length)).toEqual([1, 1]);
  expect(omittedBlocks).toBe(0);
});
