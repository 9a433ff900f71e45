/** Each `.expected` file is what the real `ocamlrun` prints for the program beside it. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runOcaml } from '../../toolchain/testing';
import { checkCounts } from './checker';
import plugin from '.';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');

function run(source, cycles = 'leak', options = {}) {
  const settings = { collector: plugin.make, collectorSettings: { cycles }, scale: 'classroom' };
  const result = runOcaml(source, { ...settings, checkHeap: true, ...options });
  expect(result.outcome).toEqual({ kind: 'exit', exitCode: 0 });
  return result;
}

it.each([
  ['leak', 'real'],
  ['trial-deletion', 'classroom'],
])('finds dead what ocamlrun does, with %s at %s scale', (cycles, scale) => {
  expect(run(read('lifetimes.ml'), cycles, { scale }).stdout).toBe(read('lifetimes.expected'));
});

describe('cycles', () => {
  it.each([false, true])('die by trial deletion as on ocamlrun (stress: %s)', (stress) => {
    const { stdout } = run(read('cycles.ml'), 'trial-deletion', { stress });
    expect(stdout).toBe(read('cycles.expected'));
  });

  it('leak without it', () => {
    const { stdout } = run(read('cycles.ml'));
    expect(stdout).toContain('dead cycle: true\nlive cycle: true\ndropped cycle: true');
    expect(stdout).toContain('finalised: false');
    expect(stdout).toContain('data of a dead key: true');
  });
});

it.each(['classroom', 'real'])('frees a block with no call of Gc, at %s scale', (scale) => {
  const source = `
    let make name = let block = ref name in Gc.finalise (fun b -> print_string !b) block; block
    let local () = let block = make "local " in print_string "in "; ignore !block
    let holder = ref (Some (make "stored "))
    let () = local (); print_string "out "; holder := None; print_string "end"`;
  expect(run(source, 'leak', { scale }).stdout).toBe('in local out stored end');
});

it('rings an alarm, and a finaliser that renews itself, once for each collection', () => {
  const source = `
    let rings = ref 0 and renewals = ref 0
    let rec renew block = Gc.finalise renew block; incr renewals
    let () = ignore (Gc.create_alarm (fun () -> incr rings)); Gc.finalise renew (ref 0)
    let count action =
      let before = !rings and earlier = !renewals in
      action ();
      Printf.printf "%d %d, " (!rings - before) (!renewals - earlier)
    let () =
      Gc.major ();
      count (fun () -> for i = 1 to 50 do ignore (Sys.opaque_identity (ref i)) done);
      count Gc.major;
      count (fun () -> for i = 1 to 2500 do ignore (Sys.opaque_identity (ref i)) done)`;
  const { stdout } = run(source, 'leak', { env: { OCAMLRUNPARAM: 'h=2048' } });
  // The last loop allocates 5,000 words, which is two heaps' worth.
  expect(stdout).toBe('0 0, 1 1, 2 2, ');
});

it('frees a long list by a loop, and merges its cells into one free block', () => {
  const source = `
    let holder = ref []
    let () =
      for i = 1 to 40_000 do holder := i :: !holder done;
      holder := [];
      Gc.major ();
      let { Gc.live_words; largest_free; _ } = Gc.stat () in
      Printf.printf "%b %b" (live_words < 20) (largest_free > 199_000)`;
  const { stdout } = run(source, 'leak', { env: { OCAMLRUNPARAM: 'h=200000' } });
  expect(stdout).toBe('true true');
});

it('raises Out_of_memory, and has the memory back after Gc.compact', () => {
  const source = `
    let words () = (Gc.quick_stat ()).heap_words
    let before = words () and holder = ref []
    let () =
      (try while true do holder := Bytes.create 8000 :: !holder done
       with Out_of_memory -> holder := []; print_string "full ");
      Gc.compact ();
      print_string (string_of_bool (words () = before))`;
  expect(run(source, 'leak', { scale: 'real', memoryLimitBytes: 2 ** 22 }).stdout).toBe(
    'full true',
  );
});

it.each([
  ['a deep stack', 'let rec f n = if n = 0 then [] else let r = ref n in r :: f (n - 1);; f SIZE'],
  [
    'many finalisers',
    'List.init SIZE (fun i -> let r = ref i in Gc.finalise ignore r; r) |> List.length',
  ],
])('looks at roots in proportion to the work, with %s', (_, source) => {
  const rootsSeen = (size) => {
    let seen = 0;
    const collector = (host) => {
      const gc = plugin.make(host);
      const recount = gc.rootCounts.recount.bind(gc.rootCounts);
      gc.rootCounts.recount = (ringsAlarms) => {
        seen += gc.pace.rootWords;
        return recount(ringsAlarms);
      };
      return gc;
    };
    run(source.replace('SIZE', size), 'leak', { collector, checkHeap: false });
    return seen;
  };
  // Four times the size would be sixteen times the roots, if each safe point had a recount.
  expect(rootsSeen(40_000)).toBeLessThan(8 * rootsSeen(10_000));
});

describe('the checker', () => {
  const source = `
    let pair = Array.init 2 (fun i -> ref i)
    let () = Callback.register "pair" pair; Gc.major (); exit 0`;

  function cut(gc, pair) {
    const { memory } = gc.host;
    const lost = memory.field(pair, 0);
    memory.setField(pair, 0, 1);
    gc.headers.countDown(lost);
    return lost;
  }

  function cutIntoCycle(gc, pair) {
    const lost = cut(gc, pair);
    gc.host.memory.setField(lost, 0, lost);
    gc.headers.countUp(lost);
  }

  it.each([
    ['a count is 2 and not 1', 'leak', (gc, pair) => gc.headers.countUp(pair)],
    ['garbage is left that no cycle holds', 'leak', cut],
    ['garbage has outlived trial deletion', 'trial-deletion', cutIntoCycle],
    ['the free lists are wrong', 'leak', (gc) => gc.freeLists.heads.fill(0)],
    ['a gap is misrecorded', 'leak', (gc, pair) => gc.headers.setGapBefore(pair, 1)],
  ])('notices that %s', (problem, cycles, damage) => {
    const { rt } = run(source, cycles);
    rt.collector.collectAgain();
    damage(rt.collector, rt.memory.load(rt.roots.named.get('pair')));
    expect(() => checkCounts(rt.collector, true)).toThrow(problem);
  });
});
