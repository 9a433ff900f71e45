/** `Obj.reachable_words`: the room that a value takes, with each shared block counted once. */
import type { Core } from '../machine/core';
import type { Primitives } from '../machine/primitive';
import { NULL, fieldSlot, isBlock, isScannable, type Value } from '../memory/value';
import { BlockNumbering, NOT_SEEN } from './block-numbering';
import { checkedSizeOf } from './checked-size';
import { FieldWalk } from './field-walk';

/**
 * In words, headers included. With a page table, blocks outside the heap count for nothing and are
 * not looked into; without one they cannot be told apart. Changes nothing in the runtime.
 */
export function reachableWords(rt: Core, root: Value): number {
  const memory = rt.memory;
  const seen = new BlockNumbering();
  const walk = new FieldWalk();
  let words = 0;
  for (let value = root; ;) {
    if (isBlock(value) && rt.isInHeapOrYoung(value)) {
      const block = memory.enclosing(value);
      if (seen.meet(block) === NOT_SEEN) {
        const size = checkedSizeOf(memory, block);
        words += size + 1;
        const first = isScannable(memory.tagOf(block)) ? memory.firstValueField(block) : size;
        if (first < size) walk.enter(fieldSlot(block, first), size - first);
      }
    }
    const slot = walk.next();
    if (slot === NULL) return words;
    value = memory.load(slot);
  }
}

export const reachablePrimitives: Primitives = {
  caml_obj_reachable_words(rt, value) {
    const words = reachableWords(rt, rt.memory.load(value));
    rt.machine.charge(words);
    return rt.memory.returnInt(words);
  },
};
