import { expect, test } from 'vitest';
import { applyEdits } from './pasted';
import { compileForTest, runOcaml, tryCompile } from './testing';

const ocaml = '5.3';

test('a program runs with our modules, and may leave a type undecided', () => {
  const source = `let undecided = ref []
    let rec forced = lazy (Option.is_some (Heap_block.create forced))
    let () =
      Core_gc.tune ~space_overhead:200 ();
      Printf.printf "%s %d %b %b" Sys.ocaml_version (Core_gc.Control.space_overhead (Gc.get ()))
        (Lazy.force forced) Out_of_heap.has_page_table`;
  expect(runOcaml(source, { ocaml }).stdout).toBe('5.3.0 200 false false');
  expect(compileForTest(source, { ocaml }).annot).toContain('type(\n  bool');
});

test('each warning and error has its own words and place', () => {
  const source = 'let f (Some x) = x\nlet s = "é" ^\n  (1,\n   2)';
  const found = tryCompile(source, { ocaml }).diagnostics.map(({ message, range }) => [
    message,
    source.slice(range.from, range.to),
  ]);
  expect(found).toEqual([
    [expect.stringMatching(/^Warning 8 [^]*None$/), '(Some x)'],
    [expect.stringMatching(/^Error: This expression has type [^]*"string"$/), '(1,\n   2)'],
  ]);
});

test.each([
  ['let t = Unix.time ()', 'Unix is not available'],
  ['let t = Thread.create Unix.sleep 1', 'Unix is not available'],
  ['type t = A\ntype t = B', 'Rename'],
  ['let λ = 1', 'Latin-9'],
])('the error in %j comes with a hint', (source, words) => {
  expect(tryCompile(source, { ocaml }).diagnostics).toMatchObject([
    { hint: expect.stringContaining(words) },
  ]);
});

test.each([
  'let () = print_string “a”',
  'let\u00a0() = print_string "a"',
  "let () = print_char (Char.chr (Char.code 'é' - 136))",
])('the error in %j comes with a fix that works', (source) => {
  const [{ fix }] = tryCompile(source, { ocaml }).diagnostics;
  expect(runOcaml(applyEdits(source, fix.edits), { ocaml }).stdout).toBe('a');
});
