import { beforeAll, describe, expect, test } from 'vitest';
import { replayOf } from '../replay/testing';
import { atLastRequest, stopsAt } from './testing';

const DECLARATIONS = `
type person = { name : string; mutable friends : person list }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type shape = Dot | Circle of float | Box of { w : int; h : int }
type point = { x : float; y : float }
type wrapped = Wrapped of int list [@@unboxed]
type _ term = Int : int -> int term | Pair : 'a term * 'b term -> ('a * 'b) term
exception Oops of int
module Names = Map.Make (String)
module Pairs = Set.Make (struct type t = char * bool let compare = compare end)
module A = struct type t = First of int end
module B = struct type t = Second of int let one = Second (Sys.opaque_identity 1) end
let n = Sys.opaque_identity 3
let leaf v = Node (Leaf, v, Leaf)
let add a b = a + b
let rec even k = k = 0 || odd (k - 1) and odd k = k <> 0 && even (k - 1)
`;

// An expression, its label, and its type as the toplevel prints it where the block is made.
const VALUES = [
  ['[n; n + 1]', '3 :: …', 'int list'],
  ['[n]', '3 :: []', 'int list'],
  ['[[n]]', '(3 :: []) :: []', 'int list list'],
  ['ref n', 'ref 3', 'int ref'],
  ['Some (-n)', 'Some (-3)', 'int option'],
  ['(Ok n : (int, string) result)', 'Ok 3', '(int, string) result'],
  [`(n > 0, Char.chr 97, ())`, `(true, 'a', ())`, 'bool * char * unit'],
  ["{ name = String.make n 'a'; friends = [] }", '{name="aaa"; friends=[]}', 'person'],
  ['leaf (Char.chr 120)', `Node (Leaf, 'x', Leaf)`, 'char tree'],
  ['Circle (float n)', 'Circle 3.', 'shape'],
  ['Box { w = n; h = 4 }', 'Box {w=3; h=4}', 'shape'],
  ['{ x = float n; y = 0.5 }', '{x=3.; y=0.5}', 'point'],
  ['Wrapped (List.rev [n])', '3 :: []', 'wrapped'],
  ['Pair (Int n, Int 4)', 'Pair (Int 3, Int 4)', '(int * int) term'],
  ['Oops n', 'Oops 3', 'exn'],
  ['(`Size n : [ `Size of int | `None ])', '`Size 3', '[ `None | `Size of int ]'],
  ['Array.make n Dot', '[|Dot; Dot; Dot|]', 'shape array'],
  ['A.First n', 'First 3', 'A.t'],
  ['B.one', 'Second 1', 't'],
  ['"caf\\195\\169\\n" ^ "\\255"', '"café\\n\\255"', 'string'],
  ['Int64.of_int n', '3L', 'int64'],
  ['[max_int - n + 3]', '4611686018427387903 :: []', 'int list'],
  ['lazy (n + 1)', '<lazy>', 'int lazy_t'],
  ['(Sys.opaque_identity (fun k -> k + n))', 'fun k -> …', 'int -> int'],
  ['add n', '<partial add>', 'int -> int'],
  ['odd', '<fun even, odd>', 'int -> bool'],
  ['List.map Char.chr [97; 98]', `'a' :: …`, 'char list'],
  ['List.split [(n, n)]', '(3 :: [], 3 :: [])', 'int list * int list'],
  ['Names.singleton "k" true', 'Node {v="k"; d=true; …}', 'bool Names.t'],
  [`Pairs.singleton ('p', false)`, `Node {v=('p', false); …}`, 'Pairs.t'],
  ['(Hashtbl.create 1 : (int, int) Hashtbl.t)', '<Hashtbl>', '(int, int) Hashtbl.t'],
  ['(Weak.create n : string Weak.t)', '<weak array>', 'string Weak.t'],
  ['Obj.new_block 5 2', 'tag 5 (0, 0)', null],
  ['(Obj.magic (Obj.new_block 0 3) : int list)', 'block (0, 0, 0)', null],
];

