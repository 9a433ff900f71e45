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
import copying from '.';

const TREE = `type tree = Leaf | Node of tree * int * tree
let rec grow n = if n > 7 then Leaf else Node (grow (2 * n), n, grow ((2 * n) + 1))
let () =
  let tree = grow 1 in
  ignore (Sys.opaque_identity (grow 2));
  Gc.major ();
  ignore (Sys.opaque_identity tree)`;

const run = (source, options) =>
  runOcaml(source, { collector: copying.make, checkHeap: true, ...options }).stdout;

test('a tree is copied level by level, and the queue is what lies between the pointers', async () => {
  const replay = await replayOf(TREE, { collector: 'copying' });
  const numbers = [];
  const queues = [];
  for (const { step } of await stopsAt(replay, 'copy')) {
    const { event, work, description } = await replay.snapshot(step);
    const { block, fields } = await replay.inspect(step, event.block);
    if (!block.label.startsWith('Node')) continue;
    numbers.push(Number(fields.items[1].text));
    const queue = work.panels[0].lists[0].entries.items.map((entry) => entry.block);
    const [scan, free] = description.spaces[1].cursors.map(({ word }) => word);
    expect(queue.reduce((sum, { sizeWords }) => sum + sizeWords + 1, 0)).toBe(free - scan);
    expect(new Set(queue.map(({ state }) => state))).toEqual(new Set(['grey']));
    queues.push(queue.filter(({ label }) => label.startsWith('Node')).length);
  }
  expect(numbers).toEqual([1, 2, 3, 4, 5, 6, 7]);
  // The node that is being scanned is still at the front.
  expect(queues).toEqual([1, 2, 3, 3, 4, 4, 5]);
});

test('the halves keep their places and swap titles at the flip', async () => {
  const replay = await replayOf(TREE, { collector: 'copying' });
  const halvesAt = async (kind) => {
    const [{ step }] = await stopsAt(replay, kind);
    const { description, heap } = await replay.snapshot(step);
    return description.spaces
      .slice(0, 2)
      .map(({ area, title }) => `${area} ${title} ${heap.areas[area].usedWords > 0}`);
  };
  expect(await halvesAt('copyStart')).toEqual([
    'first-half From-space true',
    'second-half To-space false',
  ]);
  expect(await halvesAt('flip')).toEqual([
    'first-half To-space false',
    'second-half From-space true',
  ]);
});

test('garbage adds neither steps nor work to a collection', async () => {
  const costOf = async (litter) => {
    const source = `let kept = List.init 3 ref
let () = for i = 1 to ${litter} do ignore (Sys.opaque_identity (ref i)) done; Gc.major ()`;
    const replay = await replayOf(source, { collector: 'copying', runParameters: 'h=512' });
    const steps = await stepsOfCollection(replay);
    const workAt = ({ step }) => {
      const { earlierWorkWords, workWords } = replay.momentAt(step).recorder.tally;
      return earlierWorkWords + workWords;
    };
    return [steps.length, workAt(steps.at(-1))];
  };
  // Three cells of 3 words and three refs of 2, each copied and then scanned.
  const [few, many] = [await costOf(1), await costOf(90)];
  expect([few[1], many]).toEqual([30, few]);
});

test('what is said of the variables holds still through a collection', async () => {
  const [first, ...rest] = sampleOf(await stepsOfCollection(await replayOfMenagerie('copying')));
  const before = await accountOfVariables(first);
  expect(before.blocks.length).toBeGreaterThan(10);
  for (const stop of rest) expect(await accountOfVariables(stop), stop.narration).toEqual(before);
});

test('each copy and each forwarded pointer is told with its cause', async () => {
  const told = (await narrationOf(await replayOfMenagerie('copying'), 'copy', 'forward')).join(
    '\n',
  );
  expect(told).toMatch(/^tree is a root and points to Node .*, which is copied/m);
  expect(told).toMatch(/^field 2 of Node .* still had the old address of Node \(Leaf, 1, Leaf\)/im);
  expect(told).toMatch(/is the data of the ephemeron entry, which has no dead key/);
  expect(told).toMatch(/^ref .* is to be given to a finaliser that is waiting to run/m);
  expect(told).toMatch(/^The scan reads .* and finds ref 4, which is copied/m);
});

test('an array whose header has a low half of zero is not taken for a ghost', () => {
  const source = `let big = Array.make (1 lsl 22) 7
let () = Gc.major (); Printf.printf "%d %d" (Array.length big) big.(0)`;
  expect(run(source, { scale: 'real', checkHeap: false })).toBe('4194304 7');
});

test('the data of a bigarray goes with the last block that owns it, copied or unmarshalled', () => {
  const source = `let make n = Bigarray.(Array1.init int c_layout 2 (( + ) n))
let again (a : 'a) : 'a = Marshal.from_string (Marshal.to_string a []) 0
let kept = again (make 1)
let () = ignore (again (make 5)); Gc.major (); Gc.major (); print_int kept.{1}`;
  const { stdout, rt } = runOcaml(source, { collector: copying.make, checkHeap: true });
  expect([stdout, rt.bigarrays.allocations().length]).toEqual(['2', 1]);
});
