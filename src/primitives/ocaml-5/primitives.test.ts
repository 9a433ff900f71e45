import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';

const read = (file) => readFileSync(new URL(`testing/${file}`, import.meta.url), 'utf8');

test.each([
  ['values', Infinity],
  ['values', 1],
  ['system', Infinity],
])('%s.ml prints what it prints on 5.3, translated after %d', (name, translateAfter) => {
  // The smallest minor heap makes collections fall inside the primitives.
  const options = {
    ocaml: '5.3',
    debugLibrary: true,
    env: { OCAMLRUNPARAM: 's=4k' },
    translateAfter,
  };
  const { stdout, stderr, outcome } = runOcaml(read(`${name}.ml`), options);
  expect(stdout + stderr).toBe(read(`${name}.expected`));
  expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
});

test('an effect with no handler and no Effect module ends as in the test suite of 5.3', () => {
  const source = 'type _ Effect.t += E : unit Effect.t let () = Effect.perform E';
  const { stderr, outcome } = runOcaml(source, { ocaml: '5.3' });
  expect([stderr, outcome.exitCode]).toEqual(['Fatal error: exception Effect.Unhandled\n', 2]);
});

const COLLECT = 'let () = Gc.full_major (); Gc.full_major (); ignore (Sys.opaque_identity kept)';

test.each([
  ['static (1, 2)', 'exit', []],
  ['static ~colour:White (1, 2)', 'exit', ['not-black']],
  ['static ~colour:Blue ~read_only:true (1, 2)', 'crash', ['read-only']],
  ['malloc Naked 16', 'crash', ['no-page-table']],
  ['malloc Custom 16', 'exit', []],
])('Out_of_heap.%s ends with %s and the hazards %j', (value, kind, hazards) => {
  const { outcome, rt } = runOcaml(`let kept = Out_of_heap.(${value}) ${COLLECT}`, {
    ocaml: '5.3',
  });
  expect(outcome.kind).toBe(kind);
  expect([...new Set(rt.hazards.list.map((hazard) => hazard.kind))]).toEqual(hazards);
});
