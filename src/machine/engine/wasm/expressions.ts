/**
 * Expressions of WebAssembly. Making one computes nothing: it is code, which runs wherever a
 * statement uses it, and as often. Arithmetic on constants is done here, so the same lines give
 * short code where an operand is known and general code where it is not.
 */
import { Type, signed, type Bytes } from './binary';

export type I32 = Int<Type.I32>;
export type I64 = Int<Type.I64>;
type Width = Type.I32 | Type.I64;

/** Those for 32 bits. The same for 64 come at a fixed distance. */
// prettier-ignore
const enum Opcode {
  Eq = 0x46, Ne, Lt, LtU, Gt, GtU, Le, LeU, Ge, GeU,
  Add = 0x6a, Sub, Mul, Div, DivU, Rem, RemU, And, Or, Xor, Shl, Shr, ShrU, Rotl, Rotr,
}
const WIDE_COMPARISON = 0x0b;
const WIDE_ARITHMETIC = 0x12;

// prettier-ignore
const enum Other {
  Select = 0x1b, I32Const = 0x41, I64Const = 0x42, Wrap = 0xa7, Extend = 0xac, ExtendU = 0xad,
  Truncate = 0xb0, Convert = 0xb9, BitsOfFloat = 0xbd, FloatOfBits = 0xbf,
}

const FOLDS: Partial<Record<Opcode, (a: number, b: number) => number>> = {
  [Opcode.Add]: (a, b) => a + b,
  [Opcode.Sub]: (a, b) => a - b,
  [Opcode.Mul]: Math.imul,
  [Opcode.And]: (a, b) => a & b,
  [Opcode.Or]: (a, b) => a | b,
  [Opcode.Shl]: (a, b) => a << b,
  [Opcode.Shr]: (a, b) => a >> b,
  [Opcode.ShrU]: (a, b) => a >>> b,
  [Opcode.Eq]: (a, b) => Number(a === b),
  [Opcode.Lt]: (a, b) => Number(a < b),
  [Opcode.Gt]: (a, b) => Number(a > b),
};

export const i32 = (n: number | I32): I32 =>
  typeof n === 'number' ? new Int(Type.I32, [Other.I32Const, signed(n | 0)], n | 0) : n;

export const i64 = (n: number | I64): I64 =>
  typeof n === 'number' ? new Int(Type.I64, [Other.I64Const, signed(n)], n) : n;

/** An integer. A comparison is 1 or 0, and takes both sides as signed unless its name ends in U. */
// prettier-ignore
export class Int<W extends Width> {
  constructor(readonly type: W, readonly code: Bytes, readonly known?: number) {}

  add(n: Int<W> | number): Int<W> { return n === 0 ? this : this.with(Opcode.Add, n); }
  sub(n: Int<W> | number): Int<W> { return this.with(Opcode.Sub, n); }
  mul(n: Int<W> | number): Int<W> { return this.with(Opcode.Mul, n); }
  div(n: Int<W> | number): Int<W> { return this.with(Opcode.Div, n); }
  rem(n: Int<W> | number): Int<W> { return this.with(Opcode.Rem, n); }
  and(n: Int<W> | number): Int<W> { return this.known === 0 ? this : this.with(Opcode.And, n); }
  or(n: Int<W> | number): Int<W> { return this.with(Opcode.Or, n); }
  xor(n: Int<W> | number): Int<W> { return this.with(Opcode.Xor, n); }
  shl(n: Int<W> | number): Int<W> { return this.with(Opcode.Shl, n); }
  shr(n: Int<W> | number): Int<W> { return this.with(Opcode.Shr, n); }
  shrU(n: Int<W> | number): Int<W> { return this.with(Opcode.ShrU, n); }
  rotr(n: Int<W> | number): Int<W> { return this.with(Opcode.Rotr, n); }

