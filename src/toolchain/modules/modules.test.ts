import { describe, expect, test } from 'vitest';
import { parseExecutable } from '../../runtime';
import { compileForTest, runOcaml } from '../testing';

const lines = (source, options = {}) => runOcaml(source, options).stdout.trimEnd().split('\n');

describe('Heap_block', () => {
  test('accepts exactly what Gc.finalise does', () => {
    const source = `
      let try_it name v =
        let finalisable = try Gc.finalise ignore v; true with Invalid_argument _ -> false in
        Printf.printf "%s %b %b\\n" name (Option.is_some (Heap_block.create v)) finalisable
      let () =
        try_it "int" 1; try_it "none" None; try_it "float" (Sys.opaque_identity 1. +. 1.);
        try_it "empty" [||]; try_it "lazy" (lazy (print_newline ()));
        try_it "ref" (ref 0); try_it "bytes" (Bytes.create 0); try_it "floats" (Array.make 1 1.)`;
    expect(lines(source)).toEqual([
      ...['int', 'none', 'float', 'empty', 'lazy'].map((name) => `${name} false false`),
      ...['ref', 'bytes', 'floats'].map((name) => `${name} true true`),
    ]);
  });

  test('gives back the very value, and its size', () => {
    const source = `
      let v = (ref 1, 2, 3)
      let block = Heap_block.create_exn v
      let () = Printf.printf "%b %d\\n" (Heap_block.value block == v) (Heap_block.bytes block)
      let () = try ignore (Heap_block.create_exn 1) with Failure _ -> print_string "refused"`;
    expect(lines(source)).toEqual(['true 32', 'refused']);
  });
});

describe.each(['real', 'classroom'])('Core_gc at %s scale', (scale) => {
  test('runs a finaliser once its block is dead, and not before', () => {
    const source = `
      let held = ref (Some (ref 7))
      let () =
        Core_gc.add_finalizer (Heap_block.create_exn (Option.get !held)) (fun block ->
          Printf.printf "block %d\\n" !(Heap_block.value block));
        Core_gc.add_finalizer_exn (ref 8) (fun r -> Printf.printf "value %d\\n" !r);
        Core_gc.add_finalizer_exn "a constant" print_endline;
        (try Core_gc.add_finalizer_exn 9 ignore with Failure _ -> print_endline "refused");
        Core_gc.full_major ();
        print_endline "letting go";
        held := None;
        Core_gc.full_major ()`;
    expect(lines(source, { scale })).toEqual(['refused', 'value 8', 'letting go', 'block 7']);
  });

  test('tune changes only what is given', () => {
    const source = `
      let before = Gc.get ()
      let () =
        Core_gc.tune ();
        Printf.printf "%b\\n" (Gc.get () = before);
        Core_gc.tune ~max_overhead:77 ();
        Printf.printf "%b\\n" (Gc.get () = { before with max_overhead = 77 })`;
    expect(lines(source, { scale })).toEqual(['true', 'true']);
  });
});

test('tune tells the logger each old and new value', () => {
  const source = `
    let () =
      Core_gc.tune ~logger:print_endline ~minor_heap_size:8192 ~major_heap_increment:20
        ~space_overhead:200 ~verbose:0 ~max_overhead:400 ~stack_limit:500_000 ~allocation_policy:1 ();
      let c = Core_gc.get () in
      Core_gc.Control.(Printf.printf "%d %d %d %d %d %d" (minor_heap_size c)
        (major_heap_increment c) (space_overhead c) c.max_overhead c.stack_limit c.allocation_policy)`;
  expect(lines(source)).toEqual([
    'Gc.Control.minor_heap_size: 262144 -> 8192',
    'Gc.Control.major_heap_increment: 15 -> 20',
    'Gc.Control.space_overhead: 120 -> 200',
    'Gc.Control.verbose: 0 -> 0',
    'Gc.Control.max_overhead: 500 -> 400',
    'Gc.Control.stack_limit: 1048576 -> 500000',
    'Gc.Control.allocation_policy: 2 -> 1',
    '8192 20 200 400 500000 1',
  ]);
});

// As on the reference, a nearly empty heap is compacted a second time, into a smaller chunk.
test('Stat.t is Gc.stat', () => {
  const source = `
    let () = Core_gc.compact ()
    let s : Core_gc.Stat.t = Gc.stat ()
    let () = Printf.printf "%d %b" (Core_gc.Stat.compactions s) (s.Core_gc.Stat.live_words > 0)`;
  expect(lines(source)).toEqual(['2 true']);
});

test('a module is linked only into a program that uses it', () => {
  const linked = (source) => {
    const { symbols } = parseExecutable(compileForTest(source).executable);
    return (
      Buffer.from(symbols)
        .toString('latin1')
        .match(/Heap_block|Core_gc|Out_of_heap/g) ?? []
    );
  };
  expect(linked('let () = Gc.minor ()')).toEqual([]);
  expect(linked('let _ = Heap_block.create 1')).toEqual(['Heap_block']);
});
