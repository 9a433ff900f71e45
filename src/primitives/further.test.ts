import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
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
  await vi.importActual('./further');
  // The table of primitives is still empty, so only the engine can have done this.
  expect(runOcaml('let () = print_int (Hashtbl.hash 2)').stdout).toBe('648017920');
});
