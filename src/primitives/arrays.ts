/** Making, copying and filling arrays. */
import type { Core } from '../machine/core';
import { invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import { atom } from '../memory/layout';
import {
  SIZE_LIMIT_WORDS,
  Tag,
  UNIT,
  WORD_BYTES,
  fieldSlot,
  isBlock,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';
import { initialiseWords, storeThroughout, storeWords } from './bulk-stores';
import { requireInMemory } from './raw-bytes';

const MAX_HELD_ARRAYS = 256;

function isBoxedFloat(rt: Core, value: Value): boolean {
  return isBlock(value) && rt.isInValueArea(value) && rt.memory.tagOf(value) === Tag.Float;
}

function checkLength(rt: Core, length: number, caller: string): number {
  if (length < 0 || length >= SIZE_LIMIT_WORDS) invalidArgument(rt, caller);
  return length;
}

/** A block whose fields the caller fills at once. It does not collect for a large one. */
function unfilled(rt: Core, length: number, tag: number): Block {
  return rt.alloc.isSmall(length) ? rt.alloc.small(length, tag) : rt.alloc.large(length, tag);
}

function elements({ memory }: Core, array: Block, start: number, count: number): Slot {
  return requireInMemory(memory, fieldSlot(array, start), count * WORD_BYTES);
}

/** `Array.make`, with no regard for floats. */
export function makeOfWords(rt: Core, lengthSlot: Slot, value: Slot): Value {
  const { alloc, memory } = rt;
  const length = checkLength(rt, memory.intAt(lengthSlot), 'Array.make');
  if (length === 0) return rt.machine.pollThenReturn(atom(0));
  const initial = rt.roots.holdWord(value);
  // Promoting the value first is cheaper than remembering every field of an old array.
  if (!alloc.isSmall(length) && rt.nursery.holds(memory.load(initial))) {
    rt.collector.evacuateNursery?.();
  }
  const array = unfilled(rt, length, Tag.Tuple);
  memory.fillWords(array, length, memory.load(initial), memory.loadHigh(initial));
  return rt.machine.pollThenReturn(array);
}

const make: Primitive = (rt, a, b) => {
  const { memory } = rt;
  const length = checkLength(rt, memory.intAt(a), 'Array.make');
  if (length === 0 || !isBoxedFloat(rt, memory.load(b))) return makeOfWords(rt, a, b);
  const initial = rt.roots.holdWord(b);
  const array = rt.alloc.block(length, Tag.FloatArray);
  const boxed = memory.load(initial);
  memory.fillWords(array, length, memory.load(boxed), memory.loadHigh(boxed));
  return rt.machine.pollThenReturn(array);
};

const makeFloats: Primitive = (rt, a) => {
  const length = checkLength(rt, rt.memory.intAt(a), 'Float.Array.create');
  if (length === 0) return atom(0);
  const array = unfilled(rt, length, Tag.FloatArray);
  rt.memory.fillWords(array, length, 0);
  return rt.machine.pollThenReturn(array);
};

/** An array literal whose type was not known: flatten it if it turns out to hold floats. */
const flattenLiteral: Primitive = (rt, a) => {
  const { memory } = rt;
  const literal = rt.roots.holdWord(a);
  const length = memory.sizeOf(memory.load(literal));
  if (length === 0 || !isBoxedFloat(rt, memory.load(memory.load(literal)))) return memory.load(a);
  rt.roots.holdWord(memory.load(literal));
  const array = unfilled(rt, length, Tag.FloatArray);
  for (let i = 0; i < length; i++) {
    memory.copyWord(fieldSlot(array, i), memory.field(memory.load(literal), i));
  }
  return rt.machine.pollThenReturn(array);
};

const holdsFloats = ({ memory }: Core, array: Block): boolean =>
  memory.tagOf(array) === Tag.FloatArray;

const newArray = (rt: Core, length: number, isFlat: boolean): Block =>
  isFlat ? rt.alloc.block(length, Tag.FloatArray) : unfilled(rt, length, Tag.Tuple);

const needsBarrier = (rt: Core, length: number, isFlat: boolean): boolean =>
  !isFlat && !rt.alloc.isSmall(length);

function copyPiece(rt: Core, to: Slot, from: Slot, count: number, usesBarrier: boolean): void {
  if (usesBarrier) initialiseWords(rt, to, from, count);
  else rt.memory.copyWords(to, from, count);
}

const sub: Primitive = (rt, a, b, c) => {
  const { memory } = rt;
  const array = rt.roots.holdWord(a);
  const length = checkLength(rt, memory.intAt(c), 'Array.concat');
  if (length === 0) return atom(0);
  const isFlat = holdsFloats(rt, memory.load(array));
  const result = newArray(rt, length, isFlat);
  const usesBarrier = needsBarrier(rt, length, isFlat);
  copyPiece(
    rt,
    result,
    elements(rt, memory.load(array), memory.intAt(b), length),
    length,
    usesBarrier,
  );
  return usesBarrier ? rt.machine.pollThenReturn(result) : result;
};

/** Joins the arrays that a row of roots holds. */
function join(rt: Core, held: Slot, arrayCount: number): Value {
  const { memory } = rt;
  let length = 0;
  let isFlat = false;
  for (let i = 0; i < arrayCount; i++) {
    length += memory.sizeOf(memory.field(held, i));
    isFlat ||= holdsFloats(rt, memory.field(held, i));
  }
  if (length === 0) return atom(0);
  const result = newArray(rt, length, isFlat);
  const usesBarrier = needsBarrier(rt, length, isFlat);
  for (let i = 0, to = result; i < arrayCount; i++) {
    const array = memory.field(held, i);
    const count = memory.sizeOf(array);
    copyPiece(rt, to, elements(rt, array, 0, count), count, usesBarrier);
    to = fieldSlot(to, count);
  }
  return usesBarrier ? rt.machine.pollThenReturn(result) : result;
}

/** Here and in `concat`, the arrays are held so that the collector meets them first to last. */
const append: Primitive = (rt, a, b) => {
  rt.roots.hold(rt.memory.load(b));
  return join(rt, rt.roots.hold(rt.memory.load(a)), 2);
};

const concat: Primitive = (rt, a) => {
  const { memory, roots, space } = rt;
  const arrays: Block[] = [];
  for (let cell = memory.load(a); isBlock(cell); cell = memory.field(cell, 1)) {
    // Only a cyclic list can be this long.
    if (arrays.length * 3 * WORD_BYTES > space.usedBytes) outOfMemory(rt);
    arrays.push(memory.field(cell, 0));
  }
  const count = arrays.length;
  if (count > MAX_HELD_ARRAYS) return roots.holdMany(arrays, (first) => join(rt, first, count));
  for (let i = count - 1; i >= 0; i--) roots.hold(arrays[i]);
  return join(rt, roots.heldTop, count);
};

const blit: Primitive = (rt, a, b, c, d, e) => {
  const { memory } = rt;
  const target = memory.load(c);
  const count = memory.intAt(e);
  const from = elements(rt, memory.load(a), memory.intAt(b), count);
  const to = elements(rt, target, memory.intAt(d), count);
  if (memory.tagOf(target) === Tag.FloatArray || rt.nursery.contains(target)) {
    memory.copyWords(to, from, count);
    return UNIT;
  }
  storeWords(rt, to, from, count, memory.load(a) === target && from < to);
  return rt.safePoints.collectIfRequested();
};

const fill: Primitive = (rt, a, b, c, d) => {
  const { memory } = rt;
  const array = memory.load(a);
  const count = memory.intAt(c);
  const start = elements(rt, array, memory.intAt(b), count);
  const isFlat = memory.tagOf(array) === Tag.FloatArray;
  if (isFlat || rt.nursery.contains(array)) {
    const word = isFlat ? memory.load(d) : d;
    memory.fillWords(start, count, memory.load(word), memory.loadHigh(word));
    return UNIT;
  }
  storeThroughout(rt, start, count, d);
  return rt.nursery.holds(memory.load(d)) ? rt.safePoints.collectIfRequested() : UNIT;
};

export const arrayPrimitives: Primitives = {
  caml_make_vect: make,
  caml_make_float_vect: makeFloats,
  caml_floatarray_create: makeFloats,
  caml_make_array: flattenLiteral,
  caml_array_sub: sub,
  caml_array_append: append,
  caml_array_concat: concat,
  caml_array_blit: blit,
  caml_floatarray_blit: (rt, a, b, c, d, e) => {
    const { memory } = rt;
    const count = memory.intAt(e);
    const from = elements(rt, memory.load(a), memory.intAt(b), count);
    memory.copyWords(elements(rt, memory.load(c), memory.intAt(d), count), from, count);
    return UNIT;
  },
  caml_array_fill: fill,
};
