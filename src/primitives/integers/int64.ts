/** `Int64` and `Nativeint`, which differ only in name on a 64-bit machine. */
import type { Core } from '../../machine/core';
import { Predefined, raiseConstant } from '../../machine/fail';
import type { Primitive, Primitives } from '../../machine/primitive';
import { CustomKind, payloadOf } from '../../memory/custom';
import { smallInt, type Block, type Slot } from '../../memory/value';
import { boxFloatBits } from '../floats/boxes';
import { compareWords } from '../word-order';
import { productHigh, swapBytes } from './halves';
import { formatArgument, parserOf } from './text';

const TWO_63 = 2 ** 63;

const payload = ({ memory }: Core, slot: Slot): Slot => payloadOf(memory.load(slot));
const low = (rt: Core, slot: Slot): number => rt.memory.load(payload(rt, slot));
const high = (rt: Core, slot: Slot): number => rt.memory.loadHigh(payload(rt, slot));
/** Exact within ±2⁵³, and correctly rounded beyond. */
const rounded = (rt: Core, slot: Slot): number => rt.memory.rawAt(payload(rt, slot));
const exact = (rt: Core, slot: Slot): bigint => rt.memory.view.getBigInt64(payload(rt, slot), true);

/** As on x86-64, only the low six bits count. */
const shiftCount = (rt: Core, slot: Slot): number => rt.memory.int32At(slot) & 63;

