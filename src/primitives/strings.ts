/** `string` and `bytes`, which are one and the same at run time. */
import type { Core } from '../machine/core';
import { raisingOutOfBounds } from '../machine/exceptions';
import { invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import type { Memory } from '../memory/memory';
import {
  NULL,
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
  const { bytes, halves } = memory;
  const lengthA = memory.stringLength(a);
  const lengthB = memory.stringLength(b);
  const shared = Math.min(lengthA, lengthB);
  let half = 0;
  while (half < shared >> 2 && halves[(a >> 2) + half] === halves[(b >> 2) + half]) half++;
  for (let i = half * 4; i < shared; i++) {
    if (bytes[a + i] !== bytes[b + i]) return bytes[a + i] < bytes[b + i] ? -1 : 1;
  }
  return compareSigned(lengthA, lengthB);
}

/** The padding encodes the length, so whole words can be compared. */
function equalStrings(memory: Memory, a: Block, b: Block): boolean {
  if (a === b) return true;
  const sizeWords = memory.sizeOf(a);
  if (sizeWords !== memory.sizeOf(b)) return false;
  const { halves } = memory;
  for (let half = 0; half < sizeWords * 2; half++) {
    if (halves[(a >> 2) + half] !== halves[(b >> 2) + half]) return false;
  }
  return true;
}

const order = ({ memory }: Core, a: Slot, b: Slot): number =>
  compareStrings(memory, memory.load(a), memory.load(b));

/** `NULL` if it is out of bounds. */
function checkedAddress(memory: Memory, string: Slot, index: Slot, widthBytes: number): Address {
  const block = memory.load(string);
  const offset = memory.intAt(index);
  return offset < 0 || offset + widthBytes > memory.stringLength(block) ? NULL : block + offset;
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
  (widthBytes: 1 | IntegerWidth): Primitive =>
  (rt, string, index) => {
    const address = checkedAddress(rt.memory, string, index, widthBytes);
    if (address === NULL) return raisingOutOfBounds(rt);
    return widthBytes === 1
      ? smallInt(rt.memory.bytes[address])
      : loadInteger(rt, address, widthBytes);
  };

const setter =
  (widthBytes: 1 | IntegerWidth): Primitive =>
  (rt, string, index, integer) => {
    const { memory } = rt;
    const address = checkedAddress(memory, string, index, widthBytes);
    if (address === NULL) return raisingOutOfBounds(rt);
    if (widthBytes === 1) memory.bytes[address] = memory.load(integer) >> 1;
    else storeInteger(memory, address, widthBytes, integer);
    return UNIT;
  };

/** Each exists under two names: `*` stands for `string` and for `bytes`. */
const SHARED: Primitives = {
  'caml_ml_*_length': ({ memory }, string) => smallInt(memory.stringLength(memory.load(string))),

  'caml_*_get': getter(1),
  'caml_*_get16': getter(2),
  'caml_*_get32': getter(4),
  'caml_*_get64': getter(8),
  'caml_*_set': setter(1),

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
