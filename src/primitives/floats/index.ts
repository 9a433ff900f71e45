/** `float`: arithmetic, comparison, taking apart, and text. Every float result is a new block. */
import type { Core } from '../../machine/core';
import { raisingFailure } from '../../machine/exceptions';
import type { Primitives } from '../../machine/primitive';
import { Tag, bool, smallInt, type Block, type Slot, type Value } from '../../memory/value';
import { requirePrintable } from '../conversion-spec';
import { MIN_NORMAL, QUIET_BIT, SIGN_BIT, exponentOf, ldexp, withSignOf } from './bits';
import {
  boxFloatBits,
  boxNan,
  boxResult,
  boxWithHighHalf,
  highHalfOf,
  unboxFloat as unbox,
} from './boxes';
import { formatFloat, formatHexFloat } from './format';
import { functionPrimitives } from './functions';
import { fma } from './math/fused';
import { parseFloatText } from './parse';

/** `Stdlib.fpclass`. */
const enum FloatClass {
  Normal,
  Subnormal,
  Zero,
  Infinite,
  Nan,
}

function classify(x: number): FloatClass {
  if (Number.isNaN(x)) return FloatClass.Nan;
  if (!Number.isFinite(x)) return FloatClass.Infinite;
  if (x === 0) return FloatClass.Zero;
  return Math.abs(x) < MIN_NORMAL ? FloatClass.Subnormal : FloatClass.Normal;
}

/** A total order: NaN equals itself and is below everything else. */
function compareFloats(x: number, y: number): number {
  if (x < y) return -1;
  if (x > y) return 1;
  return Number(Number.isNaN(y)) - Number(Number.isNaN(x));
}

function pair({ alloc, memory, roots }: Core, first: Slot, second: Value): Block {
  const heldSecond = roots.hold(second);
  const block = alloc.small(2, Tag.Tuple);
  memory.setField(block, 1, roots.release(heldSecond));
  memory.setField(block, 0, roots.release(first));
  return block;
}

export const floatPrimitives: Primitives = {
  ...functionPrimitives,

  caml_add_float: (rt, a, b) => boxResult(rt, unbox(rt, a) + unbox(rt, b), a, b),
  caml_sub_float: (rt, a, b) => boxResult(rt, unbox(rt, a) - unbox(rt, b), a, b),
  caml_mul_float: (rt, a, b) => boxResult(rt, unbox(rt, a) * unbox(rt, b), a, b),
  caml_div_float: (rt, a, b) => boxResult(rt, unbox(rt, a) / unbox(rt, b), a, b),
  caml_sqrt_float: (rt, a) => boxResult(rt, Math.sqrt(unbox(rt, a)), a, a),
  caml_fma_float(rt, a, b, c) {
    const result = fma(unbox(rt, a), unbox(rt, b), unbox(rt, c));
    return Number.isNaN(result) ? boxNan(rt, [a, b, c]) : rt.alloc.float(result);
  },

  caml_neg_float: (rt, a) => boxWithHighHalf(rt, a, highHalfOf(rt, a) ^ SIGN_BIT),
  caml_abs_float: (rt, a) => boxWithHighHalf(rt, a, highHalfOf(rt, a) & ~SIGN_BIT),
  caml_copysign_float: (rt, a, b) =>
    boxWithHighHalf(rt, a, (highHalfOf(rt, a) & ~SIGN_BIT) | (highHalfOf(rt, b) & SIGN_BIT)),
  caml_signbit_float: (rt, a) => bool(highHalfOf(rt, a) < 0),

  caml_eq_float: (rt, a, b) => bool(unbox(rt, a) === unbox(rt, b)),
  caml_neq_float: (rt, a, b) => bool(unbox(rt, a) !== unbox(rt, b)),
  caml_lt_float: (rt, a, b) => bool(unbox(rt, a) < unbox(rt, b)),
  caml_le_float: (rt, a, b) => bool(unbox(rt, a) <= unbox(rt, b)),
  caml_gt_float: (rt, a, b) => bool(unbox(rt, a) > unbox(rt, b)),
  caml_ge_float: (rt, a, b) => bool(unbox(rt, a) >= unbox(rt, b)),
  caml_float_compare: (rt, a, b) => smallInt(compareFloats(unbox(rt, a), unbox(rt, b))),
  caml_classify_float: (rt, a) => smallInt(classify(unbox(rt, a))),

  caml_float_of_int: (rt, n) => rt.alloc.float(rt.memory.intAt(n)),
  caml_int_of_float(rt, a) {
    const x = unbox(rt, a);
    // For NaN and all that is out of range x86-64 gives -2⁶³, of which 63 bits leave 0.
    return rt.memory.returnInt(Math.abs(x) < 2 ** 63 ? Math.trunc(x) : 0);
  },

  caml_ldexp_float: (rt, a, n) => boxResult(rt, ldexp(unbox(rt, a), rt.memory.int32At(n)), a, a),
  caml_frexp_float(rt, a) {
    const x = unbox(rt, a);
    const exponent = x === 0 || !Number.isFinite(x) ? 0 : exponentOf(x) + 1;
    const fraction = ldexp(x, -exponent);
    return pair(rt, rt.roots.hold(boxResult(rt, fraction, a, a)), smallInt(exponent));
  },
  caml_modf_float(rt, a) {
    const x = unbox(rt, a);
    const low = rt.memory.load(rt.memory.load(a));
    const high = highHalfOf(rt, a);
    const box = (part: number): Block =>
      Number.isNaN(x) ? boxFloatBits(rt, low, high | QUIET_BIT) : rt.alloc.float(part);
    const fraction = rt.roots.hold(
      box(withSignOf(Number.isFinite(x) ? Math.abs(x - Math.trunc(x)) : 0, x)),
    );
    return pair(rt, fraction, box(Math.trunc(x)));
  },

  caml_format_float(rt, format, a) {
    const text = rt.memory.textOf(rt.memory.load(format));
    return rt.alloc.string(formatFloat(text, unbox(rt, a), highHalfOf(rt, a) < 0));
  },
  caml_hexstring_of_float(rt, a, precision, styleSlot) {
    const style = String.fromCharCode(rt.memory.int32At(styleSlot));
    const positiveSign = style === '+' || style === ' ' ? style : '';
    const sign = highHalfOf(rt, a) < 0 ? '-' : positiveSign;
    const digits = requirePrintable(rt.memory.intAt(precision));
    return rt.alloc.string(formatHexFloat(unbox(rt, a), digits, sign));
  },
  caml_float_of_string(rt, text) {
    const x = parseFloatText(rt.memory.textOf(rt.memory.load(text)));
    if (x === null) return raisingFailure(rt, 'float_of_string');
    return typeof x === 'number' ? rt.alloc.float(x) : boxFloatBits(rt, x.low, x.high);
  },
};
