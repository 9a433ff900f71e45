import { NULL, type Slot } from '../memory/value';
import { Crash } from '../machine/fail';

/**
 * Comparing cyclic values can go on for ever, and a primitive cannot be interrupted. This notices
 * when a comparison is back in a state that it has been in before, by Brent's method: keep one
 * state, and replace it after twice as many steps each time.
 */
export class EndlessComparisonWatch {
  private slotA: Slot = NULL;
  private slotB: Slot = NULL;
  private keptStack = new Int32Array(0);
  private stepsLeft = 0;
  private interval = 1024;

  constructor(private readonly stack: Int32Array) {}

  /** The state is the two slots being compared and the stack up to `top`. */
  step(slotA: Slot, slotB: Slot, top: number): void {
    if (slotA === this.slotA && slotB === this.slotB && this.stackIsAsKept(top)) {
      throw new Crash('The program compares cyclic values, and the comparison would never end.');
    }
    if (this.stepsLeft-- > 0) return;
    this.slotA = slotA;
    this.slotB = slotB;
    this.keptStack = this.stack.slice(0, top);
    this.stepsLeft = this.interval *= 2;
  }

  private stackIsAsKept(top: number): boolean {
    if (top !== this.keptStack.length) return false;
    let i = top - 1;
    while (i >= 0 && this.stack[i] === this.keptStack[i]) i--;
    return i < 0;
  }
}
