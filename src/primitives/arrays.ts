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
import { requireInMemory } from './raw-bytes';

const MAX_HELD_ARRAYS = 256;

/** A run of elements of the array that a root holds. */
interface Piece {
  array: Slot;
  start: number;
  length: number;
}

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
  rt.memory.bytes.fill(0, array, fieldSlot(array, length));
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

function gather(rt: Core, pieces: Piece[]): Value {
  const { alloc, barrier, memory } = rt;
  const total = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const length = checkLength(rt, total, 'Array.concat');
  if (length === 0) return atom(0);
  const isFlat = pieces.some(({ array }) => memory.tagOf(memory.load(array)) === Tag.FloatArray);
  const result = isFlat ? alloc.block(length, Tag.FloatArray) : unfilled(rt, length, Tag.Tuple);
  const needsBarrier = !isFlat && !alloc.isSmall(length);
  let to = result;
  for (const { array, start, length: count } of pieces) {
    const from = elements(rt, memory.load(array), start, count);
    if (!needsBarrier) memory.copyWords(to, from, count);
    else for (let i = 0; i < count; i++) barrier.initialise(fieldSlot(to, i), fieldSlot(from, i));
    to = fieldSlot(to, count);
  }
  return needsBarrier ? rt.machine.pollThenReturn(result) : result;
}

/** Holds the arrays so that the collector meets them first to last. */
function wholeArrays(rt: Core, arrays: Block[]): Piece[] {
  for (let i = arrays.length - 1; i >= 0; i--) rt.roots.hold(arrays[i]);
  return piecesAt(rt, rt.roots.heldTop, arrays);
}

function piecesAt({ memory }: Core, first: Slot, arrays: Block[]): Piece[] {
  return arrays.map((array, i) => ({
    array: fieldSlot(first, i),
    start: 0,
    length: memory.sizeOf(array),
  }));
}

const concat: Primitive = (rt, a) => {
  const { memory, roots, space } = rt;
  const arrays: Block[] = [];
  for (let cell = memory.load(a); isBlock(cell); cell = memory.field(cell, 1)) {
    // Only a cyclic list can be this long.
    if (arrays.length * 3 * WORD_BYTES > space.usedBytes) outOfMemory(rt);
    arrays.push(memory.field(cell, 0));
  }
  if (arrays.length <= MAX_HELD_ARRAYS) return gather(rt, wholeArrays(rt, arrays));
  return roots.holdMany(arrays, (first) => gather(rt, piecesAt(rt, first, arrays)));
};

const blit: Primitive = (rt, a, b, c, d, e) => {
  const { barrier, memory } = rt;
  const target = memory.load(c);
  const count = memory.intAt(e);
  const from = elements(rt, memory.load(a), memory.intAt(b), count);
  const to = elements(rt, target, memory.intAt(d), count);
  if (memory.tagOf(target) === Tag.FloatArray || rt.nursery.contains(target)) {
    memory.copyWords(to, from, count);
    return UNIT;
  }
  const backwards = memory.load(a) === target && from < to;
  for (let n = 0; n < count; n++) {
    const i = backwards ? count - 1 - n : n;
    barrier.writeWord(fieldSlot(to, i), fieldSlot(from, i));
  }
  return rt.safePoints.collectIfRequested();
};

const fill: Primitive = (rt, a, b, c, d) => {
  const { barrier, memory } = rt;
  const array = memory.load(a);
  const count = memory.intAt(c);
  const start = elements(rt, array, memory.intAt(b), count);
  const isFlat = memory.tagOf(array) === Tag.FloatArray;
  if (isFlat || rt.nursery.contains(array)) {
    const word = isFlat ? memory.load(d) : d;
    memory.fillWords(start, count, memory.load(word), memory.loadHigh(word));
    return UNIT;
  }
  for (let slot = start; slot < fieldSlot(start, count); slot += WORD_BYTES) {
    if (!memory.sameWord(slot, d)) barrier.writeWord(slot, d);
  }
  return rt.nursery.holds(memory.load(d)) ? rt.safePoints.collectIfRequested() : UNIT;
};

export const arrayPrimitives: Primitives = {
  caml_make_vect: make,
  caml_make_float_vect: makeFloats,
  caml_floatarray_create: makeFloats,
  caml_make_array: flattenLiteral,
  caml_array_sub: (rt, a, b, c) => {
    const { memory, roots } = rt;
    return gather(rt, [
      { array: roots.holdWord(a), start: memory.intAt(b), length: memory.intAt(c) },
    ]);
  },
  caml_array_append: (rt, a, b) =>
    gather(rt, wholeArrays(rt, [rt.memory.load(a), rt.memory.load(b)])),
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
