/**
 * The encoding of a double, and the operations that are exact in terms of it.
 *
 *     | sign: 1 bit | biased exponent: 11 bits | fraction: 52 bits |
 */

/** Masks for the high half. */
export const SIGN_BIT = 1 << 31;
export const EXPONENT_BITS = 0x7ff00000;
export const FRACTION_BITS = 0x000fffff;
/** Clear in a signalling NaN, as OCaml's `nan` is. Any arithmetic on one sets it. */
export const QUIET_BIT = 0x00080000;

const BIAS = 1023;
const PRECISION_BITS = 53;
/** The weight of the last bit of a subnormal number is 2 to this power. */
const LEAST_EXPONENT = -1074;
export const MIN_NORMAL = 2.2250738585072014e-308;

const scratch = new DataView(new ArrayBuffer(8));

/** By biased exponent. */
const POWERS_OF_TWO = new Float64Array(2 * BIAS + 1);
for (let biased = 1, power = MIN_NORMAL; biased <= 2 * BIAS; biased++, power *= 2) {
  POWERS_OF_TWO[biased] = power;
}

export const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);
export const withSignOf = (magnitude: number, x: number): number =>
  isNegative(x) ? -magnitude : magnitude;

/** For an exponent from -1022 to 1023. Engines do not promise that `2 ** n` is exact. */
export function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent + BIAS];
}

/** The floor of log₂|x|, for a finite x other than zero. */
export function exponentOf(x: number): number {
  if (x !== 0 && Math.abs(x) < MIN_NORMAL) return exponentOf(x * powerOfTwo(64)) - 64;
  scratch.setFloat64(0, x);
  return ((scratch.getInt32(0) & EXPONENT_BITS) >> 20) - BIAS;
}

/** x × 2ⁿ, rounded once. */
export function ldexp(x: number, n: number): number {
  if (n > -BIAS && n <= BIAS) return x * powerOfTwo(n);
  if (x === 0 || !Number.isFinite(x)) return x;
  const exponent = exponentOf(x);
  const target = exponent + n;
  if (target > BIAS) return x * Infinity;
  if (target < LEAST_EXPONENT - 1) return x * 0;
  // Only the last multiplication can leave the normal range, and so only it can round.
  const nearOne = x * powerOfTwo(-(exponent >> 1)) * powerOfTwo((exponent >> 1) - exponent);
  return nearOne * powerOfTwo(target >> 1) * powerOfTwo(target - (target >> 1));
}

export function nextAfter(x: number, towards: number): number {
  if (Number.isNaN(x) || Number.isNaN(towards)) return NaN;
  if (x === towards) return towards;
  if (x === 0) return withSignOf(Number.MIN_VALUE, towards);
  scratch.setFloat64(0, x);
  const step = x < towards === x > 0 ? 1 : -1;
  const low = scratch.getUint32(4) + step;
  scratch.setUint32(4, low);
  if (low >>> 0 !== low) scratch.setInt32(0, scratch.getInt32(0) + step);
  return scratch.getFloat64(0);
}

export function isLastBitSet(x: number): boolean {
  scratch.setFloat64(0, x);
  return (scratch.getUint8(7) & 1) === 1;
}

/** Halves go away from zero. */
export function roundHalfAway(x: number): number {
  const whole = Math.trunc(x);
  return Math.abs(x - whole) >= 0.5 ? whole + Math.sign(x) : whole;
}

/** The exact number `mantissa` × 2^`exponent`. */
export interface Dyadic {
  mantissa: bigint;
  exponent: number;
}

/** For a finite x. The mantissa has 53 bits, or fewer if x is subnormal. */
export function toDyadic(x: number): Dyadic {
  const exponent = Math.max(exponentOf(x) - (PRECISION_BITS - 1), LEAST_EXPONENT);
  return { mantissa: BigInt(ldexp(x, -exponent)), exponent };
}

export const bitLength = (n: bigint): number => n.toString(2).length;

/** Drops the low bits of a natural number, rounding to nearest and ties to even. */
export function shiftRounding(n: bigint, bits: number): bigint {
  if (bits <= 0) return n << BigInt(-bits);
  const kept = n >> BigInt(bits);
  const justUnderHalf = (1n << BigInt(bits - 1)) - 1n;
  return (n + justUnderHalf + (kept & 1n)) >> BigInt(bits);
}

/** The nearest double. */
export function fromDyadic({ mantissa, exponent }: Dyadic): number {
  if (mantissa < 0n) return -fromDyadic({ mantissa: -mantissa, exponent });
  const length = bitLength(mantissa);
  const excess = Math.max(length - PRECISION_BITS, LEAST_EXPONENT - exponent);
  return excess > length ? 0 : ldexp(Number(shiftRounding(mantissa, excess)), exponent + excess);
}
