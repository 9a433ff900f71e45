import { tagged, untagged } from '../instructions/words';
import { i64, type Float, type I32, type I64 } from '../wasm/expressions';
import type { Call, Inlined, InlinedPrimitives } from './call';

const unary = (compute: (x: Float) => Float): Inlined => [
  1,
  (call) => call.returnFloat(compute(call.float(0))),
];

const binary = (compute: (x: Float, y: Float) => Float): Inlined => [
  2,
  (call) => call.returnFloat(compute(call.float(0), call.float(1))),
];

const comparison = (test: (x: Float, y: Float) => I32): Inlined => [
  2,
  (call) => call.returnBool(test(call.float(0), call.float(1))),
];

/** The whole part of the first argument, if that fits in so many bits and a sign. */
export function truncated(call: Call, bits: number): I64 {
  const x = call.float(0);
  const limit = i64(1).shl(Math.min(bits, 62)).toFloat();
  call.giveUpIf(x.abs().lt(limit).eq(0));
  return x.truncated();
}

export const floatArithmetic: InlinedPrimitives = {
  caml_add_float: binary((x, y) => x.add(y)),
  caml_sub_float: binary((x, y) => x.sub(y)),
  caml_mul_float: binary((x, y) => x.mul(y)),
  caml_div_float: binary((x, y) => x.div(y)),
  caml_neg_float: unary((x) => x.neg()),
  caml_sqrt_float: unary((x) => x.sqrt()),
  caml_float_of_int: [1, (call) => call.returnFloat(untagged(call.word(0)).toFloat())],
  caml_lt_float: comparison((x, y) => x.lt(y)),
  caml_le_float: comparison((x, y) => x.le(y)),
  caml_gt_float: comparison((x, y) => x.gt(y)),
  caml_ge_float: comparison((x, y) => x.ge(y)),
};

export const otherFloatPrimitives: InlinedPrimitives = {
  caml_eq_float: comparison((x, y) => x.eq(y)),
  caml_neq_float: comparison((x, y) => x.ne(y)),
  caml_abs_float: unary((x) => x.abs()),
  caml_floor_float: unary((x) => x.floor()),
  caml_ceil_float: unary((x) => x.ceil()),
  caml_int_of_float: [1, (call) => call.returnWord(tagged(truncated(call, 62)))],
  caml_signbit_float: [1, (call) => call.returnBool(call.float(0).bits().lt(0))],
};
