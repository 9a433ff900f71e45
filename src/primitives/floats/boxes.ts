/**
 * Boxed floats, and NaN.
 *
 * An OCaml program can see a NaN's sign and payload, but JavaScript does not keep them. So a NaN
 * never passes through a number: its bits are copied, or made as x86-64 makes them.
 */
import type { Core } from '../../machine/core';
import type { Memory } from '../../memory/memory';
import { Tag, type Block, type Slot } from '../../memory/value';
import { EXPONENT_BITS, QUIET_BIT, SIGN_BIT } from './bits';

type Parts = Pick<Core, 'alloc' | 'memory'>;

/** High halves. The processor's own NaN, as from `0. /. 0.`, is the negative one. */
export const POSITIVE_NAN = EXPONENT_BITS | QUIET_BIT;
export const NEGATIVE_NAN = SIGN_BIT | POSITIVE_NAN;

export const unboxFloat = ({ memory }: Parts, slot: Slot): number =>
  memory.floatAt(memory.load(slot));

export const highHalfOf = ({ memory }: Parts, slot: Slot): number =>
  memory.loadHigh(memory.load(slot));

export function boxFloatBits(rt: Parts, low: number, high: number): Block {
  const block = rt.alloc.small(1, Tag.Float);
  rt.memory.storeHalves(block, low, high);
  return block;
}

/** A copy of the float in a slot, with another high half. */
export const boxWithHighHalf = (rt: Parts, slot: Slot, high: number): Block =>
  boxFloatBits(rt, rt.memory.load(rt.memory.load(slot)), high);

/** Boxes what an operation on the floats in two slots gave. With one operand, name it twice. */
export function boxResult(rt: Parts, result: number, a: Slot, b: Slot): Block {
  return result === result ? rt.alloc.float(result) : boxNan(rt, [a, b]);
}

/** The first operand that is a NaN, made quiet; failing that, a new NaN with this high half. */
export function boxNan(rt: Parts, operands: Slot[], fresh = NEGATIVE_NAN): Block {
  const source = operands.find((slot) => Number.isNaN(unboxFloat(rt, slot)));
  if (source === undefined) return boxFloatBits(rt, 0, fresh);
  return boxWithHighHalf(rt, source, highHalfOf(rt, source) | QUIET_BIT);
}

export const isSignalling = (memory: Memory, float: Block): boolean =>
  Number.isNaN(memory.floatAt(float)) && (memory.loadHigh(float) & QUIET_BIT) === 0;
