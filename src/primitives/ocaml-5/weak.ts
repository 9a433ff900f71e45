/**
 * Reading weak cells in OCaml 5. A cycle may turn before one of these returns, and what they then
 * hold is marked as a root, free of charge. So they hold what the real ones do, in the same order.
 */
import type { Core } from '../../machine/core';
import type { Primitive, Primitives } from '../../machine/primitive';
import { DATA_FIELD, EMPTY_CELL } from '../../memory/ephemeron';
import { NONE, Tag, UNIT, fieldSlot, isBlock, type Slot, type Value } from '../../memory/value';
import { fillCopy, hasShapeOf, isSet, keyIndex } from '../weak';

function someOf({ alloc, machine, memory }: Core, content: Slot, offsetBytes = 0): Value {
  const some = alloc.small(1, Tag.Tuple);
  memory.storeHalves(some, memory.load(content) + offsetBytes, memory.loadHigh(content));
  return machine.pollThenReturn(some);
}

/** Reads the cell into a held slot, and says whether it has anything in it. */
function readCell(rt: Core, held: Slot, index: number, into: Slot): boolean {
  const { memory } = rt;
  const ephemeron = memory.load(held);
  if (!isSet(rt, ephemeron, index)) return false;
  memory.copyWord(into, fieldSlot(ephemeron, index));
  return true;
}

function get(rt: Core, argument: Slot, index: number): Value {
  const { collector, machine, memory, roots } = rt;
  const ephemeron = roots.holdWord(argument);
  const content = roots.hold(UNIT);
  if (!readCell(rt, ephemeron, index, content)) return machine.pollThenReturn(NONE);
  collector.weak.taken(memory.load(content), memory.load(ephemeron));
  return someOf(rt, content);
}

/**
 * A shallow copy. Making the blank to copy into may collect, so the cell is read anew after that,
 * and only a blank that fits what it then holds is filled. A custom block is not copied.
 */
function getCopy(rt: Core, argument: Slot, index: number): Value {
  const { alloc, collector, machine, memory, roots } = rt;
  const ephemeron = roots.holdWord(argument);
  const copy = roots.hold(UNIT);
  const content = roots.hold(UNIT);
  while (readCell(rt, ephemeron, index, content)) {
    const value = memory.load(content);
    if (!isBlock(value) || memory.tagOf(value) === Tag.Custom) {
      collector.weak.taken(value, memory.load(ephemeron));
      return someOf(rt, content);
    }
    const original = memory.enclosing(value);
    const blank = memory.load(copy);
    memory.store(content, original);
    if (isBlock(blank) && hasShapeOf(memory, blank, original)) {
      fillCopy(rt, blank, original, memory.load(ephemeron));
      return someOf(rt, copy, value - original);
    }
    memory.store(copy, alloc.block(memory.sizeOf(original), memory.tagOf(original)));
    memory.store(content, UNIT);
  }
  return machine.pollThenReturn(NONE);
}

/** The marker may be done with the target, and would then never come to its new data. */
const blitData: Primitive = ({ collector: { weak }, memory }, a, b) => {
  const target = memory.load(b);
  weak.copyKeys(memory.load(a), DATA_FIELD, target, DATA_FIELD, 1);
  const data = memory.field(target, DATA_FIELD);
  if (data !== EMPTY_CELL) weak.taken(data, target);
  return UNIT;
};

const getKey: Primitive = (rt, a, b) => get(rt, a, keyIndex(rt, b));
const getKeyCopy: Primitive = (rt, a, b) => getCopy(rt, a, keyIndex(rt, b));

export const weakPrimitives: Primitives = {
  caml_weak_get: getKey,
  caml_weak_get_copy: getKeyCopy,
  caml_ephe_get_key: getKey,
  caml_ephe_get_key_copy: getKeyCopy,
  caml_ephe_get_data: (rt, a) => get(rt, a, DATA_FIELD),
  caml_ephe_get_data_copy: (rt, a) => getCopy(rt, a, DATA_FIELD),
  caml_ephe_blit_data: blitData,
};
