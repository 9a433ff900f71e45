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
  const env = { OCAMLRUNPARAM: 's=4k' };
  // Most primitives are called by the interpreter, and inlined by the translator.
  for (const translateAfter of [Infinity, 1]) {
    const { stdout, stderr, outcome } = runOcaml(source, { env, translateAfter });
    expect(stdout + stderr).toBe(readFileSync(new URL(`${name}.expected`), 'utf8'));
    expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
  }
}
