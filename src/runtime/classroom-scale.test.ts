import { describe, expect, it } from 'vitest';
import { programNames, readProgram, realOutput } from '../testing/programs';
import { runOcaml } from '../toolchain/testing';

const names = programNames().filter((name) => name.startsWith('scale/'));

describe.each(['classroom', 'real'])('at %s scale', (scale) => {
  it.each(names)('%s prints what it prints on ocamlrun', (name) => {
    const { stdout, stderr } = runOcaml(readProgram(name), { scale, checkHeap: true });
    expect(stdout + stderr).toBe(realOutput(name));
  });
});

it('without naked pointers, the two scales agree on constants too', () => {
  const [small, real] = ['classroom', 'real'].map(
    (scale) => runOcaml(readProgram('scale/constants'), { scale, nakedPointers: false }).stdout,
  );
  expect(small).toBe(real);
});

it('Out_of_heap takes a constant to be in the heap, as it is at real scale', () => {
  const source = 'let () = print_string (string_of_bool (Out_of_heap.is_in_heap [1; 2]))';
  expect(runOcaml(source, { scale: 'classroom' }).stdout).toBe('true');
});

it('the exit calls no finaliser, however full the minor heap is when it starts', () => {
  const source = `let () = for _ = 1 to int_of_string Sys.argv.(1) do ignore (Sys.opaque_identity (ref 0)) done
let () = Format.print_string "bye"; Gc.finalise_last (fun () -> print_string "late") (ref 1); exit 0`;
  const runs = Array.from({ length: 32 }, (_, refs) =>
    runOcaml(source, { scale: 'classroom', argv: ['main', `${refs}`] }),
  );
  expect(new Set(runs.map(({ stdout }) => stdout))).toEqual(new Set(['bye']));
  // In some of them, the exit had to empty the minor heap and found the value dead.
  expect(runs.some(({ rt }) => rt.finalisers.queued().length === 1)).toBe(true);
});
