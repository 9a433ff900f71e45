import { describe, expect, test } from 'vitest';
import { measuredProgram } from '../../testing/measured';
import { plainText } from '../../protocol';
import { CORNERS, replayOf, startReplay, TOUR } from '../../replay/testing';
import { atLastRequest } from '../testing';
import { rankHolders } from './ranking';

async function atEnd(source, scale) {
  const replay = await replayOf(source, { scale });
  const step = (await replay.progress()).programEnd;
  const { data, code } = await replay.holders(step);
  const named = (name) => data.items.find((it) => plainText(it.name) === name);
  return { replay, step, data: data.items, code: code.items, named };
}

const measure = ({ name, size }) => [
  plainText(name),
  { words: size[64].words, narrowWords: size[32].words, outsideBytes: size[64].outsideBytes },
];
const names = (holders) => holders.map(({ name }) => plainText(name));
const notes = (holder) => holder.notes.map(plainText);
const sharing = ({ sharers }) =>
  sharers.items.map(({ name, size, from }) => [plainText(name), size[64], from?.label]);

/** The runtime's table of handlers, which no OCaml program can get hold of to measure. */
const UNMEASURED = 'data behind Sys.signal';

describe.each(['classroom', 'real'] as const)('at %s scale', (scale) => {
  test.each([
    ['bigarray_holder', 'pixels'],
    ['slice_keeps_buffer', 'header'],
    ['unflushed_channel', 'channel to a.log'],
    ['functor_holders', 'Cache.table'],
    ['hidden_holders', 'blob behind Callback.register "hook"'],
    ['cancelled_waiters', 'never'],
    ['shared_constant', 'c'],
    ['modules', 'Large’s slots'],
    ['closures', 'data inside numbers'],
    ['library', 'page behind Format'],
    ['fields', 'server'],
    ['buffers', 'image'],
  ])('the data of %s has the sizes that OCaml measures, and %s leads', async (program, first) => {
    const { source, sizes } = measuredProgram(program);
    const { data } = await atEnd(source, scale);
    const listed = data.flatMap((holder) => [holder, ...holder.parts]).map(measure);
    expect(Object.fromEntries(listed.filter(([name]) => name !== UNMEASURED))).toEqual(sizes);
    expect(names(data)[0]).toBe(first);
  });

  test('a shared tail is shown from both sides', async () => {
    const { source, sizes } = measuredProgram('shared_constant');
    const { replay, step, named } = await atEnd(source, scale);
    for (const [name, { words }] of Object.entries(sizes))
      expect((await replay.inspect(step, named(name).target)).reachableWords).toBe(words);
    const tail = { words: sizes.b.words, outsideBytes: 0 };
    expect(sharing(named('c'))).toEqual([['b', tail, '4 :: …']]);
    expect(sharing(named('b'))).toEqual([['c', tail, '4 :: …']]);
    expect([named('c').shared[64], named('a').shared[64].words]).toEqual([tail, 0]);
  });

  test('views of one bigarray share it, and it goes with the last', async () => {
    const { source, sizes } = measuredProgram('buffers');
    const { replay, step, named } = await atEnd(source, scale);
    const whole = { words: 0, outsideBytes: sizes.image.outsideBytes };
    expect(sharing(named('row'))).toEqual([
      ['image', whole, undefined],
      ['flat', whole, undefined],
    ]);
    expect(notes(named('row'))).toEqual([expect.stringMatching(/^A slice of 400 bytes/)]);
    expect(notes(named('flat'))).toEqual([]);
    const freed = async (name) => (await replay.retainedBy(step, named(name).rootKey)).outsideBytes;
    expect([await freed('image'), await freed('halves'), await freed('input')]).toEqual([
      0,
      sizes.halves.outsideBytes,
      sizes.input.outsideBytes,
    ]);
    const row = await replay.inspect(step, named('row').target);
    expect(plainText(row.notes[0])).toContain('120,000 bytes');
    // An element of kind `int` is one word.
    expect(named('counts').size[32].outsideBytes).toBe(1000 * 4);
    expect(['out', 'input', 'closed'].flatMap((name) => notes(named(name)))).toEqual([
      'The buffer of kept.txt, open for writing, with 3 bytes unwritten.',
      'The buffer of kept.txt, open for reading.',
      'done.txt is closed, but its buffer lasts as long as the channel.',
    ]);
  });

  test('what at_exit keeps is alive because of at_exit', async () => {
    const { replay, step, named } = await atEnd(measuredProgram('hidden_holders').source, scale);
    const { root, path } = await replay.whyAlive(step, named('farewell behind at_exit').target);
    expect([root.name, path.at(-1).via]).toEqual(['at_exit', 'farewell']);
  });

  test.each([
    ['no', ''],
    ['a long', 'let () = at_exit (fun () -> for _ = 1 to 9000 do ignore (ref 0) done)'],
  ])('an undecided type does not empty the last ranking, with %s at_exit', async (_, more) => {
    const { source, sizes } = measuredProgram('shared_constant');
    const text = `let [ unused ] = List.init 1 (fun _ -> ref [])\n${more}\n${source}`;
    const replay = startReplay(text, { scale }, { checkpointFuel: 2000 });
    const { programEnd } = await replay.waitFor('end');
    const { data, isOfLastLine } = await replay.holders(programEnd);
    expect(Object.fromEntries(data.items.map(measure))).toMatchObject(sizes);
    expect(isOfLastLine).toBe(true);
    expect((await replay.holders(1)).isOfLastLine).toBeUndefined();
  });

  test('functors’ closures are code, and a hidden variable names its functions', async () => {
    const { code, named } = await atEnd(measuredProgram('functor_holders').source, scale);
    expect(names(code)).toEqual(['IS', 'SM', 'Cache', 'Log', 'counter']);
    expect(notes(named('Log’s lines'))).toEqual(['Captured by Log.add.']);
  });
});

