import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runOcaml } from '../toolchain/testing';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');

test('Printexc prints the backtraces that it does on ocamlrun', () => {
  const { stdout } = runOcaml(read('backtraces.ml'), { checkHeap: true });
  expect(stdout).toBe(read('backtraces.expected'));
});

test.each(['b', 'b=2'])('with %s, an uncaught exception is followed by its trace', (parameters) => {
  const { stderr } = runOcaml(read('uncaught.ml'), { env: { OCAMLRUNPARAM: parameters } });
  expect(stderr).toBe(read('uncaught.expected'));
});

test('a raise with no event of its own borrows the next one, as on ocamlrun', () => {
  const { stderr } = runOcaml(read('uncaught-borrowed.ml'), { env: { OCAMLRUNPARAM: 'b' } });
  expect(stderr).toBe(read('uncaught-borrowed.expected'));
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
