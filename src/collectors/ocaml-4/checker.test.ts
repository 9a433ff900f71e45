import { describe, expect, it } from 'vitest';
import { Fixed } from '../../memory/layout';
import { Colour } from '../../memory/value';
import { runOcaml } from '../../toolchain/testing';
import { checkHeap } from './checker';
import { ocaml4Of } from './of';

/** Ends with the old block `pair` registered by name, and a young block in its first field. */
const SOURCE = `
  let pair = Array.make 2 (ref 0)
  let () = Callback.register "pair" pair; Gc.full_major (); pair.(0) <- ref 1; exit 0`;

describe('the heap checker', () => {
  it.each([
    ['an old field is not remembered', (rt) => ocaml4Of(rt).youngTables.rememberedSet.clear()],
    ['a pointer leads to no live block', (rt, pair) => rt.memory.setField(pair, 1, pair + 8)],
    ['a blue block is on no list', (rt, pair) => rt.memory.setColour(pair, Colour.Blue)],
    ['the free list has lost count', (rt) => ocaml4Of(rt).major.bestFit.freeWords++],
    ['overruns its chunk', (rt, pair) => rt.memory.setHeader(pair, 1 << 20, Colour.White, 0)],
    [
      'a freed ephemeron',
      (rt) => rt.memory.store(Fixed.EphemeronList, ocaml4Of(rt).major.bestFit.tree.root),
    ],
  ])('notices that %s', (problem, damage) => {
    const { rt } = runOcaml(SOURCE);
    checkHeap(ocaml4Of(rt));
    damage(rt, rt.memory.load(rt.roots.named.get('pair')));
    expect(() => checkHeap(ocaml4Of(rt))).toThrow(problem);
  });
});
