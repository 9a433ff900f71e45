import { outOfMemory } from '../machine/fail';
import type { Runtime } from '../runtime';
import { NULL, WORD_BYTES, type Address, type Value } from './value';

/**
 * Where nearly every block is born. Allocating is subtracting from `pointer`, so the heap fills
 * from its end towards its start, and the newest block is the one at the lowest address.
 *
 *     start             middle             pointer          end
 *       |      free       :       free       | young blocks  |
 */
export class MinorHeap {
  start: Address = 0;
  end: Address = 0;
  /** The header of the newest block. */
  pointer: Address = 0;
  /** Where the collector next wants control: `middle` for a major slice, `start` for a minor. */
  trigger: Address = 0;
  /** Allocating below this takes the slow path. Raising it is how the program is interrupted. */
  limit: Address = 0;

  constructor(private readonly rt: Runtime) {}

  get sizeWords(): number {
    return (this.end - this.start) / WORD_BYTES;
  }

  get usedWords(): number {
    return (this.end - this.pointer) / WORD_BYTES;
  }

  get middle(): Address {
    return (this.start + this.end) / 2;
  }

  get isEmpty(): boolean {
    return this.pointer === this.end;
  }

  contains(address: Address): boolean {
    return address > this.start && address < this.end;
  }

  /** Whether the value is a pointer to a young block. */
  holds(value: Value): boolean {
    return (value & 1) === 0 && value > this.start && value < this.end;
  }

  /** Moves to fresh memory. Nothing in the old memory may still be in use. */
  replace(sizeWords: number): void {
    const { space, major } = this.rt;
    const start = space.malloc(sizeWords * WORD_BYTES);
    if (start === NULL) outOfMemory(this.rt);
    major.pageTable.countOtherPages(sizeWords / this.rt.scale.pageWords);
    if (this.start !== NULL) space.free(this.start, this.end - this.start);
    this.start = this.trigger = this.limit = start;
    this.end = this.pointer = (start + sizeWords * WORD_BYTES) | 0;
  }
}
