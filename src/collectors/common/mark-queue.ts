import type { Value } from '../../memory/value';

/** A power of two, so that a position wraps round by masking. */
const CAPACITY = 256;

/** Pointers that the marker has come across and not yet followed, first in, first out. */
export class MarkQueue {
  length = 0;
  private oldest = 0;
  private readonly ring = new Int32Array(CAPACITY);

  get room(): number {
    return CAPACITY - this.length;
  }

  add(pointer: Value): void {
    this.ring[(this.oldest + this.length++) & (CAPACITY - 1)] = pointer;
  }

  take(): Value {
    const pointer = this.ring[this.oldest];
    this.oldest = (this.oldest + 1) & (CAPACITY - 1);
    this.length--;
    return pointer;
  }

  /** Oldest first. */
  pointers(): Value[] {
    return Array.from({ length: this.length }, (_, i) => this.ring[(this.oldest + i) % CAPACITY]);
  }
}
