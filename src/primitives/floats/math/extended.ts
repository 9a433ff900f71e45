/**
 * Numbers with twice a double's precision, as the sum of two doubles.
 *
 * JavaScript's `Math.exp`, `Math.sin` and the like differ from glibc's in the last bit for up to
 * one argument in ten, and from one engine to the next. glibc's are nearly always the double
 * closest to the true value. So the functions in this folder work to about 65 bits and round once.
 */
import { MIN_NORMAL, fromDyadic, ldexp, toDyadic } from '../bits';

export interface Extended {
  /** The nearest double. */
  readonly head: number;
  readonly tail: number;
}

/** What rounding took away from `rounded`, which is a + b. */
export function sumError(a: number, b: number, rounded: number): number {
  const partOfB = rounded - a;
  return a - (rounded - partOfB) + (b - partOfB);
}

const SPLITTER = 2 ** 27 + 1;
const upperBits = (x: number): number => x * SPLITTER - (x * SPLITTER - x);

/** What rounding took away from `rounded`, which is a × b. Products of 26-bit halves are exact. */
export function productError(a: number, b: number, rounded: number): number {
  const upperA = upperBits(a);
  const upperB = upperBits(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - rounded + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

export const extend = (x: number): Extended => ({ head: x, tail: 0 });
export const sum = (a: number, b: number): Extended => ({
  head: a + b,
  tail: sumError(a, b, a + b),
});
export const product = (a: number, b: number): Extended => ({
  head: a * b,
  tail: productError(a, b, a * b),
});

export const ONE = extend(1);

export const negate = (a: Extended): Extended => ({ head: -a.head, tail: -a.tail });

export function add(a: Extended, b: Extended): Extended {
  const head = a.head + b.head;
  return sum(head, sumError(a.head, b.head, head) + a.tail + b.tail);
}

export const subtract = (a: Extended, b: Extended): Extended => add(a, negate(b));

export function multiply(a: Extended, b: Extended): Extended {
  const head = a.head * b.head;
  return sum(head, productError(a.head, b.head, head) + (a.head * b.tail + a.tail * b.head));
}

export function divide(a: Extended, b: Extended): Extended {
  const head = a.head / b.head;
  return sum(head, subtract(a, multiply(extend(head), b)).head / b.head);
}

export function squareRoot(a: Extended): Extended {
  const head = Math.sqrt(a.head);
  return head === 0 ? a : sum(head, subtract(a, product(head, head)).head / (2 * head));
}

/** The double nearest to a × 2ⁿ, even if that is subnormal. */
export function roundScaled(a: Extended, n: number): number {
  const result = ldexp(a.head, n);
  if (Math.abs(result) > MIN_NORMAL) return result;
  return result + ldexp(a.head - ldexp(result, -n) + a.tail, n);
}

/** Adds terms, each made from its number and the one before, until they no longer count. */
export function sumSeries(
  first: Extended,
  next: (term: Extended, n: number) => Extended,
): Extended {
  let total = first;
  for (let n = 1, term = first; Math.abs(term.head) > Math.abs(total.head) * 1e-30; n++) {
    term = next(term, n);
    total = add(total, term);
  }
  return total;
}

/** A table of constants, each worked out when first needed. */
export function lazyTable(size: number, entry: (index: number) => Extended): typeof entry {
  const entries = new Array<Extended | undefined>(size).fill(undefined);
  return (index) => (entries[index] ??= entry(index));
}

/** The number `scaled` / 2^`fractionBits`. */
export function fromFixedPoint(scaled: bigint, fractionBits: number): Extended {
  const head = fromDyadic({ mantissa: scaled, exponent: -fractionBits });
  const rest = scaled - toFixedPoint(head, fractionBits);
  return { head, tail: fromDyadic({ mantissa: rest, exponent: -fractionBits }) };
}

export function toFixedPoint(x: number, fractionBits: number): bigint {
  const { mantissa, exponent } = toDyadic(x);
  return mantissa << BigInt(exponent + fractionBits);
}
