/** Each `.expected` file is what the real `ocamlrun` prints for the program beside it. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runOcaml } from '../toolchain/testing';

const read = (name) => readFileSync(new URL(`testing/structure/${name}`, import.meta.url), 'utf8');

function expectAsReference(name, options = {}, expected = name) {
  const { stdout, outcome } = runOcaml(read(`${name}.ml`), options);
  expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
  expect(stdout).toBe(read(`${expected}.expected`));
}

describe.each([true, false])('with naked pointers %s', (nakedPointers) => {
  it.each(['compare', 'hash', 'marshal'])('%s gives what ocamlrun gives', (name) => {
    expectAsReference(name, { nakedPointers });
  });

  it('reachable_words gives what ocamlrun gives', () => {
    const expected = nakedPointers ? 'reachable' : 'reachable-no-naked-pointers';
    expectAsReference('reachable', { nakedPointers, checkHeap: true }, expected);
  });

  it('damaged data is read or refused, and leaves the heap sound', () => {
    const run = runOcaml(read('marshal-damaged.ml'), { nakedPointers, checkHeap: true });
    expect(run.outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
    const [accepted, refused] = run.stdout.split(' ').map(Number);
    expect(accepted).toBeGreaterThan(400);
    expect(refused).toBeGreaterThan(400);
  });
});

describe('compare', () => {
  it('runs out of stack at the same depth as ocamlrun', () => {
    expectAsReference('compare-deep');
  });

  it.each([
    'let rec a = 1 :: a and b = 1 :: 1 :: b let () = ignore (a = b)',
    'let rec a = ([1; 2], 3) :: a let () = ignore ((a, 0) = (a, 0))',
  ])('ends the run in place of looping for ever: %s', (source) => {
    expect(runOcaml(source).outcome).toMatchObject({
      kind: 'crash',
      message: expect.stringContaining('compares cyclic values'),
    });
  });

  it('does not take a long comparison of shared parts for a loop', () => {
    const { stdout } = runOcaml(`
      type t = Leaf | Node of t * t
      let rec tree n = if n = 0 then Leaf else let t = tree (n - 1) in Node (t, t)
      let () = print_string (string_of_bool (tree 22 = tree 22))`);
    expect(stdout).toBe('true');
  });
});

describe('marshal', () => {
  it('allocates and encodes large values as ocamlrun does', () => {
    expectAsReference('marshal-large');
  });

  it('survives a collection at every allocation', () => {
    expectAsReference('marshal', { stress: true });
  });

  it('works at classroom scale', () => {
    expectAsReference('marshal', { scale: 'classroom' });
  });

  it.each(['Node (Leaf, cycle)', 'Node (cycle, Leaf)'])(
    'raises Out_of_memory for a cycle written without sharing: %s',
    (cycle) => {
      const source = `
        type t = Leaf | Node of t * t
        let rec cycle = ${cycle}
        let () = ignore (Marshal.to_string cycle [No_sharing])`;
      expect(runOcaml(source, { memoryLimitBytes: 2 ** 23 }).outcome).toMatchObject({
        kind: 'exception',
        message: expect.stringMatching(/Out.of.memory/),
      });
    },
  );
});