  eq(n: Int<W> | number): I32 { return this.test(Opcode.Eq, n); }
  ne(n: Int<W> | number): I32 { return this.test(Opcode.Ne, n); }
  lt(n: Int<W> | number): I32 { return this.test(Opcode.Lt, n); }
  le(n: Int<W> | number): I32 { return this.test(Opcode.Le, n); }
  gt(n: Int<W> | number): I32 { return this.test(Opcode.Gt, n); }
  ge(n: Int<W> | number): I32 { return this.test(Opcode.Ge, n); }
  ltU(n: Int<W> | number): I32 { return this.test(Opcode.LtU, n); }
  geU(n: Int<W> | number): I32 { return this.test(Opcode.GeU, n); }

  low(this: I64): I32 { return new Int(Type.I32, [this.code, Other.Wrap]); }
  toFloat(this: I64): Float { return new Float([this.code, Other.Convert]); }
  asFloat(this: I64): Float { return new Float([this.code, Other.FloatOfBits]); }

  signed(this: I32): I64 {
    return this.known === undefined ? new Int(Type.I64, [this.code, Other.Extend]) : i64(this.known);
  }

  unsigned(this: I32): I64 {
    if (this.known !== undefined) return i64(this.known >>> 0);
    return new Int(Type.I64, [this.code, Other.ExtendU]);
  }

  /** Both are computed. */
  choose<V extends Width>(this: I32, ifTrue: Int<V>, ifFalse: Int<V>): Int<V> {
    return new Int(ifTrue.type, [ifTrue.code, ifFalse.code, this.code, Other.Select]);
  }

  private with(opcode: Opcode, n: Int<W> | number): Int<W> {
    return this.operate(this.type, opcode, WIDE_ARITHMETIC, n);
  }

  private test(opcode: Opcode, n: Int<W> | number): I32 {
    return this.operate(Type.I32, opcode, WIDE_COMPARISON, n);
  }

  private operate<R extends Width>(type: R, opcode: Opcode, wide: number, n: Int<W> | number): Int<R> {
    const isWide = this.type === Type.I64;
    const other = typeof n !== 'number' ? n : isWide ? i64(n) : i32(n);
    const fold = isWide || this.known === undefined ? undefined : FOLDS[opcode];
    if (fold && other.known !== undefined) return i32(fold(this.known!, other.known)) as Int<R>;
    return new Int(type, [this.code, other.code, isWide ? opcode + wide : opcode]);
  }
}

// prettier-ignore
const enum FloatOpcode {
  Eq = 0x61, Ne, Lt, Gt, Le, Ge,
  Abs = 0x99, Neg, Ceil, Floor, Sqrt = 0x9f, Add, Sub, Mul, Div,
}

// prettier-ignore
export class Float {
  constructor(readonly code: Bytes) {}

  add(x: Float): Float { return new Float([this.code, x.code, FloatOpcode.Add]); }
  sub(x: Float): Float { return new Float([this.code, x.code, FloatOpcode.Sub]); }
  mul(x: Float): Float { return new Float([this.code, x.code, FloatOpcode.Mul]); }
  div(x: Float): Float { return new Float([this.code, x.code, FloatOpcode.Div]); }
  abs(): Float { return new Float([this.code, FloatOpcode.Abs]); }
  neg(): Float { return new Float([this.code, FloatOpcode.Neg]); }
  ceil(): Float { return new Float([this.code, FloatOpcode.Ceil]); }
  floor(): Float { return new Float([this.code, FloatOpcode.Floor]); }
  sqrt(): Float { return new Float([this.code, FloatOpcode.Sqrt]); }

  eq(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Eq]); }
  ne(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Ne]); }
  lt(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Lt]); }
  le(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Le]); }
  gt(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Gt]); }
  ge(x: Float): I32 { return new Int(Type.I32, [this.code, x.code, FloatOpcode.Ge]); }

  bits(): I64 { return new Int(Type.I64, [this.code, Other.BitsOfFloat]); }
  /** It must be in range. */
  truncated(): I64 { return new Int(Type.I64, [this.code, Other.Truncate]); }
}
