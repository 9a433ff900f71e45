/**
 * Polymorphic comparison: `compare`, `=`, `<` and the rest.
 *
 * Two values are walked side by side, depth first, up to the first difference. Integers come before
 * blocks, and blocks are ordered by tag, then size, then fields. `compare` is a total order, in
 * which NaN equals itself and is less than every other float; for the operators NaN is unordered.
 */
import { invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitives } from '../machine/primitive';
import { customKindOf } from '../memory/custom';
import type { Memory } from '../memory/memory';
import {
  Tag,
  WORD_BYTES,
  bool,
  fieldSlot,
  isBlock,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';
import type { BigarrayContext } from './bigarray/context';
import { checkedSizeOf } from './checked-size';
import { operationsOf } from './custom-operations';
import { EndlessComparisonWatch } from './endless-comparison';
import { compareStrings } from './strings';
import { compareSigned, compareWords } from './word-order';

const enum Order {
  Less = -1,
  Equal = 0,
  Greater = 1,
  Unordered = 2,
}

/** What a value has in place of a tag when it is not a block. Both come before every tag. */
const enum Kind {
  Integer = -2,
  /** A pointer out of the heap, which is compared by address. */
  Foreign = -1,
}

/** Where the real runtime's stack of unfinished blocks overflows. */
const MAX_DEPTH = 2 ** 19 - 1;
/** Pairs of blocks compared before it is worth watching for a loop. */
const UNWATCHED_STEPS = 2 ** 20;
/** A long comparison counts as time, so that a program that does little else still yields. */
const STEPS_PER_CHARGE = 256;
const WORDS_PER_STEP = 6;
const VERBOSE_GROWTH = 0x04;

/**
 * For each pair of unfinished blocks: the next slot of one, that of the other, and how many are
 * left. Scratch: each call starts it empty, and only the pages that are reached take memory.
 */
const unfinished = new Int32Array(MAX_DEPTH * 3);

/** Scratch: how many pairs of values were looked at, if the comparison went to its end. */
export const latestComparison = { pairs: 0 };

function compareValues(rt: BigarrayContext, rootA: Slot, rootB: Slot, total: boolean): Order {
  const { memory, nakedPointers } = rt;
  const { halves } = memory;
  let slotA = rootA;
  let slotB = rootB;
  let top = 0;
  let steps = 0;
  let pairs = 0;
  let watch: EndlessComparisonWatch | null = null;
  for (; ; pairs++) {
    const a = halves[slotA >> 2];
    const b = halves[slotB >> 2];
    let order: Order;
    // A block is equal to itself only in the total order, since it may hold a NaN.
    if (isBlock(a & b) && !(total && a === b)) {
      if (++steps % STEPS_PER_CHARGE === 0) {
        rt.machine.charge(STEPS_PER_CHARGE * WORDS_PER_STEP);
        if (steps === UNWATCHED_STEPS) watch ??= new EndlessComparisonWatch(unfinished);
        steps %= UNWATCHED_STEPS;
      }
      watch?.step(slotA, slotB, top);

      const tagA = kindOf(rt, halves, nakedPointers, a);
      const tagB = kindOf(rt, halves, nakedPointers, b);
      if (tagA === Kind.Foreign || tagB === Kind.Foreign) {
        if (tagA === Kind.Integer) return Order.Less;
        if (tagB === Kind.Integer) return Order.Greater;
        order = compareWords(memory, slotA, slotB);
      } else if (tagA === Tag.Forward || tagB === Tag.Forward) {
        if (tagA === Tag.Forward) slotA = fieldSlot(a, 0);
        if (tagB === Tag.Forward) slotB = fieldSlot(b, 0);
        continue;
      } else if (tagA !== tagB) {
        return compareSigned(tagA, tagB);
      } else if (tagA >= Tag.Closure || (tagA === Tag.Continuation && rt.release !== '4.14')) {
        order = compareLeaves(rt, tagA, a, b, total);
      } else {
        const size = checkedSizeOf(memory, a);
        order = compareSigned(size, memory.sizeOf(b));
        if (order === Order.Equal && size > 0) {
          if (size > 1) top = postpone(rt, top, a, b, size);
          slotA = fieldSlot(a, 0);
          slotB = fieldSlot(b, 0);
          continue;
        }
      }
    } else if (a === b && halves[(slotA >> 2) + 1] === halves[(slotB >> 2) + 1]) {
      order = Order.Equal;
    } else {
      order = compareWords(memory, slotA, slotB);
    }
    if (order !== Order.Equal || top === 0) {
      latestComparison.pairs = pairs;
      return order;
    }

    slotA = unfinished[top - 3];
    slotB = unfinished[top - 2];
    unfinished[top - 3] = slotA + WORD_BYTES;
    unfinished[top - 2] = slotB + WORD_BYTES;
    if (--unfinished[top - 1] === 0) top -= 3;
  }
}

function kindOf(
  rt: BigarrayContext,
  halves: Int32Array,
  mayBeForeign: boolean,
  value: Value,
): number {
  if (!isBlock(value)) return Kind.Integer;
  if (mayBeForeign && !rt.isInValueArea(value)) return Kind.Foreign;
  const tag = halves[(value >> 2) - 2] & 0xff;
  return tag === Tag.Infix ? Tag.Closure : tag;
}

/** Notes that all fields but the first of two blocks are still to compare. Returns the new top. */
function postpone(rt: BigarrayContext, top: number, a: Block, b: Block, size: number): number {
  if (top === unfinished.length) {
    rt.log.message(VERBOSE_GROWTH, 'Stack overflow in structural comparison\n');
    outOfMemory(rt);
  }
  unfinished[top] = fieldSlot(a, 1);
  unfinished[top + 1] = fieldSlot(b, 1);
  unfinished[top + 2] = size - 1;
  return top + 3;
}

/** For the tags whose blocks are not compared field by field. */
function compareLeaves(rt: BigarrayContext, tag: Tag, a: Block, b: Block, total: boolean): Order {
  const memory = rt.memory;
  switch (tag) {
    case Tag.String:
      return compareStrings(memory, a, b);
    case Tag.Float:
    case Tag.FloatArray:
      return compareFloats(memory, a, b, total);
    case Tag.Object:
      return compareWords(memory, fieldSlot(a, 1), fieldSlot(b, 1));
    case Tag.Custom:
      return compareCustom(rt, a, b, total);
    case Tag.Continuation:
      return invalidArgument(rt, 'compare: continuation value');
    case Tag.Closure:
      return invalidArgument(rt, 'compare: functional value');
    default:
      return invalidArgument(rt, 'compare: abstract value');
  }
}

/** A boxed float is laid out like an array of one. */
function compareFloats(memory: Memory, a: Block, b: Block, total: boolean): Order {
  const size = checkedSizeOf(memory, a);
  if (size !== memory.sizeOf(b)) return compareSigned(size, memory.sizeOf(b));
  let order = Order.Equal;
  for (let i = 0; order === Order.Equal && i < size; i++) {
    order = orderOfFloats(memory.floatAt(fieldSlot(a, i)), memory.floatAt(fieldSlot(b, i)), total);
  }
  return order;
}

function orderOfFloats(x: number, y: number, total: boolean): Order {
  if (x === y) return Order.Equal;
  if (x < y) return Order.Less;
  if (x > y) return Order.Greater;
  return total ? Number(Number.isNaN(y)) - Number(Number.isNaN(x)) : Order.Unordered;
}

function compareCustom(rt: BigarrayContext, a: Block, b: Block, total: boolean): Order {
  const ofA = operationsOf(customKindOf(rt.memory, a));
  const ofB = operationsOf(customKindOf(rt.memory, b));
  if (ofA !== ofB) return ofA.identifier < ofB.identifier ? Order.Less : Order.Greater;
  if (ofA.compare === undefined) invalidArgument(rt, 'compare: abstract value');
  const difference = ofA.compare(rt, a, b, total);
  return Number.isNaN(difference) ? Order.Unordered : compareSigned(difference, 0);
}

const partialOrder = (rt: BigarrayContext, a: Slot, b: Slot): Order =>
  compareValues(rt, a, b, false);

export const comparePrimitives: Primitives<BigarrayContext> = {
  caml_compare: (rt, a, b) => smallInt(compareValues(rt, a, b, true)),
  caml_equal: (rt, a, b) => bool(partialOrder(rt, a, b) === Order.Equal),
  caml_notequal: (rt, a, b) => bool(partialOrder(rt, a, b) !== Order.Equal),
  caml_lessthan: (rt, a, b) => bool(partialOrder(rt, a, b) === Order.Less),
  caml_lessequal: (rt, a, b) => bool(partialOrder(rt, a, b) <= Order.Equal),
  caml_greaterthan: (rt, a, b) => bool(partialOrder(rt, a, b) === Order.Greater),
  caml_greaterequal(rt, a, b) {
    const order = partialOrder(rt, a, b);
    return bool(order === Order.Equal || order === Order.Greater);
  },
};