test('a variable of a deep recursion is one holder, with all its calls', async () => {
  const { explainer } = await atLastRequest(`let rec build n =
  let cell = Array.make 3 n in
  if n = 1 then (Gc.minor (); []) else let rest = build (n - 1) in cell :: rest
let cells = build 500`);
  const [cell] = explainer.ask(rankHolders).data.items;
  expect([plainText(cell.name), cell.size[64].words]).toEqual(['cell in build', 500 * 4]);
});

test('an ephemeron holds its data only under a live key', async () => {
  const { named } = await atEnd(
    `let key = ref 1
let live = Ephemeron.K1.make key (Array.make 50 0)
let dead = Ephemeron.K1.make (ref 2) (Array.make 50 0)`,
    'real',
  );
  expect(named('live').size[64].words - named('dead').size[64].words).toBe(51);
});

test('memory from malloc is counted once, with its owner or without', async () => {
  const { data } = await atEnd(
    `let owned = Out_of_heap.malloc Custom 5000
let () = ignore (Out_of_heap.malloc Tagged 300)`,
    'classroom',
  );
  expect(data.map(({ name, size }) => [plainText(name), size[64].outsideBytes])).toEqual([
    ['owned', 5000],
    ['Out_of_heap.malloc', 300],
  ]);
});

test('collection changes no holder’s size, at any step of it', async () => {
  const replay = await replayOf(`${measuredProgram('fields').source}
let () = Gc.compact ()`);
  const { programEnd } = await replay.progress();
  const filters = [{ events: ['request' as const] }];
  const first = await replay.find({ from: programEnd, direction: 'backward', filters });
  const { sizes } = measuredProgram('fields');
  expect(programEnd - first).toBeGreaterThan(100);
  for (let step = first; step < programEnd; step += 3) {
    const { items } = (await replay.holders(step)).data;
    const listed = items.flatMap((holder) => [holder, ...holder.parts]).map(measure);
    expect(Object.fromEntries(listed), `step ${step}`).toMatchObject(sizes);
  }
});

test.each([
  ['the tour', TOUR],
  ['the corners', CORNERS],
])('every holder of %s has a key of its own, at any step', async (_, source) => {
  const replay = await replayOf(source);
  const { lastStep } = await replay.progress();
  for (let step = 0; step <= lastStep; step += Math.ceil(lastStep / 40)) {
    const { data, code } = await replay.holders(step);
    const keys = [...data.items, ...code.items].map(({ key }) => key);
    expect(keys, `step ${step}`).toEqual([...new Set(keys)]);
  }
});
