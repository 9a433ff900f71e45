import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';

const read = (file) => readFileSync(new URL(`testing/${file}`, import.meta.url), 'utf8');

test.each(['values', 'system'])('%s.ml prints what it prints on 5.3', (name) => {
  // The smallest minor heap makes collections fall inside the primitives.
  const options = { ocaml: '5.3', debugLibrary: true, env: { OCAMLRUNPARAM: 's=4k' } };
  const { stdout, stderr, outcome } = runOcaml(read(`${name}.ml`), options);
  expect(stdout + stderr).toBe(read(`${name}.expected`));
  expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
});
