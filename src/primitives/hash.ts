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
const parts = new Int32Array(MAX_PARTS);

class Hasher {
  private readonly memory: Memory;
  private partCount = 0;

  constructor(
    private readonly rt: BigarrayContext,
    private hash: number,
    private meaningfulLeft: number,
    private readonly maxParts: number,
  ) {
    this.memory = rt.memory;
  }

  digest(root: Slot): number {
    parts[this.partCount++] = root;
    for (let n = 0; n < this.partCount && this.meaningfulLeft > 0; n++) this.addPart(parts[n]);
    return finishHash(this.hash) & RESULT_MASK;
  }

  private addPart(slot: Slot): void {
    const { memory, rt } = this;
    const value = memory.load(slot);
    if (!isStructured(rt, value)) return this.addWord(slot);
    const tag = memory.tagOf(value);
    if (tag === Tag.Forward) {
      const result = skipForwards(rt, value);
      if (result !== NULL) this.addPart(result);
    } else if (tag === Tag.Infix) {
      this.hash = mixInt32(this.hash, memory.sizeOf(value) * WORD_BYTES);
      this.addBlock(memory.enclosing(value));
    } else {
      this.addBlock(value);
    }
  }

  private addBlock(block: Block): void {
    const { memory } = this;
    const tag = memory.tagOf(block);
    const size = checkedSizeOf(memory, block);
    if (tag === Tag.Continuation && this.rt.release !== '4.14') return;
    if (isScannable(tag) && tag !== Tag.Object) this.addStructure(block, size, tag);
    else if (tag === Tag.String) this.count(mixString(this.hash, memory, block));
    else if (tag === Tag.Object) this.addObjectId(fieldSlot(block, 1));
    else if (tag === Tag.Custom) this.addCustom(block);
    else if (tag !== Tag.Abstract) this.addFloats(block, Math.min(size, this.meaningfulLeft));
  }

  private addStructure(block: Block, size: number, tag: number): void {
    this.hash = mixInt32(this.hash, headerBits(size, Colour.White, tag));
    // With no page table to pick out code pointers, a closure's own layout has to.
    const raw = this.rt.nakedPointers ? 0 : Math.min(this.memory.firstValueField(block), size);
    for (let i = 0; i < raw; i++) this.addWord(fieldSlot(block, i));
    const end = Math.min(size, raw + this.maxParts - this.partCount);
    for (let i = raw; i < end; i++) parts[this.partCount++] = fieldSlot(block, i);
  }

  private addWord(slot: Slot): void {
    this.count(mixWord(this.hash, this.memory.load(slot), this.memory.loadHigh(slot)));
  }

  private addObjectId(id: Slot): void {
    this.count(mixWord(this.hash, this.memory.int32At(id), this.memory.loadHigh(id) >> 1));
  }

  private addCustom(block: Block): void {
    const own = operationsOf(customKindOf(this.memory, block)).hash?.(this.rt, block);
    if (own !== undefined) this.count(mixInt32(this.hash, own | 0));
  }

  private addFloats(block: Block, count: number): void {
    for (let slot = block; slot < fieldSlot(block, count); slot += WORD_BYTES) {
      this.count(mixFloat64(this.hash, this.memory.load(slot), this.memory.loadHigh(slot)));
    }
  }

  /** Takes the hash with one more meaningful thing in it. */
  private count(hash: number): void {
    this.hash = hash;
    this.meaningfulLeft--;
  }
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

/** OCaml 5's `String.hash`, which gives what `Hashtbl.hash` gives. */
export const hashString: Primitive = ({ memory }, seed, string) =>
  smallInt(finishHash(mixString(memory.int32At(seed), memory, memory.load(string))) & RESULT_MASK);

export const hashPrimitives: Primitives<BigarrayContext> = {
  caml_hash(rt, count, limit, seed, value) {
    const memory = rt.memory;
    const asked = memory.intAt(limit);
    const maxParts = asked < 0 || asked > MAX_PARTS ? MAX_PARTS : asked;
    const hasher = new Hasher(rt, memory.int32At(seed), memory.intAt(count), maxParts);
    return smallInt(hasher.digest(value));
  },
};
