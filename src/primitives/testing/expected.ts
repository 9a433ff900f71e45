import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { runOcaml } from '../../toolchain/testing';

/**
 * Runs the program `NAME.ml` and compares what it prints with `NAME.expected`, which holds
 * ocamlrun's standard output and then its standard error.
 */
export function expectSameAsOcamlrun(
  name: URL,
  source = readFileSync(new URL(`${name}.ml`), 'utf8'),
) {
  // The smallest minor heap makes collections fall inside the primitives.
  const { stdout, stderr, outcome } = runOcaml(source, { env: { OCAMLRUNPARAM: 's=4k' } });
  expect(stdout + stderr).toBe(readFileSync(new URL(`${name}.expected`), 'utf8'));
  expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
}
