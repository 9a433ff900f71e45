/** `Int32`. Every result is a new custom block of two words. */
import type { Core } from '../../machine/core';
import { Predefined, raiseConstant } from '../../machine/fail';
import type { Primitives } from '../../machine/primitive';
import { CustomKind, payloadOf } from '../../memory/custom';
import { Tag, smallInt, type Block, type Slot } from '../../memory/value';
import { narrowToSingle, storeWidened } from '../floats/single';
import { compareSigned } from '../word-order';
import { swapBytes } from './halves';
import { formatArgument, parserOf } from './text';

const MIN_INT32 = -(2 ** 31);

const unbox = ({ memory }: Core, slot: Slot): number => memory.load(payloadOf(memory.load(slot)));
const box = (rt: Core, n: number): Block => rt.alloc.boxedInt(CustomKind.Int32, n | 0, 0);

const divisorAt = (rt: Core, slot: Slot): number =>
  unbox(rt, slot) || raiseConstant(rt, Predefined.DivisionByZero);

export const int32Primitives: Primitives = {
  caml_int32_neg: (rt, a) => box(rt, -unbox(rt, a)),
  caml_int32_add: (rt, a, b) => box(rt, unbox(rt, a) + unbox(rt, b)),
  caml_int32_sub: (rt, a, b) => box(rt, unbox(rt, a) - unbox(rt, b)),
  caml_int32_mul: (rt, a, b) => box(rt, Math.imul(unbox(rt, a), unbox(rt, b))),
  caml_int32_div(rt, a, b) {
    const quotient = unbox(rt, a) / divisorAt(rt, b);
    // The one quotient that overflows is the dividend again, in the very same block.
    return quotient === -MIN_INT32 ? rt.memory.load(a) : box(rt, quotient);
  },
  caml_int32_mod: (rt, a, b) => box(rt, unbox(rt, a) % divisorAt(rt, b)),

  caml_int32_and: (rt, a, b) => box(rt, unbox(rt, a) & unbox(rt, b)),
  caml_int32_or: (rt, a, b) => box(rt, unbox(rt, a) | unbox(rt, b)),
  caml_int32_xor: (rt, a, b) => box(rt, unbox(rt, a) ^ unbox(rt, b)),
  caml_int32_shift_left: (rt, a, by) => box(rt, unbox(rt, a) << rt.memory.int32At(by)),
  caml_int32_shift_right: (rt, a, by) => box(rt, unbox(rt, a) >> rt.memory.int32At(by)),
  caml_int32_shift_right_unsigned: (rt, a, by) => box(rt, unbox(rt, a) >>> rt.memory.int32At(by)),
  caml_int32_bswap: (rt, a) => box(rt, swapBytes(unbox(rt, a))),
  caml_int32_compare: (rt, a, b) => smallInt(compareSigned(unbox(rt, a), unbox(rt, b))),

  caml_int32_of_int: (rt, n) => box(rt, rt.memory.int32At(n)),
  caml_int32_to_int: (rt, a) => rt.memory.returnInt(unbox(rt, a)),
  caml_int32_of_float(rt, float) {
    const x = rt.memory.floatAt(rt.memory.load(float));
    // What x86-64 gives for NaN and for all that is out of range.
    return box(rt, Math.abs(x) < -MIN_INT32 ? x : MIN_INT32);
  },
  caml_int32_to_float: (rt, a) => rt.alloc.float(unbox(rt, a)),
  caml_int32_bits_of_float: (rt, x) => box(rt, narrowToSingle(rt.memory, rt.memory.load(x))),
  caml_int32_float_of_bits(rt, a) {
    const bits = unbox(rt, a);
    const float = rt.alloc.small(1, Tag.Float);
    storeWidened(rt.memory, float, bits);
    return float;
  },

  caml_int32_format: (rt, format, a) => formatArgument(rt, format, unbox(rt, a), 32),
  caml_int32_of_string: parserOf(32, 'Int32.of_string', box),
};
