/**
 * `Hashtbl.hash`. It looks at a value breadth first, and stops after so many meaningful parts
 * (numbers and strings) or so many parts of any kind, so it ends even on a cycle.
 */
import type { Primitives } from '../machine/primitive';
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
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';
import type { BigarrayContext } from './bigarray/context';
import { checkedSizeOf } from './checked-size';
import { operationsOf } from './custom-operations';
import { finishHash, mixFloat64, mixInt32, mixWord } from './hash-mix';

const MAX_PARTS = 256;
/** Forced lazy values can form a loop. */
const MAX_FORWARDS = 1000;
/** The result fits in an `int` on a 32-bit machine too. */
const RESULT_MASK = 0x3fffffff;

/** The slots of the parts met so far. Scratch: each call fills it from the start. */
const queue = new Int32Array(MAX_PARTS);

function hashValue(
  rt: BigarrayContext,
  root: Slot,
  seed: number,
  maxMeaningful: number,
  maxParts: number,
): number {
  const memory = rt.memory;
  let hash = seed;
  let meaningful = 0;
  let queued = 1;
  queue[0] = root;
  for (let next = 0; next < queued && meaningful < maxMeaningful; next++) {
    let slot = queue[next];
    let value = memory.load(slot);
    let structured = isStructured(rt, value);
    if (structured && memory.tagOf(value) === Tag.Forward) {
      slot = skipForwards(rt, value);
      if (slot === NULL) continue;
      value = memory.load(slot);
      structured = isStructured(rt, value);
    }
    if (!structured) {
      hash = mixWord(hash, value, memory.loadHigh(slot));
      meaningful++;
      continue;
    }
    if (memory.tagOf(value) === Tag.Infix) {
      hash = mixInt32(hash, memory.sizeOf(value) * WORD_BYTES);
      value = memory.enclosing(value);
    }

    const tag = memory.tagOf(value);
    const size = checkedSizeOf(memory, value);
    switch (tag) {
      case Tag.String:
        hash = mixString(hash, memory, value);
        meaningful++;
        break;
      case Tag.Float:
      case Tag.FloatArray:
        for (let i = 0; i < size && meaningful < maxMeaningful; i++, meaningful++) {
          hash = mixFloat64(hash, memory.field(value, i), memory.loadHigh(fieldSlot(value, i)));
        }
        break;
      case Tag.Object: {
        const id = fieldSlot(value, 1);
        hash = mixWord(hash, memory.int32At(id), memory.loadHigh(id) >> 1);
        meaningful++;
        break;
      }
      case Tag.Custom: {
        const own = operationsOf(customKindOf(memory, value)).hash?.(rt, value);
        if (own === undefined) break;
        hash = mixInt32(hash, own | 0);
        meaningful++;
        break;
      }
      case Tag.Abstract:
        break;
      default: {
        hash = mixInt32(hash, headerBits(size, Colour.White, tag));
        // With no page table to pick out code pointers, a closure's own layout has to.
        const rawFields = rt.nakedPointers ? 0 : Math.min(memory.firstValueField(value), size);
        let i = 0;
        for (; i < rawFields; i++, meaningful++) {
          hash = mixWord(hash, memory.field(value, i), memory.loadHigh(fieldSlot(value, i)));
        }
        for (; i < size && queued < maxParts; i++) queue[queued++] = fieldSlot(value, i);
      }
    }
  }
  return finishHash(hash) & RESULT_MASK;
}

/** Anything else, an integer or a pointer out of the heap, is hashed as the word that it is. */
const isStructured = (rt: BigarrayContext, value: Value): boolean =>
  isBlock(value) && rt.isInValueArea(value);

/** The slot that holds what a forced lazy value stands for, or `NULL` if the chain is too long. */
function skipForwards(rt: BigarrayContext, forward: Block): Slot {
  let slot = forward;
  for (let i = 0; i < MAX_FORWARDS; i++) {
    const value = rt.memory.load(slot);
    if (!isStructured(rt, value) || rt.memory.tagOf(value) !== Tag.Forward) return slot;
    slot = value;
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

export const hashPrimitives: Primitives<BigarrayContext> = {
  caml_hash(rt, count, limit, seed, value) {
    const memory = rt.memory;
    const asked = memory.intAt(limit);
    const maxParts = asked < 0 || asked > MAX_PARTS ? MAX_PARTS : asked;
    return smallInt(hashValue(rt, value, memory.int32At(seed), memory.intAt(count), maxParts));
  },
};
