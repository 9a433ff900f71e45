import { NULL, WORD_BYTES, type Slot } from '../memory/value';

const NO_ROOM = new Int32Array(0);

/**
 * Hands out slots in depth-first order, without recursion. Entering a block from the last field of
 * another takes no room, so a list of any length is walked at constant depth.
 */
export class FieldWalk {
  /** The fields of the innermost block that are still to come. */
  private slot: Slot = NULL;
  private end: Slot = NULL;
  /** The same pair for each block around it. */
  private outer = NO_ROOM;
  private outerLength = 0;

  get depth(): number {
    return this.outerLength >> 1;
  }

  /** `NULL` when the walk is over. */
  next(): Slot {
    if (this.slot === this.end) {
      if (this.outerLength === 0) return NULL;
      this.end = this.outer[--this.outerLength];
      this.slot = this.outer[--this.outerLength];
    }
    const slot = this.slot;
    this.slot = slot + WORD_BYTES;
    return slot;
  }

  /** Puts `count` slots, from `first` on, before all that are still to come. */
  enter(first: Slot, count: number): void {
    if (this.slot !== this.end) {
      if (this.outerLength === this.outer.length) this.grow();
      this.outer[this.outerLength++] = this.slot;
      this.outer[this.outerLength++] = this.end;
    }
    this.slot = first;
    this.end = first + count * WORD_BYTES;
  }

  private grow(): void {
    const larger = new Int32Array(this.outer.length * 4 || 16);
    larger.set(this.outer);
    this.outer = larger;
  }
}
