/** The steps of MurmurHash3, from which `Hashtbl.hash` is built. All work on 32-bit integers. */

const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

export function mixInt32(hash: number, data: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(data, 0xcc9e2d51 | 0), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + (0xe6546b64 | 0)) | 0;
}

/** A word as 32 bits, such that one that fits in 32 hashes as it would on a 32-bit machine. */
export const foldWord = (low: number, high: number): number => low ^ high ^ (high >> 31);

export const mixWord = (hash: number, low: number, high: number): number =>
  mixInt32(hash, foldWord(low, high));

export const mixInt64 = (hash: number, low: number, high: number): number =>
  mixInt32(mixInt32(hash, low), high);

/** Takes a double's two halves. All NaNs hash alike, and so do both zeros. */
export function mixFloat64(hash: number, low: number, high: number): number {
  const magnitude = high & 0x7fffffff;
  if (magnitude > 0x7ff00000 || (magnitude === 0x7ff00000 && low !== 0)) {
    return mixInt64(hash, 1, 0x7ff00000);
  }
  return mixInt64(hash, low, (magnitude | low) === 0 ? 0 : high);
}

/** The same for the bits of a single-precision float. */
export function mixFloat32(hash: number, bits: number): number {
  const magnitude = bits & 0x7fffffff;
  if (magnitude > 0x7f800000) return mixInt32(hash, 0x7f800001);
  return mixInt32(hash, magnitude === 0 ? 0 : bits);
}

/** And of a half-precision one. */
export function mixFloat16(hash: number, bits: number): number {
  const magnitude = bits & 0x7fff;
  if (magnitude > 0x7c00) return mixInt32(hash, 0x7c01);
  return mixInt32(hash, magnitude === 0 ? 0 : bits);
}

/** Spreads every bit over the whole result. */
export function finishHash(hash: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b | 0);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35 | 0);
  return second ^ (second >>> 16);
}
