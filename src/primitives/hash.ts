/**
 * `Hashtbl.hash`. A value is a sequence of parts, in breadth-first order, and each part adds to the
 * hash what can be seen of it without following a pointer. Two limits make it end even on a cycle:
 * one on the parts, and one on the meaningful things among them.
 *
 *     Part                           Adds                      Meaningful
 *     integer, pointer off the heap  the word                  1
 *     string                         its bytes and length      1
 *     float, array of floats         each float                1 each, up to the limit
 *     object                         its id                    1
 *     custom block                   its own hash, if any      1 if any
 *     abstract block, continuation   nothing                   0
 *     any other block                its size and tag          0; its fields are further parts
 *
 * A forced lazy value is its result. A pointer into a closure adds its offset, then the closure.
 */
import type { Primitive, Primitives } from '../machine/primitive';
import { customKindOf } from '../memory/custom';
import type { Memory } from '../memory/memory';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  headerBits,
  isBlock,
  isScannable,
  smallInt,
  type Block,
  type Slot,
} from '../memory/value';
import type { BigarrayContext } from './bigarray/context';
import { checkedSizeOf } from './checked-size';
import { operationsOf } from './custom-operations';
import { finishHash, mixFloat64, mixInt32, mixWord } from './hash-mix';

const MAX_PARTS = 256;
/** Of an integer or a pointer out of the heap, which is hashed as the word that it is. */
const NO_TAG = -1;
/** Forced lazy values can form a loop. */
const MAX_FORWARDS = 1000;
/** The result fits in an `int` on a 32-bit machine too. */
const RESULT_MASK = 0x3fffffff;

/** The slots of the parts met so far. Scratch: each call fills it from the start. */
const parts = new Int32Array(MAX_PARTS);

function hashValue(
  rt: BigarrayContext,
  root: Slot,
  seed: number,
  meaningful: number,
  maxParts: number,
): number {
  const { memory } = rt;
  const { halves } = memory;
  let hash = seed;
  let left = meaningful;
  let partCount = 1;
  parts[0] = root;
  for (let n = 0; n < partCount && left > 0; n++) {
    let slot = parts[n];
    let tag = isBlock(halves[slot >> 2]) ? tagOfPart(rt, slot) : NO_TAG;
    if (tag === Tag.Forward) {
      slot = skipForwards(rt, memory.load(slot));
      if (slot === NULL) continue;
      tag = tagOfPart(rt, slot);
    }
    if (tag === NO_TAG) {
      hash = mixWord(hash, halves[slot >> 2], halves[(slot >> 2) + 1]);
      left--;
      continue;
    }

    let block = memory.load(slot);
    if (tag === Tag.Infix) {
      hash = mixInt32(hash, memory.sizeOf(block) * WORD_BYTES);
      block = memory.enclosing(block);
      tag = memory.tagOf(block);
    }
    const size = checkedSizeOf(memory, block);
    if (tag === Tag.Abstract || (tag === Tag.Continuation && rt.release !== '4.14')) continue;
    if (tag === Tag.String) {
      hash = mixString(hash, memory, block);
      left--;
    } else if (tag === Tag.Object) {
      const id = fieldSlot(block, 1);
      hash = mixWord(hash, memory.int32At(id), memory.loadHigh(id) >> 1);
      left--;
    } else if (tag === Tag.Custom) {
      const own = operationsOf(customKindOf(memory, block)).hash?.(rt, block);
      if (own === undefined) continue;
      hash = mixInt32(hash, own | 0);
      left--;
    } else if (!isScannable(tag)) {
      for (let i = 0; i < size && left > 0; i++, left--) {
        hash = mixFloat64(hash, memory.field(block, i), memory.loadHigh(fieldSlot(block, i)));
      }
    } else {
      hash = mixInt32(hash, headerBits(size, Colour.White, tag));
      // With no page table to pick out code pointers, a closure's own layout has to.
      const raw = rt.nakedPointers ? 0 : Math.min(memory.firstValueField(block), size);
      for (let i = 0; i < raw; i++, left--) hash = mixWordAt(hash, memory, fieldSlot(block, i));
      for (let i = raw; i < size && partCount < maxParts; i++)
        parts[partCount++] = fieldSlot(block, i);
    }
  }
  return finishHash(hash) & RESULT_MASK;
}

const mixWordAt = (hash: number, memory: Memory, slot: Slot): number =>
  mixWord(hash, memory.load(slot), memory.loadHigh(slot));

function tagOfPart(rt: BigarrayContext, slot: Slot): number {
  const value = rt.memory.load(slot);
  return isBlock(value) && rt.isInValueArea(value) ? rt.memory.tagOf(value) : NO_TAG;
}

/** The slot that holds what a forced lazy value stands for, or `NULL` if the chain is too long. */
function skipForwards(rt: BigarrayContext, forward: Block): Slot {
  let slot = forward;
  for (let i = 0; i < MAX_FORWARDS; i++) {
    if (tagOfPart(rt, slot) !== Tag.Forward) return slot;
    slot = rt.memory.load(slot);
  }
  return NULL;
}

function mixString(start: number, memory: Memory, string: Block): number {
  const halves = memory.halves;
  const length = memory.stringLength(string);
  const tail = (string + length) >> 2;
  let hash = start;
  for (let i = string >> 2; i < tail; i++) hash = mixInt32(hash, halves[i]);
  const tailBits = (length & 3) * 8;
  if (tailBits > 0) hash = mixInt32(hash, halves[tail] & ((1 << tailBits) - 1));
  return hash ^ length;
}

/** OCaml 5's `String.hash`, which gives what `Hashtbl.hash` gives. */
export const hashString: Primitive = ({ memory }, seed, string) =>
  smallInt(finishHash(mixString(memory.int32At(seed), memory, memory.load(string))) & RESULT_MASK);

export const hashPrimitives: Primitives<BigarrayContext> = {
  caml_hash(rt, count, limit, seed, value) {
    const memory = rt.memory;
    const asked = memory.intAt(limit);
    const maxParts = asked < 0 || asked > MAX_PARTS ? MAX_PARTS : asked;
    return smallInt(hashValue(rt, value, memory.int32At(seed), memory.intAt(count), maxParts));
  },
};
