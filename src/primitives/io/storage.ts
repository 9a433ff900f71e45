/** Files and channel buffers lie outside the heap, but count against the same memory limit. */
import { outOfMemory } from '../../machine/fail';
import type { IoContext } from './context';

type Parts = Pick<IoContext, 'memory' | 'space'>;

const SMALLEST_BYTES = 128;

export function chargeOrRaise(rt: Parts, bytes: number): void {
  if (!rt.space.charge(bytes)) outOfMemory(rt);
}

/**
 * The array if it is long enough, or else a longer copy. Arrays start empty and grow by doubling,
 * because every checkpoint copies them.
 */
export function withRoom(rt: Parts, bytes: Uint8Array, neededBytes: number): Uint8Array {
  if (neededBytes <= bytes.length) return bytes;
  const { usedBytes, limitBytes } = rt.space;
  const doubled = Math.max(SMALLEST_BYTES, 2 ** Math.ceil(Math.log2(neededBytes)));
  const length = Math.max(neededBytes, Math.min(doubled, bytes.length + limitBytes - usedBytes));
  chargeOrRaise(rt, length - bytes.length);
  const longer = new Uint8Array(length);
  longer.set(bytes);
  return longer;
}

/** Gives back what `withRoom` charged. Returns an empty array to keep in its place. */
export function discard(rt: Parts, bytes: Uint8Array): Uint8Array {
  rt.space.charge(-bytes.length);
  return new Uint8Array(0);
}
