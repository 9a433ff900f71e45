/** `string` and `bytes`, which are one and the same at run time. */
import type { Core } from '../machine/core';
import { indexOutOfBounds, invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import type { Memory } from '../memory/memory';
import {
  SIZE_LIMIT_WORDS,
  UNIT,
  WORD_BYTES,
  bool,
  smallInt,
  type Address,
  type Block,
  type Slot,
} from '../memory/value';
import {
  loadInteger,
  moveBytes,
  requireInMemory,
  storeInteger,
  type IntegerWidth,
} from './raw-bytes';
import { compareSigned } from './word-order';

/** `Sys.max_string_length`: the largest block, less one byte of padding. */
const MAX_LENGTH = (BigInt(SIZE_LIMIT_WORDS) - 1n) * BigInt(WORD_BYTES) - 1n;

/** In dictionary order: -1, 0 or 1. */
export function compareStrings(memory: Memory, a: Block, b: Block): number {
  if (a === b) return 0;
  const { bytes } = memory;
  const lengthA = memory.stringLength(a);
  const lengthB = memory.stringLength(b);
  const shared = Math.min(lengthA, lengthB);
  let i = 0;
  while (i + 4 <= shared && memory.load(a + i) === memory.load(b + i)) i += 4;
  for (; i < shared; i++) {
    if (bytes[a + i] !== bytes[b + i]) return bytes[a + i] < bytes[b + i] ? -1 : 1;
  }
  return compareSigned(lengthA, lengthB);
}

/** The padding encodes the length, so whole words can be compared. */
function equalStrings(memory: Memory, a: Block, b: Block): boolean {
  if (a === b) return true;
  const sizeWords = memory.sizeOf(a);
  if (sizeWords !== memory.sizeOf(b)) return false;
  for (let offset = 0; offset < sizeWords * WORD_BYTES; offset += WORD_BYTES) {
    if (!memory.sameWord(a + offset, b + offset)) return false;
  }
  return true;
}

const order = ({ memory }: Core, a: Slot, b: Slot): number =>
  compareStrings(memory, memory.load(a), memory.load(b));

function checkedAddress(rt: Core, string: Slot, index: Slot, widthBytes: number): Address {
  const block = rt.memory.load(string);
  const offset = rt.memory.intAt(index);
  if (offset < 0 || offset + widthBytes > rt.memory.stringLength(block)) indexOutOfBounds(rt);
  return block + offset;
}

const uncheckedAddress = (memory: Memory, string: Slot, index: Slot): Address =>
  memory.load(string) + memory.intAt(index);

const create =
  (name: string): Primitive =>
  (rt, lengthSlot) => {
    const length = rt.memory.intAt(lengthSlot);
    if (length < 0) invalidArgument(rt, name);
    if (length > rt.memory.bytes.length) {
      if (rt.memory.bigIntAt(lengthSlot) > MAX_LENGTH) invalidArgument(rt, name);
      rt.space.hasRefused = true;
      outOfMemory(rt);
    }
    return rt.alloc.bytes(length);
  };

const getter =
  (widthBytes: IntegerWidth): Primitive =>
  (rt, string, index) =>
    loadInteger(rt, checkedAddress(rt, string, index, widthBytes), widthBytes);

const setter =
  (widthBytes: IntegerWidth): Primitive =>
  (rt, string, index, integer) => {
    storeInteger(rt.memory, checkedAddress(rt, string, index, widthBytes), widthBytes, integer);
    return UNIT;
  };

/** Each exists under two names: `*` stands for `string` and for `bytes`. */
const SHARED: Primitives = {
  'caml_ml_*_length': ({ memory }, string) => smallInt(memory.stringLength(memory.load(string))),

  'caml_*_get': (rt, string, index) =>
    smallInt(rt.memory.bytes[checkedAddress(rt, string, index, 1)]),
  'caml_*_get16': getter(2),
  'caml_*_get32': getter(4),
  'caml_*_get64': getter(8),
  'caml_*_set': (rt, string, index, byte) => {
    rt.memory.bytes[checkedAddress(rt, string, index, 1)] = rt.memory.load(byte) >> 1;
    return UNIT;
  },

  'caml_*_equal': ({ memory }, a, b) => bool(equalStrings(memory, memory.load(a), memory.load(b))),
  'caml_*_notequal': ({ memory }, a, b) =>
    bool(!equalStrings(memory, memory.load(a), memory.load(b))),
  'caml_*_compare': (rt, a, b) => smallInt(order(rt, a, b)),
  'caml_*_lessthan': (rt, a, b) => bool(order(rt, a, b) < 0),
  'caml_*_lessequal': (rt, a, b) => bool(order(rt, a, b) <= 0),
  'caml_*_greaterthan': (rt, a, b) => bool(order(rt, a, b) > 0),
  'caml_*_greaterequal': (rt, a, b) => bool(order(rt, a, b) >= 0),

  'caml_blit_*': ({ memory }, source, sourceIndex, target, targetIndex, length) => {
    const from = uncheckedAddress(memory, source, sourceIndex);
    moveBytes(memory, uncheckedAddress(memory, target, targetIndex), from, memory.intAt(length));
    return UNIT;
  },
  'caml_fill_*': ({ memory }, string, index, lengthSlot, byte) => {
    const length = memory.intAt(lengthSlot);
    const start = requireInMemory(memory, uncheckedAddress(memory, string, index), length);
    memory.bytes.fill(memory.load(byte) >> 1, start, start + length);
    return UNIT;
  },
};

const identity: Primitive = ({ memory }, string) => memory.returnWord(string);

export const stringPrimitives: Primitives = {
  ...Object.fromEntries(
    Object.entries(SHARED).flatMap(([pattern, primitive]) =>
      ['string', 'bytes'].map((type) => [pattern.replace('*', type), primitive]),
    ),
  ),
  caml_create_string: create('String.create'),
  caml_create_bytes: create('Bytes.create'),
  caml_bytes_set16: setter(2),
  caml_bytes_set32: setter(4),
  caml_bytes_set64: setter(8),
  caml_string_of_bytes: identity,
  caml_bytes_of_string: identity,
};
