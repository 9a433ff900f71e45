import type { Value } from '../../memory/value';

export const enum Queue {
  /** A power of two, so that a position wraps round by masking. */
  Capacity = 256,
  Mask = Capacity - 1,
  /** While the mark stack has work, this many pointers are left waiting. */
  Lead = 64,
}

/** Pointers that the marker has come across and not yet followed, first in, first out. */
export class MarkQueue {
  length = 0;
  private oldest = 0;
  private readonly ring = new Int32Array(Queue.Capacity);

  get isFull(): boolean {
    return this.length === Queue.Capacity;
  }

  add(pointer: Value): void {
    this.ring[(this.oldest + this.length++) & Queue.Mask] = pointer;
  }

  take(): Value {
    const pointer = this.ring[this.oldest];
    this.oldest = (this.oldest + 1) & Queue.Mask;
    this.length--;
    return pointer;
  }

  /** Oldest first. */
  pointers(): Value[] {
    return Array.from({ length: this.length }, (_, i) => this.ring[(this.oldest + i) & Queue.Mask]);
  }
}
