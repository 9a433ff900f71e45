/** `Obj`, and what compiled code needs for lazy values, recursive values and objects. */
import type { Core } from '../machine/core';
import { invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import { findMethodEntry } from './methods';
import { CustomKind, payloadOf } from '../memory/custom';
import { Fixed, atom } from '../memory/layout';
import {
  Colour,
  Tag,
  UNIT,
  WORD_BYTES,
  fieldSlot,
  isInt,
  isScannable,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';
import { initialiseWords } from './bulk-stores';
import { checkedSizeOf } from './checked-size';
import type { IoContext } from './io/context';
import { freshObjectId } from './object-ids';

/** What `Obj.tag` says of a value that has no header to read. */
const enum PseudoTag {
  Int = 1000,
  OutOfHeap = 1001,
  Unaligned = 1002,
}

function tagOf(rt: Core, value: Value): number {
  if (isInt(value)) return PseudoTag.Int;
  if (value % WORD_BYTES !== 0) return PseudoTag.Unaligned;
  return rt.isInValueArea(value) ? rt.memory.tagOf(value) : PseudoTag.OutOfHeap;
}

function blockOf(rt: Core, size: Slot, tag: number): Block {
  const sizeWords = rt.memory.intAt(size);
  if (sizeWords < 0) outOfMemory(rt);
  return rt.alloc.block(sizeWords, tag);
}

const newBlock: Primitive = (rt, a, b) => {
  const { memory } = rt;
  const tag = memory.int32At(a) & 0xff;
  const sizeWords = memory.intAt(b);
  const malformed =
    tag === Tag.Custom ||
    (tag === Tag.Closure && sizeWords < 2) ||
    (tag === Tag.String && sizeWords === 0);
  if (malformed) invalidArgument(rt, 'Obj.new_block');
  const block = blockOf(rt, b, tag);
  if (tag === Tag.Closure) memory.setField(block, 1, smallInt(2));
  return block;
};

function copyWithTag(rt: Core, argument: Slot, tag: number): Value {
  const { alloc, memory } = rt;
  const original = rt.roots.holdWord(argument);
  const sizeWords = checkedSizeOf(memory, memory.load(original));
  if (sizeWords === 0) return atom(tag);
  if (!isScannable(tag) || alloc.isSmall(sizeWords)) {
    const copy = isScannable(tag) ? alloc.small(sizeWords, tag) : alloc.block(sizeWords, tag);
    memory.copyWords(copy, memory.load(original), sizeWords);
    return copy;
  }
  const copy = alloc.large(sizeWords, tag);
  initialiseWords(rt, copy, memory.load(original), sizeWords);
  return rt.machine.pollThenReturn(copy);
}

const truncate: Primitive = (rt, a, b) => {
  const { memory } = rt;
  const block = memory.load(a);
  const oldWords = checkedSizeOf(memory, block);
  const newWords = memory.intAt(b);
  if (newWords <= 0 || newWords > oldWords) invalidArgument(rt, 'Obj.truncate');
  if (newWords === oldWords) return UNIT;
  if (isScannable(memory.tagOf(block))) {
    for (let i = newWords; i < oldWords; i++) rt.barrier.write(fieldSlot(block, i), UNIT);
  }
  rt.collector.truncate(block, newWords);
  return UNIT;
};

/** `let rec` makes a blank block first, so that the definition can point to it, then fills it. */
const fillDummy: Primitive = (rt, a, b) => {
  const { memory } = rt;
  const value = memory.enclosing(memory.load(b));
  const dummy = memory.enclosing(memory.load(a));
  const sizeWords = checkedSizeOf(memory, value);
  // An empty block is an atom, and there is nothing to fill.
  if (sizeWords === 0) return UNIT;
  memory.setTag(dummy, memory.tagOf(value));
  if (memory.tagOf(value) === Tag.FloatArray) {
    memory.copyWords(dummy, value, sizeWords);
    return UNIT;
  }
  for (let i = 0; i < sizeWords; i++)
    rt.barrier.writeWord(fieldSlot(dummy, i), fieldSlot(value, i));
  return UNIT;
};

const plainDummy: Primitive = (rt, a) => blockOf(rt, a, Tag.Tuple);

const infixDummy: Primitive = (rt, a, b) => {
  const { memory } = rt;
  const closure = blockOf(rt, a, Tag.Closure);
  const offsetWords = memory.intAt(b);
  memory.setField(closure, 1, smallInt(memory.sizeOf(closure)));
  const entry = fieldSlot(closure, offsetWords);
  if (offsetWords > 0) memory.setHeader(entry, offsetWords, Colour.White, Tag.Infix);
  return entry;
};

export const objPrimitives: Primitives<IoContext> = {
  caml_obj_tag: (rt, a) => smallInt(tagOf(rt, rt.memory.load(a))),
  caml_obj_set_tag: ({ memory }, a, b) => {
    memory.setTag(memory.load(a), memory.int32At(b));
    return UNIT;
  },
  caml_obj_block: newBlock,
  caml_obj_with_tag: (rt, a, b) => copyWithTag(rt, b, rt.memory.int32At(a) & 0xff),
  caml_obj_dup: (rt, a) => copyWithTag(rt, a, rt.memory.tagOf(rt.memory.load(a))),
  caml_obj_truncate: truncate,
  caml_obj_raw_field: ({ alloc, memory }, a, b) => {
    const slot = fieldSlot(memory.load(a), memory.intAt(b));
    return alloc.boxedInt(CustomKind.Nativeint, memory.load(slot), memory.loadHigh(slot));
  },
  caml_obj_set_raw_field: ({ memory }, a, b, c) => {
    memory.copyWord(fieldSlot(memory.load(a), memory.intAt(b)), payloadOf(memory.load(c)));
    return UNIT;
  },
  caml_obj_add_offset: ({ memory }, a, b) =>
    memory.returnHalves((memory.load(a) + memory.load(payloadOf(memory.load(b)))) | 0, 0),
  caml_int_as_pointer: ({ memory }, a) =>
    memory.returnHalves(memory.load(a) & ~1, memory.loadHigh(a)),

  caml_obj_make_forward: (rt, a, b) => {
    const lazy = rt.memory.load(a);
    rt.memory.setTag(lazy, Tag.Forward);
    rt.barrier.writeWord(lazy, b);
    return UNIT;
  },
  caml_lazy_make_forward: (rt, a) => {
    const result = rt.roots.holdWord(a);
    const forward = rt.alloc.small(1, Tag.Forward);
    rt.memory.copyWord(forward, result);
    return forward;
  },

  caml_alloc_dummy: plainDummy,
  caml_alloc_dummy_function: plainDummy,
  caml_alloc_dummy_float: plainDummy,
  caml_alloc_dummy_infix: infixDummy,
  caml_update_dummy: fillDummy,

  caml_fresh_oo_id: (rt) => rt.memory.returnInt(freshObjectId(rt)),
  caml_set_oo_id: (rt, a) => {
    rt.memory.storeInt(fieldSlot(rt.memory.load(a), 1), freshObjectId(rt));
    return rt.memory.load(a);
  },
  caml_get_public_method: ({ memory }, a, b) => {
    const entry = findMethodEntry(memory, memory.load(a), memory.int32At(b));
    const found = memory.field(entry, 1) === memory.load(b);
    return memory.returnHalves(found ? memory.load(entry) : 0, 0);
  },

  caml_get_global_data: ({ memory }) => memory.load(Fixed.GlobalData),
  caml_ensure_stack_capacity: ({ memory, stack }, a) => {
    stack.reserve(memory.intAt(a));
    return UNIT;
  },
};
