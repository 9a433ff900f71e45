import { describe, expect, it } from 'vitest';
import { runOcaml } from '../toolchain/testing';

const SOURCE = `
open Out_of_heap
let say = print_endline
let attempt f = try ignore (f ()); say "accepted" with Invalid_argument m | Failure m -> say m
let keep x = Gc.full_major (); ignore (Sys.opaque_identity x)
let words x = say (string_of_int (Obj.reachable_words (Obj.repr x)))
let () = match Sys.argv.(1) with
  | "static" ->
    let pair = static ~read_only:true (3, 4) and text = static "outside" in
    Gc.compact ();
    Printf.printf "%d %s %d %d\\n%!" (fst pair + snd pair) text (header_of pair) (header ~wosize:2 ~tag:0 ());
    words pair; words [||]
  | "finalise" -> attempt (fun () -> Gc.finalise ignore (static (1, 2)))
  | "stale" -> let cell = static (ref []) in set_field cell 0 [Sys.opaque_identity 1]; keep cell
  | "white" -> keep (static ~colour:White (1, 2))
  | "read-only" -> keep (static ~colour:White ~read_only:true (1, 2))
  | "store" -> (static ~read_only:true (ref "a")) := "b"
  | "naked" -> keep (malloc Naked 64)
  | "recycled" ->
    let p = malloc Naked 64 in
    free Naked p;
    keep (p, Array.make 200_000 0)
  | "safe" ->
    let t = malloc Tagged 8 and a = malloc Abstract 8 in
    set Tagged t 7 'x'; keep (t, a);
    Printf.printf "%c\\n" (get Tagged t 7);
    attempt (fun () -> compare a (malloc Abstract 8));
    attempt (fun () -> Marshal.to_string a [])
  | "custom" ->
    let held = ref (Some (malloc Custom 1000)) in
    keep held; print_int (allocated_bytes ());
    held := None; keep held; Printf.printf " %d" (allocated_bytes ())
  | _ -> let p = malloc Custom 8 in free Custom p; ignore (get Custom p 0)`;

describe.each(['real', 'classroom'])('memory outside the heap, at %s scale', (scale) => {
  const run = (name, nakedPointers) => {
    const result = runOcaml(SOURCE, { argv: ['main', name], scale, nakedPointers });
    return { ...result, hazards: result.rt.hazards.list.map(({ kind }) => kind) };
  };
  const HEADER = (2 << 10) + (3 << 8);

  it('a static block can be read, and counts only without a page table', () => {
    expect(run('static', true).stdout).toBe(`7 outside ${HEADER} ${HEADER}\n0\n0\n`);
    expect(run('static', false).stdout).toBe(`7 outside ${HEADER} ${HEADER}\n3\n1\n`);
  });

  it('a static block cannot be finalised', () => {
    expect(run('finalise', true).stdout).toBe('Gc.finalise\n');
  });

  it.each([
    ['stale', true, 'stale', 'exit', 'is now stale'],
    ['white', false, 'not-black', 'exit', 'scanned only once'],
    ['read-only', false, 'read-only', 'crash', 'read-only memory'],
    ['store', true, 'read-only', 'crash', 'read-only memory'],
    ['naked', false, 'no-page-table', 'crash', 'With no page table'],
    ['recycled', true, 'recycled', 'crash', 'become a heap chunk'],
  ])('%s, with page table %s, is diagnosed', (name, nakedPointers, hazard, ending, words) => {
    const { hazards, outcome, stderr } = run(name, nakedPointers);
    expect([hazards, outcome.kind]).toEqual([[hazard], ending]);
    expect(outcome.message ?? stderr).toContain(words);
  });

  it.each(['white', 'read-only', 'naked'])('%s is harmless with a page table', (name) => {
    expect(run(name, true)).toMatchObject({ hazards: [], outcome: { kind: 'exit' } });
  });

  it.each([true, false])('wrapped addresses are safe with page table %s', (nakedPointers) => {
    expect(run('safe', nakedPointers).stdout).toBe(
      'x\ncompare: abstract value\noutput_value: abstract value (Abstract)\n',
    );
    expect(run('custom', nakedPointers).stdout).toBe('1000 0');
  });

  it('use after free ends the run', () => {
    expect(run('freed', true).outcome.message).toContain('after freeing it');
  });
});
