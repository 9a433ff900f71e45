/** Half-precision floats, as their 16 bits: a sign, 5 bits of exponent and 10 of fraction. */
import { bitsOfSingle } from './single';

const SIGN = 0x8000;
const HALF_INFINITY = 0x7c00;
const QUIET_NAN = 0x7e00;
const FRACTION_STEPS = 1024;
/** That of the smallest normal number. Below it, the steps stay the same size. */
const MIN_EXPONENT = -14;

export function halfValue(bits: number): number {
  const magnitude = bits & (SIGN - 1);
  if (magnitude > HALF_INFINITY) return NaN;
  const binade = Math.max((magnitude >> 10) - 1, 0);
  const steps = magnitude - binade * FRACTION_STEPS;
  const size =
    magnitude === HALF_INFINITY
      ? Infinity
      : (steps / FRACTION_STEPS) * 2 ** (binade + MIN_EXPONENT);
  return bits & SIGN ? -size : size;
}

/** The half nearest to a single, which is given as its bits. A tie goes to the even one. */
export function halfOfSingle(single: number): number {
  const sign = (single >>> 16) & SIGN;
  const magnitude = single & 0x7fffffff;
  if (magnitude > 0x7f800000) return sign | QUIET_NAN;
  const exponent = (magnitude >> 23) - 127;
  const binade = Math.max(exponent - MIN_EXPONENT, 0);
  const significand = 1 + (magnitude & 0x7fffff) / 2 ** 23;
  const steps = significand * FRACTION_STEPS * 2 ** (exponent - MIN_EXPONENT - binade);
  const nearest = steps % 2 === 0.5 ? Math.floor(steps) : Math.round(steps);
  return sign | Math.min(binade * FRACTION_STEPS + nearest, HALF_INFINITY);
}

/** The bits of the single with the same value. A NaN keeps its sign and payload. */
export function singleOfHalf(bits: number): number {
  const x = halfValue(bits);
  if (!Number.isNaN(x)) return bitsOfSingle(x);
  return ((bits & SIGN) << 16) | 0x7f800000 | ((bits % FRACTION_STEPS) << 13);
}
