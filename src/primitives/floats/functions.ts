/** The functions that the real runtime takes from the C library. */
import type { Core } from '../../machine/core';
import type { Primitive, Primitives } from '../../machine/primitive';
import type { Slot } from '../../memory/value';
import { QUIET_BIT, SIGN_BIT, nextAfter, roundHalfAway } from './bits';
import {
  NEGATIVE_NAN,
  POSITIVE_NAN,
  boxNan,
  boxWithHighHalf,
  highHalfOf,
  isSignalling,
  unboxFloat as unbox,
} from './boxes';
import { acosh, asinh, atanh, cbrt, cosh, log10, sinh, tanh } from './math/derived';
import { erf, erfc } from './math/error-function';
import { exp, exp2, hypot, log, log2, pow } from './math/exponential';
import { acos, asin, atan, atan2, cos, sin, tan } from './math/trigonometric';

/** `domainError` is the NaN that glibc gives where the function is not defined. */
const unary =
  (compute: (x: number) => number, domainError = NEGATIVE_NAN): Primitive =>
  (rt, a) => {
    const result = compute(unbox(rt, a));
    return Number.isNaN(result) ? boxNan(rt, [a], domainError) : rt.alloc.float(result);
  };

/** A quiet NaN may be ignored, as in `1. ** x`, but a signalling one always spreads. */
const signals = ({ memory }: Core, a: Slot, b: Slot): boolean =>
  isSignalling(memory, memory.load(a)) || isSignalling(memory, memory.load(b));

/** `keptNan` says which operand is the result when both are NaN. */
const binary =
  (compute: (x: number, y: number) => number, keptNan: 'first' | 'second' = 'first'): Primitive =>
  (rt, a, b) => {
    const result = compute(unbox(rt, a), unbox(rt, b));
    if (!Number.isNaN(result) && !signals(rt, a, b)) return rt.alloc.float(result);
    return boxNan(rt, keptNan === 'first' ? [a, b] : [b, a]);
  };

/** These leave even a signalling NaN as it is. */
const toWhole =
  (round: (x: number) => number): Primitive =>
  (rt, a) => {
    const x = unbox(rt, a);
    return Number.isNaN(x) ? boxWithHighHalf(rt, a, highHalfOf(rt, a)) : rt.alloc.float(round(x));
  };

export const functionPrimitives: Primitives = {
  caml_floor_float: toWhole(Math.floor),
  caml_ceil_float: toWhole(Math.ceil),
  caml_trunc_float: toWhole(Math.trunc),
  caml_round_float: unary(roundHalfAway),
  caml_fmod_float: binary((x, y) => x % y),
  caml_nextafter_float: binary(nextAfter, 'second'),

  caml_exp_float: unary(exp),
  caml_exp2_float: unary(exp2),
  caml_expm1_float: unary(Math.expm1),
  caml_log_float: unary(log),
  caml_log2_float: unary(log2),
  caml_log10_float: unary(log10, POSITIVE_NAN),
  caml_log1p_float: unary(Math.log1p),
  caml_power_float(rt, a, b) {
    const result = pow(unbox(rt, a), unbox(rt, b));
    if (!Number.isNaN(result) && !signals(rt, a, b)) return rt.alloc.float(result);
    if (Math.abs(unbox(rt, b) % 2) !== 1) return boxNan(rt, [a, b]);
    // An odd power of a NaN loses its sign.
    return boxWithHighHalf(rt, a, (highHalfOf(rt, a) & ~SIGN_BIT) | QUIET_BIT);
  },
  caml_cbrt_float: unary(cbrt),
  caml_hypot_float: binary(hypot),

  caml_sin_float: unary(sin),
  caml_cos_float: unary(cos),
  caml_tan_float: unary(tan),
  caml_asin_float: unary(asin, POSITIVE_NAN),
  caml_acos_float: unary(acos, POSITIVE_NAN),
  caml_atan_float: unary(atan),
  caml_atan2_float: binary(atan2, 'second'),

  caml_sinh_float: unary(sinh),
  caml_cosh_float: unary(cosh),
  caml_tanh_float: unary(tanh),
  caml_asinh_float: unary(asinh),
  caml_acosh_float: unary(acosh),
  caml_atanh_float: unary(atanh),
  caml_erf_float: unary(erf),
  caml_erfc_float: unary(erfc),
};
