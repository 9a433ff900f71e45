/** The functions that the real runtime takes from the C library. */
import type { Primitive, Primitives } from '../primitive';
import { nextAfter, roundHalfAway } from './bits';
import { NEGATIVE_NAN, POSITIVE_NAN, boxNan, isSignalling, unboxFloat as unbox } from './boxes';

/** `domainError` is the NaN that glibc gives where the function is not defined. */
const unary =
  (compute: (x: number) => number, domainError = NEGATIVE_NAN): Primitive =>
  (rt, a) => {
    const result = compute(unbox(rt, a));
    return Number.isNaN(result) ? boxNan(rt, [a], domainError) : rt.alloc.float(result);
  };

/** A quiet NaN may be ignored, as in `1. ** x`, but a signalling one always spreads. */
const binary =
  (compute: (x: number, y: number) => number): Primitive =>
  (rt, a, b) => {
    const { memory } = rt;
    const result = compute(unbox(rt, a), unbox(rt, b));
    const signalled = isSignalling(memory, memory.load(a)) || isSignalling(memory, memory.load(b));
    return signalled || Number.isNaN(result) ? boxNan(rt, [a, b]) : rt.alloc.float(result);
  };

export const functionPrimitives: Primitives = {
  caml_floor_float: unary(Math.floor),
  caml_ceil_float: unary(Math.ceil),
  caml_trunc_float: unary(Math.trunc),
  caml_round_float: unary(roundHalfAway),
  caml_fmod_float: binary((x, y) => x % y),
  caml_nextafter_float: binary(nextAfter),

  caml_exp_float: unary(Math.exp),
  caml_exp2_float: unary((x) => 2 ** x),
  caml_expm1_float: unary(Math.expm1),
  caml_log_float: unary(Math.log),
  caml_log2_float: unary(Math.log2),
  caml_log10_float: unary(Math.log10, POSITIVE_NAN),
  caml_log1p_float: unary(Math.log1p),
  caml_power_float: binary(Math.pow),
  caml_cbrt_float: unary(Math.cbrt),
  caml_hypot_float: binary(Math.hypot),

  caml_sin_float: unary(Math.sin),
  caml_cos_float: unary(Math.cos),
  caml_tan_float: unary(Math.tan),
  caml_asin_float: unary(Math.asin, POSITIVE_NAN),
  caml_acos_float: unary(Math.acos, POSITIVE_NAN),
  caml_atan_float: unary(Math.atan),
  caml_atan2_float: binary(Math.atan2),

  caml_sinh_float: unary(Math.sinh),
  caml_cosh_float: unary(Math.cosh),
  caml_tanh_float: unary(Math.tanh),
  caml_asinh_float: unary(Math.asinh),
  caml_acosh_float: unary(Math.acosh),
  caml_atanh_float: unary(Math.atanh),
};
