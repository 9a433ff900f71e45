import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';
import { makeMarkSweep } from './make';

const SHUFFLER = readFileSync(new URL('testing/shuffler.ml', import.meta.url), 'utf8');
const SEEDS = ['1', '2', '3', '4'];

const run = (source, marking, options = {}) =>
  runOcaml(source, {
    collector: makeMarkSweep,
    collectorSettings: { marking },
    scale: 'classroom',
    checkHeap: true,
    // Roomy enough that allocating earns the marker no turn.
    env: { OCAMLRUNPARAM: 'h=4096' },
    ...options,
  });

const isLost = ({ outcome }) =>
  outcome.kind === 'crash' && outcome.message.includes('lost a block');

test.each(['stop-the-world', 'insertion', 'deletion'])('%s keeps every live block', (marking) => {
  for (const seed of marking === 'stop-the-world' ? ['1'] : SEEDS) {
    const { stdout, outcome } = run(SHUFFLER, marking, { argv: ['main', seed], env: {} });
    expect([outcome.message, stdout]).toEqual([undefined, 'sound']);
  }
});

test('with no barrier, a loss is caught before the heap is harmed, and both stores are known', () => {
  for (const seed of SEEDS) {
    const result = run(SHUFFLER, 'none', { argv: ['main', seed], env: {} });
    expect(isLost(result)).toBe(true);
    const { hiding, cut } = result.rt.collector.barrier.loss;
    expect([hiding, cut]).not.toContain(null);
  }
});

/**
 * The oldest root is scanned first. So after two turns `black` is black, and `grey` is grey and has
 * the only pointer to a white option.
 */
const halfMarked = (moves) => `type box = { mutable it : int ref option }
let show = function Some r -> print_int !r | None -> print_string "none"
let () =
  let black = { it = None } in
  let grey = { it = Some (ref 7) } in
  let weak = Weak.create 1 in
  Weak.set weak 0 (Some (ref 8));
  ignore (Gc.major_slice 1);
  ignore (Gc.major_slice 5);
  ${moves}`;

describe.each([
  ['a store', 'black.it <- grey.it; grey.it <- None; Gc.major (); show black.it', '7', true],
  ['a new block', 'let b = { it = grey.it } in grey.it <- None; Gc.major (); show b.it', '7', true],
  [
    'a dead block that a weak cell holds',
    `let w = Weak.create 1 in Weak.set w 0 (Some { it = grey.it }); grey.it <- None; Gc.major ();
     show (Option.get (Weak.get w 0)).it`,
    '7',
    true,
  ],
  ['a variable', 'let it = grey.it in grey.it <- None; Gc.major (); show it', '7', false],
  ['a weak read', 'black.it <- Weak.get weak 0; Gc.major (); show black.it', '8', false],
  ['a copy that leaves the path', 'black.it <- grey.it; Gc.major (); show black.it', '7', false],
  [
    'a store that is undone',
    'black.it <- grey.it; grey.it <- None; black.it <- None; Gc.major (); show black.it',
    'none',
    false,
  ],
  [
    'a block that is garbage',
    'ignore (Sys.opaque_identity { it = grey.it }); grey.it <- None; Gc.major (); show grey.it',
    'none',
    false,
  ],
])('a pointer moved by way of %s', (_way, moves, printed, losesBlock) => {
  test.each(['insertion', 'deletion'])('is safe under %s', (marking) => {
    const { stdout, outcome } = run(halfMarked(moves), marking);
    expect([outcome.message, stdout]).toEqual([undefined, printed]);
  });

  test(`${losesBlock ? 'is lost' : 'is safe'} with no barrier`, () => {
    const result = run(halfMarked(moves), 'none');
    expect([isLost(result), result.stdout]).toEqual([losesBlock, losesBlock ? '' : printed]);
  });
});

test('a deletion barrier keeps what dies during marking, and an insertion barrier does not', () => {
  const source = halfMarked(`Weak.set weak 0 grey.it; grey.it <- None;
    for _ = 1 to 2 do Gc.major (); print_string (string_of_bool (Weak.check weak 0)) done`);
  expect(run(source, 'deletion').stdout).toBe('truefalse');
  expect(run(source, 'insertion').stdout).toBe('falsefalse');
});

test('holes are merged, and a block that fits in none makes the heap grow', () => {
  const source = `let () =
  let kept = Array.make 10 [||] in
  for i = 0 to 9 do kept.(i) <- Array.make 9 i done;
  List.iter (fun i -> kept.(i) <- [||]) [1; 3; 4];
  Gc.major ();
  ignore (Sys.opaque_identity (Array.make (int_of_string Sys.argv.(1)) 0));
  print_int (Gc.quick_stat ()).heap_chunks`;
  const env = { OCAMLRUNPARAM: 'h=128,o=1' };
  const chunksAfter = (size) => run(source, 'stop-the-world', { env, argv: ['main', size] }).stdout;
  // The holes are of 10 words, of 20, and of under 20 at the end.
  expect([chunksAfter('19'), chunksAfter('20')]).toEqual(['1', '2']);
});