/** The primitives of one of the two types, without their common prefix. */
function operationsOf(kind: CustomKind, moduleName: string): Primitives {
  const box = (rt: Core, lowHalf: number, highHalf: number): Block =>
    rt.alloc.boxedInt(kind, lowHalf | 0, highHalf | 0);
  const boxNumber = (rt: Core, n: number): Block => box(rt, n, Math.floor(n / 2 ** 32));
  const boxBigInt = (rt: Core, n: bigint): Block =>
    box(rt, Number(BigInt.asIntN(32, n)), Number(n >> 32n));

  function divide(rt: Core, a: Slot, b: Slot, wanted: 'quotient' | 'remainder'): Block {
    const dividend = rounded(rt, a);
    const divisor = rounded(rt, b) || raiseConstant(rt, Predefined.DivisionByZero);
    if (Number.isSafeInteger(dividend)) {
      const remainder = dividend % divisor;
      return boxNumber(rt, wanted === 'remainder' ? remainder : (dividend - remainder) / divisor);
    }
    if (wanted === 'remainder') return boxBigInt(rt, exact(rt, a) % exact(rt, b));
    // For the one quotient that overflows, the dividend's own block comes back, but for 4.14's `Int64`.
    const overflows = divisor === -1 && dividend === -TWO_63 && low(rt, a) === 0;
    if (overflows && (kind === CustomKind.Nativeint || rt.release !== '4.14'))
      return rt.memory.load(a);
    return boxBigInt(rt, exact(rt, a) / exact(rt, b));
  }

  return {
    neg: (rt, a) => box(rt, -low(rt, a), ~high(rt, a) + (low(rt, a) === 0 ? 1 : 0)),
    add(rt, a, b) {
      const sum = (low(rt, a) + low(rt, b)) | 0;
      const carry = sum >>> 0 < low(rt, a) >>> 0 ? 1 : 0;
      return box(rt, sum, high(rt, a) + high(rt, b) + carry);
    },
    sub(rt, a, b) {
      const borrow = low(rt, a) >>> 0 < low(rt, b) >>> 0 ? 1 : 0;
      return box(rt, low(rt, a) - low(rt, b), high(rt, a) - high(rt, b) - borrow);
    },
    mul(rt, a, b) {
      const lowA = low(rt, a);
      const lowB = low(rt, b);
      const crossTerms = Math.imul(lowA, high(rt, b)) + Math.imul(high(rt, a), lowB);
      return box(rt, Math.imul(lowA, lowB), productHigh(lowA, lowB) + crossTerms);
    },
    div: (rt, a, b) => divide(rt, a, b, 'quotient'),
    mod: (rt, a, b) => divide(rt, a, b, 'remainder'),

    and: (rt, a, b) => box(rt, low(rt, a) & low(rt, b), high(rt, a) & high(rt, b)),
    or: (rt, a, b) => box(rt, low(rt, a) | low(rt, b), high(rt, a) | high(rt, b)),
    xor: (rt, a, b) => box(rt, low(rt, a) ^ low(rt, b), high(rt, a) ^ high(rt, b)),
    shift_left(rt, a, by) {
      const count = shiftCount(rt, by);
      if (count >= 32) return box(rt, 0, low(rt, a) << count);
      const crossing = (low(rt, a) >>> 1) >>> (31 - count);
      return box(rt, low(rt, a) << count, (high(rt, a) << count) | crossing);
    },
    shift_right(rt, a, by) {
      const count = shiftCount(rt, by);
      if (count >= 32) return box(rt, high(rt, a) >> count, high(rt, a) >> 31);
      return box(rt, lowShiftedRight(rt, a, count), high(rt, a) >> count);
    },
    shift_right_unsigned(rt, a, by) {
      const count = shiftCount(rt, by);
      if (count >= 32) return box(rt, high(rt, a) >>> count, 0);
      return box(rt, lowShiftedRight(rt, a, count), high(rt, a) >>> count);
    },
    bswap: (rt, a) => box(rt, swapBytes(high(rt, a)), swapBytes(low(rt, a))),
    compare: (rt, a, b) => smallInt(compareWords(rt.memory, payload(rt, a), payload(rt, b))),

    of_int: (rt, n) => box(rt, rt.memory.int32At(n), rt.memory.loadHigh(n) >> 1),
    to_int: (rt, a) =>
      rt.memory.returnHalves((low(rt, a) << 1) | 1, (high(rt, a) << 1) | (low(rt, a) >>> 31)),
    of_int32: (rt, a) => box(rt, low(rt, a), low(rt, a) >> 31),
    to_int32: (rt, a) => rt.alloc.boxedInt(CustomKind.Int32, low(rt, a), 0),
    of_float(rt, float) {
      const x = rt.memory.floatAt(rt.memory.load(float));
      // What x86-64 gives for NaN and for all that is out of range.
      return boxNumber(rt, Math.abs(x) < TWO_63 ? Math.trunc(x) : -TWO_63);
    },
    to_float: (rt, a) => rt.alloc.float(rounded(rt, a)),

    format(rt, format, a) {
      const n = rounded(rt, a);
      return formatArgument(rt, format, Number.isSafeInteger(n) ? n : exact(rt, a), 64);
    },
    of_string: parserOf(64, `${moduleName}.of_string`, box),
  };
}

/** For a count below 32. Shifting in two steps keeps a count of 0 from becoming one of 32. */
const lowShiftedRight = (rt: Core, a: Slot, count: number): number =>
  (low(rt, a) >>> count) | ((high(rt, a) << 1) << (31 - count));

const withPrefix = (prefix: string, operations: Primitives): Primitives =>
  Object.fromEntries(Object.entries(operations).map(([name, run]) => [prefix + name, run]));

const copyAs =
  (kind: CustomKind): Primitive =>
  (rt, a) =>
    rt.alloc.boxedInt(kind, low(rt, a), high(rt, a));

export const int64Primitives: Primitives = {
  ...withPrefix('caml_int64_', operationsOf(CustomKind.Int64, 'Int64')),
  ...withPrefix('caml_nativeint_', operationsOf(CustomKind.Nativeint, 'Nativeint')),
  caml_int64_of_nativeint: copyAs(CustomKind.Int64),
  caml_int64_to_nativeint: copyAs(CustomKind.Nativeint),
  caml_int64_float_of_bits: (rt, a) => boxFloatBits(rt, low(rt, a), high(rt, a)),
  caml_int64_bits_of_float({ memory, alloc }, x) {
    const float = memory.load(x);
    return alloc.boxedInt(CustomKind.Int64, memory.load(float), memory.loadHigh(float));
  },
};
