/**
 * What OCaml 5 adds to `Obj`, and its lazy values.
 *
 * The tag of a lazy value says where it stands: `Lazy`, then `Forcing` while its function runs, then
 * `Forward` once it holds the result. A function that raises sends it back to `Lazy`. Each move is
 * made only from the tag expected, which is how a second force finds out about the first.
 */
import type { Core } from '../../machine/core';
import type { Primitive, Primitives } from '../../machine/primitive';
import {
  Tag,
  UNIT,
  bool,
  fieldSlot,
  isBlock,
  isInt,
  smallInt,
  type Slot,
} from '../../memory/value';

function hasTag({ memory }: Core, slot: Slot, tag: Tag): boolean {
  const value = memory.load(slot);
  return isBlock(value) && memory.tagOf(value) === tag;
}

const endForcing =
  (tag: Tag): Primitive =>
  (rt, lazy) => {
    if (hasTag(rt, lazy, Tag.Forcing)) rt.memory.setTag(rt.memory.load(lazy), tag);
    return UNIT;
  };

export const objPrimitives: Primitives = {
  /** 0 if the caller is the one to run the function. */
  caml_lazy_update_to_forcing(rt, lazy) {
    if (!hasTag(rt, lazy, Tag.Lazy)) return smallInt(1);
    rt.memory.setTag(rt.memory.load(lazy), Tag.Forcing);
    return smallInt(0);
  },
  caml_lazy_update_to_forward: endForcing(Tag.Forward),
  caml_lazy_reset_to_lazy: endForcing(Tag.Lazy),
  caml_lazy_read_result: (rt, lazy) =>
    rt.memory.returnWord(hasTag(rt, lazy, Tag.Forward) ? rt.memory.load(lazy) : lazy),

  caml_obj_is_shared: ({ memory, nursery }, value) =>
    bool(isInt(memory.load(value)) || !nursery.holds(memory.load(value))),

  caml_obj_compare_and_swap({ barrier, memory, safePoints }, block, index, expected, value) {
    const field = fieldSlot(memory.load(block), memory.intAt(index));
    const isAsExpected = memory.sameWord(field, expected);
    if (isAsExpected) barrier.writeWord(field, value);
    return safePoints.collectIfRequested(bool(isAsExpected));
  },
};
