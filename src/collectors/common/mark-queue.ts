import type { Value } from '../../memory/value';

export const enum Queue {
  /** A power of two, so that a position wraps round by masking. */
  Capacity = 256,
  Mask = 255,
  /** While the mark stack has work, this many pointers are left waiting. */
  Lead = 64,
  /** How many headers are fetched together. */
  Batch = 32,
}

/**
 * Pointers that the marker has come across and not yet followed, first in, first out. The marker's
 * loop adds and takes them itself: the nth that is added goes in `ring[n & Queue.Mask]`.
 */
export class MarkQueue {
  added = 0;
  taken = 0;
  /** The one entry beyond the capacity is for `fetchAhead`. */
  readonly ring = new Int32Array(Queue.Capacity + 1);

  /**
   * JavaScript cannot ask for memory without waiting for it. But the processor waits for many loads
   * at once, so reading the next headers together costs far less than reading each in its turn.
   */
  fetchAhead(halves: Int32Array): void {
    const { ring, taken } = this;
    if (this.added - taken < Queue.Batch) return;
    let headers = 0;
    for (let i = 0; i < Queue.Batch; i++) {
      const at = (ring[(taken + i) & Queue.Mask] >> 2) - 2;
      if (at >= 0 && at < halves.length) headers |= halves[at];
    }
    // Loads whose result went nowhere would be left out.
    ring[Queue.Capacity] = headers;
  }

  /** Oldest first. */
  pointers(): Value[] {
    const { added, ring, taken } = this;
    return Array.from({ length: added - taken }, (_, i) => ring[(taken + i) & Queue.Mask]);
  }
}
