import { expect, test } from 'vitest';
import { replayOf } from '../../replay/testing';
import { align, translate } from './alignment';

/** One line for each position, from 1 on. */
const itinerary = (lines, isWhole = true) => ({
  legs: lines.flatMap((line, at) =>
    line === lines[at - 1] ? [] : { deed: line, position: at + 1 },
  ),
  end: lines.length,
  isWhole,
});

function translations(a, b, isWhole) {
  const anchors = align(itinerary(a, isWhole), itinerary(b, isWhole));
  return a.map((_, at) => translate(anchors, at + 1));
}

test.each([
  ['the same lines', [1, 1, 2, 1], [1, 1, 2, 1], [1, 2, 3, 4]],
  ['a line that takes twice as long', [1, 1, 2], [1, 1, 1, 1, 2], [1, 3, 5]],
  ['a line that only one has', [1, 2, 1, 2, 3], [1, 1, 3], [1, 1, 2, 2, 3]],
  ['a detour in one', [1, 2, 3, 2, 1], [1, 3, 2, 3, 2, 1], [1, 3, 4, 5, 6]],
])('lines up %s', (_, a, b, expected) => {
  expect(translations(a, b)).toEqual(expected);
});

test('goes on in step beyond what is known', () => {
  const anchors = align(itinerary([1, 2], false), itinerary([1, 1, 1, 2], false));
  expect(translate(anchors, 1002)).toBe(1004);
});

test('two releases are kept on one line, and agree on the program’s own blocks', async () => {
  // The two libraries seed and step Random in different ways.
  const source = `let words = List.init 3 string_of_int
let pairs = List.map (fun word -> (word, String.length word)) words
let sorted = List.sort compare pairs
let () = Random.init 1; ignore (Random.int 5)
let cells = Array.init 3 (fun n -> ref (100 + n))
let () = print_int !(cells.(2)); Gc.minor (); print_newline ()`;
  const [four, five] = [await replayOf(source), await replayOf(source, { ocaml: '5.3' })];
  const [a, b] = [await four.itinerary(), await five.itinerary()];
  expect(a.end).not.toBe(b.end);
  const find = (run, filter, occurrence) =>
    run.find({ from: 0, direction: 'forward', filters: [filter], occurrence });
  const printing = async (run) => run.snapshot(await find(run, { line: 6 }));
  const [here, there] = [await printing(four), await printing(five)];
  expect(translate(align(a, b), here.position)).toBe(there.position);

  const output = async (run) =>
    (await run.snapshot(await find(run, { events: ['output'] }))).position;
  expect(translate(align(b, a), await output(five))).toBe(await output(four));

  const valueOf = async (run, step, id) => (await run.inspect(step, id)).fields.items[0];
  const cells = here.roots.flatMap(({ roots }) => roots).find(({ name }) => name === 'cells');
  const [, second] = (await four.inspect(here.step, cells.target)).fields.items;
  const twin = await five.blockWith(await four.birthmarkOf(second.target.id, true));
  expect((await valueOf(five, there.step, twin)).text).toBe('101');
  // The library made the array.
  expect(await four.birthmarkOf(cells.target, true)).toEqual({ kind: 'unique' });
});
