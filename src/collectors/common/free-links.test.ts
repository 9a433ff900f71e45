import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';
import { loadCollector } from '../load';

const SOURCE = readFileSync(new URL('../testing/wild-write.ml', import.meta.url), 'utf8');

// The last two are the size of the blocks, and the field that holds a link once they are free.
describe.each([
  ['next-fit', '4.14', 'ocaml', 'a=0', 3, 0],
  ['first-fit', '4.14', 'ocaml', 'a=1', 3, 0],
  ['best-fit’s small lists', '4.14', 'ocaml', 'a=2', 3, 0],
  ['best-fit’s tree, to the left', '4.14', 'ocaml', 'a=2', 40, 1],
  ['best-fit’s tree, to the right', '4.14', 'ocaml', 'a=2', 40, 2],
  ['5.3’s pools', '5.3', 'ocaml', '', 3, 0],
  ['reference counting on 4.14', '4.14', 'reference-counting', '', 3, 0],
  ['reference counting on 5.3', '5.3', 'reference-counting', '', 40, 0],
])('%s', (_, ocaml, collector, OCAMLRUNPARAM, size, field) => {
  async function run(target, next) {
    const { make } = await loadCollector({ ocaml, collector });
    const argv = ['main', String(size), String(field), target, next];
    return runOcaml(SOURCE, { ocaml, collector: make, env: { OCAMLRUNPARAM }, argv });
  }

  test('runs to the end with no wild write', async () => {
    expect((await run('nowhere', 'free')).stdout).toBe('3080');
  });

  test.each([
    ['itself', 'allocate'],
    ['pair', 'allocate'],
    ['itself', 'free'],
    ['pair', 'free'],
  ])('reports a link to %s, when the program goes on to %s', async (target, next) => {
    const { outcome } = await run(target, next);
    expect(outcome).toMatchObject({ kind: 'crash', exitCode: 139 });
    expect(outcome.message).toMatch(/^A free list loops/);
  });
});
