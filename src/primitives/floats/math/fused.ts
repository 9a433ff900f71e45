/** x × y + z, rounded once. */
import { fromDyadic, isLastBitSet, nextAfter, toDyadic } from '../bits';
import { productError, sumError } from './extended';

/** Between its inverse and this, no step of `fma` can overflow or underflow. */
const MODERATE = 1e100;

const isModerate = (x: number): boolean => Math.abs(x) < MODERATE && Math.abs(x) > 1 / MODERATE;

/**
 * The result is the exact sum of three doubles. The two small ones are added first, and rounded to
 * an odd last bit, which cannot then be taken for a tie: the method of Boldo and Melquiond.
 */
export function fma(x: number, y: number, z: number): number {
  if (!isModerate(x) || !isModerate(y) || !isModerate(z)) return fmaOfAny(x, y, z);
  const product = x * y;
  const leading = product + z;
  const lostByProduct = productError(x, y, product);
  const lostBySum = sumError(product, z, leading);
  const rest = lostByProduct + lostBySum;
  const lost = sumError(lostByProduct, lostBySum, rest);
  return leading + (lost === 0 || isLastBitSet(rest) ? rest : nextAfter(rest, lost * Infinity));
}

/** The same with integers of any length. */
export function fmaOfAny(x: number, y: number, z: number): number {
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x * y + z;
  if (!Number.isFinite(z)) return z;
  if (z === 0) return x * y;
  const [a, b, c] = [x, y, z].map(toDyadic);
  const exponent = Math.min(a.exponent + b.exponent, c.exponent);
  const product = (a.mantissa * b.mantissa) << BigInt(a.exponent + b.exponent - exponent);
  const addend = c.mantissa << BigInt(c.exponent - exponent);
  return fromDyadic({ mantissa: product + addend, exponent });
}
