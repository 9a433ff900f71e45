import { expect, test } from 'vitest';
import { runOcaml } from '../toolchain/testing';
import { programNames, readProgram, realOutput } from './programs';

test.each(programNames())('%s prints at real scale what it prints on ocamlrun', (name) => {
  const { stdout, stderr } = runOcaml(readProgram(name));
  expect(stdout + stderr).toBe(realOutput(name));
});
