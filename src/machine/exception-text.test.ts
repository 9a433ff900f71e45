import { expect, test } from 'vitest';
import { runOcaml } from '../toolchain/testing';

// None of these programs links Printexc, so the runtime prints the exception itself.
test.each([
  ['let () = raise Not_found', 'Not_found'],
  [
    String.raw`exception E of int * string * float * bool * int
      let () = raise (E (-3, "a\"b\000c", 1.5, true, max_int))`,
    'Main.E(-3, "a"b", _, 1, 4611686018427387903)',
  ],
  ['exception E of (int * int) let () = raise (E (1, 2))', 'Main.E(_)'],
  ['let () = assert false', 'Assert_failure("main.ml", 1, 9)'],
  ['let () = match 1 with 0 -> ()', 'Match_failure("main.ml", 1, 9)'],
  [`let () = failwith "${'x'.repeat(512)}"`, `Failure("${'x'.repeat(246)}`],
])('uncaught exception %#', (source, text) => {
  expect(runOcaml(source).stderr).toBe(`Fatal error: exception ${text}\n`);
});
