/**
 * `Weak` and `Ephemeron`. The collector looks after their cells: see `WeakCells`.
 */
import type { Core } from '../machine/core';
import { invalidArgument } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD } from '../memory/ephemeron';
import { Fixed } from '../memory/layout';
import type { Memory } from '../memory/memory';
import {
  NONE,
  NULL,
  SIZE_LIMIT_WORDS,
  Tag,
  UNIT,
  bool,
  fieldSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';

export const keyIndex = (rt: Core, n: Slot): number => FIRST_KEY_FIELD + rt.memory.intAt(n);

/** Brings a cell up to date, and says whether it holds anything. */
export function isSet(rt: Core, ephemeron: Block, index: number): boolean {
  rt.collector.weak.refresh(ephemeron, index);
  return rt.memory.field(ephemeron, index) !== EMPTY_CELL;
}

function emptyCell({ memory }: Core): Slot {
  memory.store(Fixed.Scratch, EMPTY_CELL);
  return Fixed.Scratch;
}

function setKey(rt: Core, ephemeron: Block, index: number, from: Slot): Value {
  rt.collector.weak.setKey(ephemeron, index, from);
  return UNIT;
}

function setData(rt: Core, ephemeron: Block, from: Slot): Value {
  rt.collector.weak.setData(ephemeron, from);
  return UNIT;
}

function returnSome(rt: Core, content: Slot): Value {
  const held = rt.roots.holdWord(content);
  const some = rt.alloc.small(1, Tag.Tuple);
  rt.memory.copyWord(some, held);
  return rt.machine.pollThenReturn(some);
}

function get(rt: Core, ephemeron: Block, index: number): Value {
  if (!isSet(rt, ephemeron, index)) return rt.machine.pollThenReturn(NONE);
  rt.collector.weak.taken(rt.memory.field(ephemeron, index), ephemeron);
  return returnSome(rt, fieldSlot(ephemeron, index));
}

/** What a cell holds, if that is a block that may be copied. A custom block may not. */
function copyableIn(rt: Core, ephemeron: Block, index: number): Value | null {
  if (!isSet(rt, ephemeron, index)) return null;
  const value = rt.memory.field(ephemeron, index);
  const isCopyable =
    isBlock(value) && rt.isInValueArea(value) && rt.memory.tagOf(value) !== Tag.Custom;
  return isCopyable ? value : null;
}

/**
 * A shallow copy, which does not keep the original alive. Making the `blank` to copy into may
 * collect, and so empty the cell or short-cut it to a block of another shape. So the cell is read
 * anew after each allocation, and only a blank that fits what it then holds is filled.
 */
function getCopy(rt: Core, argument: Slot, index: number): Value {
  const { memory, roots } = rt;
  const held = roots.holdWord(argument);
  for (let blank: Block = NULL; ;) {
    const value = copyableIn(rt, memory.load(held), index);
    if (value === null) return get(rt, roots.release(held), index);
    const original = memory.enclosing(value);
    if (blank !== NULL && hasShapeOf(memory, blank, original)) {
      fillCopy(rt, blank, original, memory.load(held));
      roots.release(held);
      memory.store(Fixed.Result, blank + (value - original));
      return returnSome(rt, Fixed.Result);
    }
    blank = rt.alloc.block(memory.sizeOf(original), memory.tagOf(original));
  }
}

export function hasShapeOf(memory: Memory, blank: Block, original: Block): boolean {
  return (
    memory.sizeOf(blank) === memory.sizeOf(original) &&
    memory.tagOf(blank) === memory.tagOf(original)
  );
}

/** The original's fields pass to the program, as if each were taken out of the ephemeron. */
export function fillCopy(rt: Core, blank: Block, original: Block, ephemeron: Block): void {
  const { memory } = rt;
  const sizeWords = memory.sizeOf(original);
  const isRaw = !isScannable(memory.tagOf(original));
  const rawWords = isRaw ? sizeWords : memory.firstValueField(original);
  memory.copyWords(blank, original, rawWords);
  for (let i = rawWords; i < sizeWords; i++) {
    rt.collector.weak.taken(memory.field(original, i), ephemeron);
    rt.barrier.writeWord(fieldSlot(blank, i), fieldSlot(original, i));
  }
}

const create: Primitive = (rt, a) => {
  const keyCount = rt.memory.intAt(a);
  if (keyCount < 0 || keyCount + FIRST_KEY_FIELD >= SIZE_LIMIT_WORDS) {
    invalidArgument(rt, 'Weak.create');
  }
  return rt.machine.pollThenReturn(rt.collector.weak.create(keyCount));
};

const blitKeys: Primitive = (rt, a, b, c, d, e) => {
  const { collector, memory } = rt;
  const count = memory.intAt(e);
  if (count > 0) {
    collector.weak.copyKeys(
      memory.load(a),
      keyIndex(rt, b),
      memory.load(c),
      keyIndex(rt, d),
      count,
    );
  }
  return UNIT;
};

const getKey: Primitive = (rt, a, b) => get(rt, rt.memory.load(a), keyIndex(rt, b));
const getKeyCopy: Primitive = (rt, a, b) => getCopy(rt, a, keyIndex(rt, b));
const checkKey: Primitive = (rt, a, b) => bool(isSet(rt, rt.memory.load(a), keyIndex(rt, b)));

export const weakPrimitives: Primitives = {
  caml_weak_create: create,
  caml_weak_get: getKey,
  caml_weak_get_copy: getKeyCopy,
  caml_weak_check: checkKey,
  caml_weak_blit: blitKeys,
  caml_weak_set: (rt, a, b, c) => {
    const option = rt.memory.load(c);
    return setKey(rt, rt.memory.load(a), keyIndex(rt, b), isBlock(option) ? option : emptyCell(rt));
  },

  caml_ephe_create: create,
  caml_ephe_get_key: getKey,
  caml_ephe_get_key_copy: getKeyCopy,
  caml_ephe_check_key: checkKey,
  caml_ephe_blit_key: blitKeys,
  caml_ephe_set_key: (rt, a, b, c) => setKey(rt, rt.memory.load(a), keyIndex(rt, b), c),
  caml_ephe_unset_key: (rt, a, b) => setKey(rt, rt.memory.load(a), keyIndex(rt, b), emptyCell(rt)),

  caml_ephe_get_data: (rt, a) => get(rt, rt.memory.load(a), DATA_FIELD),
  caml_ephe_get_data_copy: (rt, a) => getCopy(rt, a, DATA_FIELD),
  caml_ephe_check_data: (rt, a) => bool(isSet(rt, rt.memory.load(a), DATA_FIELD)),
  caml_ephe_set_data: (rt, a, b) => setData(rt, rt.memory.load(a), b),
  caml_ephe_unset_data: ({ collector, memory }, a) => {
    collector.weak.clearData(memory.load(a));
    return UNIT;
  },
  caml_ephe_blit_data: (rt, a, b) => {
    const source = rt.memory.load(a);
    isSet(rt, source, DATA_FIELD);
    return setData(rt, rt.memory.load(b), fieldSlot(source, DATA_FIELD));
  },
};
