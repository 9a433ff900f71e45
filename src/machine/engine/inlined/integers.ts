/** Arithmetic on boxed integers. */
import { CustomKind } from '../../../memory/custom';
import { Tag } from '../../../memory/value';
import { tagged, untagged } from '../instructions/words';

import { i64, type I64 } from '../wasm/expressions';
import type { Call, Inlined, InlinedPrimitives } from './call';
import { truncated } from './floats';

function boxedPrimitives(prefix: string, kind: CustomKind): InlinedPrimitives {
  const isNarrow = kind === CustomKind.Int32;
  const unbox = (call: Call, index: number): I64 => {
    const bits = call.payload(index);
    return isNarrow ? bits.low().signed() : bits;
  };
  const bitsOf = (n: I64): I64 => (isNarrow ? n.low().unsigned() : n);
  const box = (call: Call, n: I64): void => call.returnBoxed(kind, n);

  const binary = (compute: (a: I64, b: I64) => I64): Inlined => [
    2,
    (call) => box(call, compute(unbox(call, 0), unbox(call, 1))),
  ];
  const division = (compute: (a: I64, b: I64) => I64): Inlined => [
    2,
    (call) => {
      const divisor = unbox(call, 1);
      call.giveUpIf(divisor.le(0));
      box(call, compute(unbox(call, 0), divisor));
    },
  ];
  const shift = (compute: (a: I64, count: I64) => I64): Inlined => [
    2,
    (call) => box(call, compute(unbox(call, 0), untagged(call.word(1)).and(isNarrow ? 31 : 63))),
  ];

  const operations: InlinedPrimitives = {
    neg: [1, (call) => box(call, i64(0).sub(unbox(call, 0)))],
    add: binary((a, b) => a.add(b)),
    sub: binary((a, b) => a.sub(b)),
    mul: binary((a, b) => a.mul(b)),
    div: division((a, b) => a.div(b)),
    mod: division((a, b) => a.rem(b)),
    and: binary((a, b) => a.and(b)),
    or: binary((a, b) => a.or(b)),
    xor: binary((a, b) => a.xor(b)),
    shift_left: shift((a, count) => a.shl(count)),
    shift_right: shift((a, count) => a.shr(count)),
    shift_right_unsigned: shift((a, count) => bitsOf(a).shrU(count)),
    compare: [2, (call) => call.returnOrder(unbox(call, 0), unbox(call, 1))],
    of_int: [1, (call) => box(call, untagged(call.word(0)))],
    to_int: [1, (call) => call.returnWord(tagged(unbox(call, 0)))],
    of_float: [1, (call) => box(call, truncated(call, isNarrow ? 31 : 63))],
    to_float: [1, (call) => call.returnFloat(unbox(call, 0).toFloat())],
  };
  return Object.fromEntries(Object.entries(operations).map(([name, it]) => [prefix + name, it]));
}

export const integerPrimitives: InlinedPrimitives = {
  caml_int64_of_int32: [
    1,
    (call) => call.returnBoxed(CustomKind.Int64, call.payload(0).low().signed()),
  ],
  caml_int64_to_int32: [1, (call) => call.returnBoxed(CustomKind.Int32, call.payload(0))],
  caml_int64_bits_of_float: [1, (call) => call.returnBoxed(CustomKind.Int64, call.float(0).bits())],
  caml_int64_float_of_bits: [1, (call) => call.returnBlock(Tag.Float, call.payload(0))],
  ...boxedPrimitives('caml_int32_', CustomKind.Int32),
  ...boxedPrimitives('caml_int64_', CustomKind.Int64),
  ...boxedPrimitives('caml_nativeint_', CustomKind.Nativeint),
};
