import { Gaps, NO_GAP, type Range } from './gaps';
import type { Memory } from './memory';
import { NULL, roundUp, type Address } from './value';

export type { Range };

const ALIGNMENT_BYTES = 16;

/**
 * Hands out stretches of memory, as the system's `malloc` does for the real runtime.
 *
 * Heap chunks take the lowest gap that fits. That rule decides the order of sweeping, and with it
 * the collector's counters, so everything else is taken from the top, out of the chunks' way.
 * Memory is zeroed when taken, so that a run does not depend on what was there before.
 */
export class AddressSpace {
  private readonly gaps = new Gaps();
  usedBytes = 0;
  /** Whether a request has been turned down for the limit's sake. */
  hasRefused = false;

  constructor(
    private readonly memory: Memory,
    readonly start: Address,
    readonly limitBytes: number,
  ) {
    this.gaps.add(start, memory.bytes.length);
  }

  /** `NULL` if there is no room. `pastLimit` dips into the reserve that lies beyond the limit. */
  takeLowest(sizeBytes: number, pastLimit = false): Address {
    return this.handOut(this.gaps.takeLowest(sizeBytes), sizeBytes, pastLimit);
  }

  /** Zeroed memory outside the heap, or `NULL` if there is no room. */
  malloc(requestBytes: number): Address {
    const sizeBytes = mallocSize(requestBytes);
    return this.handOut(this.gaps.takeHighest(sizeBytes), sizeBytes, false);
  }

  /** Takes the size that was given to `malloc`. */
  free(start: Address, requestBytes: number): void {
    this.giveBack(start, mallocSize(requestBytes));
  }

  giveBack(start: Address, sizeBytes: number): void {
    this.usedBytes -= sizeBytes;
    this.gaps.add(start, start + sizeBytes);
  }

  /**
   * Counts memory that is kept elsewhere, such as files, against the limit. A negative amount
   * gives it back. Returns false, and counts nothing, if the limit would be passed.
   */
  charge(bytes: number): boolean {
    return this.admit(bytes, true, bytes <= 0);
  }

  usedRanges(): Range[] {
    const ranges: Range[] = [];
    let start = this.start;
    for (const gap of [...this.gaps.all(), { start: this.memory.bytes.length, end: 0 }]) {
      if (gap.start > start) ranges.push({ start, end: gap.start });
      start = gap.end;
    }
    return ranges;
  }

  private admit(bytes: number, fits: boolean, pastLimit: boolean): boolean {
    const admitted = fits && (pastLimit || this.usedBytes + bytes <= this.limitBytes);
    if (admitted) this.usedBytes += bytes;
    else this.hasRefused = true;
    return admitted;
  }

  private handOut(start: Address, sizeBytes: number, pastLimit: boolean): Address {
    if (!this.admit(sizeBytes, start !== NO_GAP, pastLimit)) {
      if (start !== NO_GAP) this.gaps.add(start, start + sizeBytes);
      return NULL;
    }
    this.memory.zero(start, start + sizeBytes);
    return start | 0;
  }
}

const mallocSize = (requestBytes: number): number =>
  roundUp(Math.max(requestBytes, 1), ALIGNMENT_BYTES);
