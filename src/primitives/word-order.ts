/** Orders on raw words. Each gives -1, 0 or 1. */
import type { Memory } from '../memory/memory';
import type { Slot } from '../memory/value';

export function compareSigned(a: number, b: number): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

const SIGN_BIT = 1 << 31;

/** As signed 64-bit numbers, which is also the order of the OCaml integers that they encode. */
export function compareWords(memory: Memory, a: Slot, b: Slot): number {
  return (
    compareSigned(memory.loadHigh(a), memory.loadHigh(b)) ||
    compareSigned(memory.load(a) ^ SIGN_BIT, memory.load(b) ^ SIGN_BIT)
  );
}
