import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OCAML_PACKAGE } from '../../tools/paths';
import { finish, runTool } from '../toolchain/ocamlc';
import { parseExecutable } from '../machine/executable';
import { expectSameAsOcamlrun } from './testing/expected';

test('ocamllex runs, and the lexers that it writes scan as on ocamlrun', () => {
  const name = new URL('testing/tokens', import.meta.url);
  const ocamllex = parseExecutable(readFileSync(join(OCAML_PACKAGE, 'boot', 'ocamllex')));
  const inputs = new Map([['main.mll', readFileSync(new URL(`${name}.mll`))]]);
  const generated = finish(runTool(ocamllex, ['ocamllex', 'main.mll'], inputs)).read('main.ml');
  const source = new TextDecoder().decode(generated);
  expect(source).toContain('Lexing.engine');
  expect(source).toContain('Lexing.new_engine');
  expectSameAsOcamlrun(name, source);
});
