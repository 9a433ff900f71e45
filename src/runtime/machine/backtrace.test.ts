import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');
const lines = (...texts) => `${texts.join('\n')}\n`;

test('Printexc prints the backtraces that it does on ocamlrun', () => {
  const { stdout } = runOcaml(read('backtraces.ml'), { checkHeap: true });
  expect(stdout).toBe(read('backtraces.expected'));
});

test.each(['b', 'b=2'])('with %s, an uncaught exception is followed by its trace', (parameters) => {
  const source = lines(
    'let f () = 1 + int_of_string "x"',
    'let g () = try 1 + f () with e -> raise e',
    'let () = ignore (g ())',
  );
  expect(runOcaml(source, { env: { OCAMLRUNPARAM: parameters } }).stderr).toBe(
    lines(
      'Fatal error: exception Failure("int_of_string")',
      'Raised by primitive operation at Main.f in file "main.ml", line 1, characters 15-32',
      'Called from Main.g in file "main.ml", line 2, characters 19-23',
      'Re-raised at Main.g in file "main.ml", line 2, characters 34-41',
      'Called from Main in file "main.ml", line 3, characters 16-22',
    ),
  );
});

test('a raise with no event of its own borrows the next one, as on ocamlrun', () => {
  const source = lines(
    'let f () = 1 + raise Exit',
    'let g () = try 1 + f () with Not_found -> 0',
    'let () = ignore (try g () with e -> raise e)',
  );
  expect(runOcaml(source, { env: { OCAMLRUNPARAM: 'b' } }).stderr).toContain(
    lines(
      'Called from Main.g in file "main.ml", line 2, characters 19-23',
      'Re-raised at Main.f in file "main.ml", line 1, characters 11-25',
    ),
  );
});

test('the debug section goes onto the heap once, when a location is first needed', () => {
  const source = `
    let cost f = let before = Gc.allocated_bytes () in f (); Gc.allocated_bytes () -. before
    let locate () = ignore (Printexc.(backtrace_slots (get_callstack 1)))
    let first = cost locate
    let () = print_string (if first > cost locate then "first" else "neither")`;
  expect(runOcaml(source).stdout).toBe('first');
  expect(runOcaml(source, { env: { OCAMLRUNPARAM: 'b=2' } }).stdout).toBe('neither');
});

test('a finaliser runs in the middle of that loading, as on ocamlrun', () => {
  const { stdout } = runOcaml(read('loading.ml'), { checkHeap: true, debugLibrary: true });
  expect(stdout).toBe(read('loading.expected'));
});
