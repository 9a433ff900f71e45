import type { Memory } from './memory';
import { NULL, roundUp, type Address } from './value';

export interface Range {
  start: Address;
  end: Address;
}

const ALIGNMENT_BYTES = 16;

/**
 * Hands out stretches of memory, as the system's `malloc` does for the real runtime.
 *
 * Heap chunks take the lowest gap that fits. That rule decides the order of sweeping, and with it
 * the collector's counters, so everything else is taken from the top, out of the chunks' way.
 * Memory is zeroed when taken, so that a run does not depend on what was there before.
 */
export class AddressSpace {
  /** Sorted by address; no two touch. */
  private gaps: Range[];
  usedBytes = 0;
  /** Whether a request has been turned down for the limit's sake. */
  hasRefused = false;

  constructor(
    private readonly memory: Memory,
    readonly start: Address,
    readonly limitBytes: number,
  ) {
    this.gaps = [{ start, end: memory.bytes.length }];
  }

  /** `NULL` if there is no room. `pastLimit` dips into the reserve that lies beyond the limit. */
  takeLowest(sizeBytes: number, pastLimit = false): Address {
    const index = this.gaps.findIndex((gap) => gap.end - gap.start >= sizeBytes);
    if (!this.admit(sizeBytes, index >= 0, pastLimit)) return NULL;
    const start = this.gaps[index].start;
    this.gaps[index].start += sizeBytes;
    return this.handOut(index, start, sizeBytes);
  }

  /** Zeroed memory outside the heap, or `NULL` if there is no room. */
  malloc(requestBytes: number): Address {
    const sizeBytes = mallocSize(requestBytes);
    let index = this.gaps.length - 1;
    while (index >= 0 && this.gaps[index].end - this.gaps[index].start < sizeBytes) index--;
    if (!this.admit(sizeBytes, index >= 0, false)) return NULL;
    this.gaps[index].end -= sizeBytes;
    return this.handOut(index, this.gaps[index].end, sizeBytes);
  }

  /** Takes the size that was given to `malloc`. */
  free(start: Address, requestBytes: number): void {
    this.giveBack(start, mallocSize(requestBytes));
  }

  giveBack(start: Address, sizeBytes: number): void {
    this.usedBytes -= sizeBytes;
    const freed = { start, end: start + sizeBytes };
    let first = this.firstGapAfter(start);
    let replaced = 0;
    if (this.gaps[first]?.start === freed.end) {
      freed.end = this.gaps[first].end;
      replaced++;
    }
    if (first > 0 && this.gaps[first - 1].end === start) {
      freed.start = this.gaps[--first].start;
      replaced++;
    }
    this.gaps.splice(first, replaced, freed);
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
    for (const gap of [...this.gaps, { start: this.memory.bytes.length, end: 0 }]) {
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

  private handOut(gapIndex: number, start: Address, sizeBytes: number): Address {
    const gap = this.gaps[gapIndex];
    if (gap.start === gap.end) this.gaps.splice(gapIndex, 1);
    this.memory.zero(start, start + sizeBytes);
    return start | 0;
  }

  private firstGapAfter(address: Address): number {
    let low = 0;
    let high = this.gaps.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.gaps[middle].start > address) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

const mallocSize = (requestBytes: number): number =>
  roundUp(Math.max(requestBytes, 1), ALIGNMENT_BYTES);
