import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { FIRST_FURTHER_OP } from '../machine/engine/inlined';
import { Op } from '../machine/opcodes';
import { runOcaml } from '../toolchain/testing';

// What the worker has before it has fetched the rest.
vi.mock('./further', () => ({ FURTHER_PRIMITIVES: new Map(), loadFurtherPrimitives() {} }));

test.each(['classroom', 'real'])('the first example needs none of them at %s scale', (scale) => {
  const example = readFileSync(new URL('../app/first-example.ml', import.meta.url), 'utf8');
  const { stdout, outcome } = runOcaml(example, { scale });
  expect([stdout, outcome.kind]).toEqual(['Tea 1 is gone\n', 'exit']);
});

test('another program does', () => {
  const { outcome } = runOcaml('let () = print_int (Hashtbl.hash 1)');
  expect(outcome.message).toMatch(/is not available/);
});

test('what is inlined late reaches the runtimes that are made after it', async () => {
  const hasFurther = () => {
    const { rt } = runOcaml('let () = print_int (Hashtbl.hash 2)');
    const { code, primitiveNames } = rt.options.executable;
    const hash = primitiveNames.indexOf('caml_hash');
    const call = code.findIndex((op, pc) => op === Op.C_CALL4 && code[pc + 1] === hash);
    expect(call).toBeGreaterThan(0);
    return rt.program.code[call] >= FIRST_FURTHER_OP;
  };
  expect(hasFurther()).toBe(false);
  await vi.importActual('./further');
  expect(hasFurther()).toBe(true);
});
