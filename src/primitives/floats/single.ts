/** Single-precision floats, handled as their 32 bits so that a NaN keeps its sign and payload. */
import type { Memory } from '../../memory/memory';
import type { Address } from '../../memory/value';
import { FRACTION_BITS, SIGN_BIT } from './bits';
import { POSITIVE_NAN } from './boxes';

const SINGLE_NAN = 0x7fc00000;
/** A single has 23 bits of fraction: the 20 of a double's high half, and 3 of its low half. */
const BITS_IN_LOW_HALF = 3;

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

export function singleValue(bits: number): number {
  singleBits[0] = bits;
  return single[0];
}

export function bitsOfSingle(x: number): number {
  single[0] = x;
  return singleBits[0];
}

/** The bits of the single nearest to the double at an address. */
export function narrowToSingle(memory: Memory, double: Address): number {
  const x = memory.floatAt(double);
  if (Number.isNaN(x)) {
    const high = memory.loadHigh(double);
    const payload =
      ((high & FRACTION_BITS) << BITS_IN_LOW_HALF) |
      (memory.load(double) >>> (32 - BITS_IN_LOW_HALF));
    return (high & SIGN_BIT) | SINGLE_NAN | payload;
  }
  return bitsOfSingle(x);
}

export function storeWidened(memory: Memory, double: Address, bits: number): void {
  const x = singleValue(bits);
  if (Number.isNaN(x)) {
    const high = (bits & SIGN_BIT) | POSITIVE_NAN | ((bits >> BITS_IN_LOW_HALF) & FRACTION_BITS);
    memory.storeHalves(double, bits << (32 - BITS_IN_LOW_HALF), high);
  } else {
    memory.storeFloat(double, x);
  }
}
