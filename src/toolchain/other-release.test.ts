import { expect, test } from 'vitest';
import { tryCompile } from './testing';

const errorOf = (source, ocaml) => tryCompile(source, { ocaml }).diagnostics.at(-1);

/** The other release's real `ocamlc` accepts each of these. */
test.each([
  ['4.14', 'module H = Hashtbl.Make (String)', 'String.hash'],
  ['4.14', 'open Effect.Deep', 'has Effect,'],
  ['4.14', 'module S = Set.Make (Int)\nlet l = S.to_list S.empty', 'Set.Make(…).to_list'],
  ['4.14', 'let b = List.(is_empty [])', 'List.is_empty'],
  ['4.14', 'let f m = Mutex.protect m ignore', 'Mutex.protect'],
  ['4.14', 'let f g = try g () with effect _, k -> ignore k', 'effect patterns'],
  ['4.14', 'let café = 1', 'this letter'],
  ['5.3', 'let s = Stream.of_list [1]', 'has Stream,'],
  ['5.3', 'open String\nlet s = lowercase "A"', 'String.lowercase'],
  ['5.3', 'let apply effect = effect ()', 'keyword'],
  ['5.3', 'let c = Gc.get ()\nlet () = c.verbose <- 0', 'verbose is mutable'],
  ['5.3', 'let () = Gc.Memprof.start ~sampling_rate:1. Gc.Memprof.null_tracker', 'returns unit'],
])('on %s, %j is offered the other release', (ocaml, source, words) => {
  expect(errorOf(source, ocaml)).toMatchObject({
    switchTo: ocaml === '4.14' ? '5.3' : '4.14',
    hint: expect.stringContaining(words),
  });
});

/** It refuses each of these. */
test.each([
  ['4.14', 'module List = struct end\nlet b = List.is_empty []'],
  ['4.14', 'module F (String : sig end) = struct let h = String.hash end'],
  ['4.14', 'let n = List.(length [])\nlet b = is_empty []'],
  ['4.14', 'module H = Hashtbl.Make (Unit)'],
  ['4.14', 'let d = Domain.self ()\nlet s = Stream.of_list []'],
  ['5.3', 'let f = (* effect *) "effect" in'],
])('on %s, %j is not', (ocaml, source) => {
  const error = errorOf(source, ocaml);
  expect(error.severity).toBe('error');
  expect(error.switchTo).toBeUndefined();
});
