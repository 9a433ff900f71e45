import type { Memory } from '../memory/memory';
import type { Slot } from '../memory/value';

const TWO_31 = 2 ** 31;
const DIGIT = 2 ** 21;

/** Replaces the integer in `target` by its quotient or remainder. The divisor must not be 0. */
export function divide(memory: Memory, target: Slot, by: Slot, wantsRemainder: boolean): void {
  const dividend = memory.intAt(target);
  const divisor = memory.intAt(by);
  if (Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor)) {
    const remainder = dividend % divisor;
    memory.storeInt(target, wantsRemainder ? remainder : (dividend - remainder) / divisor);
  } else if (wantsRemainder && dividend > 0 && Math.abs(divisor) <= 2 ** 32) {
    // A 62-bit hash or product, reduced: long division, in digits small enough to stay exact.
    const low = memory.load(target) >>> 1;
    const top = (memory.loadHigh(target) % divisor) * (TWO_31 / DIGIT) + Math.floor(low / DIGIT);
    memory.storeInt(target, ((top % divisor) * DIGIT + (low % DIGIT)) % divisor);
  } else {
    const [a, b] = [memory.bigIntAt(target), memory.bigIntAt(by)];
    memory.storeBigInt(target, wantsRemainder ? a % b : a / b);
  }
}