describe.each(['classroom', 'real'])('at %s scale', (scale) => {
  let stop;
  beforeAll(async () => {
    const values = VALUES.map(([expression], index) => `let v${index} = ${expression}`);
    stop = await atLastRequest(`${DECLARATIONS}${values.join('\n')}\nlet () = Gc.minor ()`, {
      scale,
    });
  });

  test.each(VALUES.map((value, index) => [...value, index]))(
    '%s is %s',
    async (_, label, type, index) => {
      const detail = await stop.inspect(`v${index}`);
      expect([detail.block.label, detail.type]).toEqual([label, type]);
    },
  );
});

test('a block that the library makes is typed by what points to it', async () => {
  const stop = await atLastRequest(`let t = Hashtbl.create 1
let () = Hashtbl.add t 'k' (Some false); Gc.minor ()`);
  const buckets = await stop.inspect('t', 1);
  const { index } = buckets.fields.items.find((field) => field.target);
  const bucket = await stop.inspect('t', 1, index);
  expect(bucket.fields.items.map(({ name, text }) => `${name} ${text}`)).toEqual([
    `key 'k'`,
    'data Some false',
    'next Empty',
  ]);
  expect(bucket.site).toMatchObject({ span: { line: 2 }, libraryFunction: 'Hashtbl.add' });
});

test('of the blocks that List makes, only list cells are taken for list cells', async () => {
  // Nothing keeps the results, so each block is known only by the code that made it.
  const replay = await replayOf(`let () = ignore (List.map succ [10; 20])
let () = ignore (List.combine [1] [0]); ignore (List.split [(1, 0)])
let () = ignore (List.partition (fun _ -> true) []); ignore (List.sort compare [2; 1])
let () = ignore (List.fold_left_map (fun a _ -> a, 0) 7 []); ignore (List.to_seq [5] ())`);
  const sentences = (await stopsAt(replay, 'allocate')).map((stop) => stop.narration);
  expect(sentences.filter((text) => text.includes(' :: ') && !text.includes('<channel>'))).toEqual([
    expect.stringContaining('List.map, called on line 1, makes 21 :: []'),
    expect.stringContaining('List.map, called on line 1, makes 11 :: …'),
  ]);
});

test('modules are named, and code with no debug event is not put down to the phrase before', async () => {
  const replay = await replayOf(`module Names = Set.Make (String)
let r = ref 0
class c = object method m = r end`);
  const sentences = (await stopsAt(replay, 'allocate')).map((stop) => stop.narration);
  expect(sentences[0]).toContain('Line 1 makes <module String>');
  expect(sentences).toContainEqual(expect.stringContaining('from line 1, makes <module from Set>'));
  expect(sentences).toContainEqual(expect.stringContaining('<class data>'));
  expect(
    sentences.filter((text) => /line [12]\b/.test(text) && /CamlinternalOO/.test(text)),
  ).toEqual([]);
});

test('a format string is told from a pair that looks like one', async () => {
  const stop = await atLastRequest(
    `let () = Printf.printf "n=%d\\n" 1; ignore (Sys.opaque_identity (0, "50%")); Gc.minor ()`,
  );
  const format = await stop.replay.inspect(stop.step, stop.labelled('format "n=%d\\n"'));
  expect(format.fields.items[0].text).toBe('<formatting data>');
  expect(stop.labelled('block (0, "50%")')).toBeGreaterThan(0);
});

test('an exception raised by a failed match is not given the type of the match', async () => {
  const replay = await replayOf(`let f = function [] -> [1] [@@warning "-8"]
let _ = try f [2] with Match_failure _ -> []`);
  const sentences = (await stopsAt(replay, 'allocate')).map((stop) => stop.narration);
  expect(sentences.filter((text) => /makes Match_failure/.test(text))).toHaveLength(1);
});

test('a dead block does not show a child whose memory has been freed', async () => {
  const replay = await replayOf(`let r = ref (Some (String.make 1 'x'))
let () = Gc.minor (); r := None; Gc.full_major ()`);
  const freed = (await stopsAt(replay, 'sweepFree')).map((stop) => stop.narration);
  // The string is promoted second, so it lies first and is freed first.
  expect(freed[0]).toContain('"x"');
  expect(freed[1]).toContain('Some …');
});
