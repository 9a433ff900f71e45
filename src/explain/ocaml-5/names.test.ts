/** Types are as the real toplevel of 5.3 prints them, and sizes as its `Obj.reachable_words` gives them. */
import { beforeAll, expect, test } from 'vitest';
import { plainText } from '../../protocol';
import { replayOf } from '../../replay/testing';
import { narrationOf, stopsAt } from '../testing';

const DECLARATIONS = `type person = { name : string; mutable age : int }
type shape = Dot | Box of { w : int; h : int }
type ext = .. type ext += Flag of bool
type _ eff += Say : char -> unit eff
module Names = Map.Make (String)
let n = Sys.opaque_identity 3
let rec memo = let seen = ref [n] in fun k -> if k > 0 then memo (k - 1) else !seen
let second = let a = [n] and b = ref true in
  let rec first () = if !b then a else second () and second () = first () in second
let cache = Domain.DLS.new_key (fun () -> Some (n > 0))
let () = ignore (Domain.DLS.get cache); ignore (Lazy.force (lazy (n > 0)))
`;

// An expression, its label and its type.
const VALUES = [
  ["{ name = String.make n 'a'; age = n }", '{name="aaa"; age=3}', 'person'],
  ['Box { w = n; h = 4 }', 'Box {w=3; h=4}', 'shape'],
  ['Flag (n > 0)', 'Flag true', 'ext'],
  ['Say (Char.chr 97)', "Say 'a'", 'unit eff'],
  ['Names.singleton "k" true', 'Node {v="k"; d=true; …}', 'bool Names.t'],
  ['Array.make n Dot', '[|Dot; Dot; Dot|]', 'shape array'],
  ['Atomic.make (n > 0)', 'atomic true', 'bool Atomic.t'],
  ["Atomic.make_contended 'c'", "atomic 'c'", 'char Atomic.t'],
  ['Buffer.create n', '<Buffer>', 'Buffer.t'],
  ['Dynarray.make n Dot', '<Dynarray>', 'shape Dynarray.t'],
  ['Mutex.create ()', '<mutex>', 'Mutex.t'],
  ['Semaphore.Counting.make n', '<semaphore>', 'Semaphore.Counting.t'],
  ['List.map succ [n; n]', '4 :: …', 'int list'],
];

let stop;
beforeAll(async () => {
  const values = VALUES.map(([expression], index) => `let v${index} = ${expression}`);
  const source = `${DECLARATIONS}${values.join('\n')}\nlet () = Gc.minor ()`;
  [stop] = await stopsAt(await replayOf(source, { ocaml: '5.3' }), 'request');
});

test.each(VALUES.map((value, index) => [...value, index]))(
  '%s is %s',
  async (_, label, type, index) => {
    const detail = await stop.inspect(`v${index}`);
    expect([detail.block.label, detail.type]).toEqual([label, type]);
  },
);

const fieldsOf = ({ fields }) => fields.items.map(({ name, text }) => `${name} = ${text}`);

test('the functions of one closure agree on what it has captured', async () => {
  expect(fieldsOf(await stop.inspect('second')).slice(-2)).toEqual(['a = 3 :: []', 'b = ref true']);
});

test('what a recursive function is defined with keeps its name and its line', async () => {
  const shared = await stop.inspect('memo', 2);
  expect(fieldsOf(shared)).toEqual(['seen = ref (3 :: [])']);
  expect(shared.site.span.line).toBe(7);
  const { data } = await stop.replay.holders(stop.step);
  const holder = data.items.find(({ name }) => plainText(name) === 'memo’s seen');
  expect(holder.size[64].words).toBe(5);
});

test('a value in Domain.DLS is named by its key', async () => {
  const { target, text } = stop.root('DLS.get cache');
  expect(text).toBe('Some true');
  expect((await stop.why(target)).text).toMatch(/^DLS.get cache is a root/);
});

test('a lazy value that is being forced, and a tail that is still to come, are not taken for integers', async () => {
  const sentences = (await narrationOf(stop.replay, 'allocate', 'write')).join('\n');
  expect(sentences).toMatch(
    /stores \(\) in <lazy, being forced>[^]*stores true in <lazy, being forced>/,
  );
  expect(sentences).toContain('makes 4 :: …');
  expect(sentences).not.toContain('24029');
});

test('the program ends before the library looks for the domain’s own exit functions', async () => {
  const { programEnd } = await stop.replay.progress();
  expect(plainText((await stop.replay.snapshot(programEnd)).narration)).toBe(
    'The program has ended.',
  );
});
