/** Steps shared by the integer types, which are all held as one or two 32-bit halves. */

export const swapBytes = (n: number): number =>
  (n << 24) | ((n & 0xff00) << 8) | ((n >>> 8) & 0xff00) | (n >>> 24);

/**
 * The high half of the product of two unsigned halves. The rounded product is off by less than
 * 2¹², so taking away its exact low half leaves it very near the right multiple of 2³².
 */
export const productHigh = (a: number, b: number): number =>
  (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32 + 0.5) | 0;
