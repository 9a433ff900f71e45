import {
  Colour,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isBlock,
  isScannable,
  type Address,
  type Block,
  type Slot,
} from '../../memory/value';
import { Ocaml4Event } from './events';
import type { Chunk } from './major-heap';
import type { Ocaml4Parts } from './parts';

/** The part of a chunk in which a black block may have fields that were never scanned. */
export interface RescanRange {
  /** The first such block, with the next slot to scan and its end. */
  block: Block;
  next: Slot;
  blockEnd: Slot;
  /** The end of the last such block. */
  end: Slot;
}

/**
 * What the marker does when its stack is full and may not grow: it drops the entries, and keeps
 * only the range of addresses that they covered in each chunk. Later it walks those ranges and
 * scans every black block there again. That is slow but needs no memory, and scanning a block
 * twice does no harm.
 */
export class MarkOverflow {
  /** By the start of the chunk. */
  readonly ranges = new Map<Address, RescanRange>();

  constructor(private readonly gc: Ocaml4Parts) {}

  note(block: Block, next: Slot, blockEnd: Slot): void {
    const chunk = this.gc.major.chunkOf(next);
    if (chunk === undefined) return;
    const range = this.ranges.get(chunk.start);
    const end = Math.max(range?.end ?? 0, blockEnd);
    if (range === undefined || next < range.next) {
      this.ranges.set(chunk.start, { block, next, blockEnd, end });
    } else {
      range.end = end;
    }
  }

  /** Puts some of the dropped work back on the stack. False if there is none. */
  refill(): boolean {
    const { ranges, gc } = this;
    if (ranges.size === 0) return false;
    const chunk = gc.major.chunks.find(({ start }) => ranges.has(start))!;
    if (this.refillFrom(ranges.get(chunk.start)!)) ranges.delete(chunk.start);
    this.announce(chunk);
    return true;
  }

  private announce(chunk: Chunk): void {
    this.gc.report(Ocaml4Event.MarkRescan, chunk.start, this.gc.marker.stack.count);
  }

  /** True if the range is finished. It fills only a quarter of the stack, to leave room to work. */
  private refillFrom(range: RescanRange): boolean {
    const { memory, minor } = this.gc;
    const { stack } = this.gc.marker;
    const needsMarking = (slot: Slot): boolean =>
      isBlock(memory.load(slot)) && !minor.contains(memory.load(slot));
    const needsScanning = (block: Block): boolean =>
      memory.colourOf(block) === Colour.Black && isScannable(memory.tagOf(block));

    for (;;) {
      while (range.next < range.blockEnd && !needsMarking(range.next)) range.next += WORD_BYTES;
      if (range.next < range.blockEnd) {
        if (stack.count >= stack.capacity / 4) return false;
        stack.push(range.block, range.next, range.blockEnd);
      }
      let block = blockAt(range.blockEnd);
      while (block <= range.end && !needsScanning(block)) block = memory.nextInMemory(block);
      if (block > range.end) return true;
      range.block = block;
      range.next = fieldSlot(block, memory.firstValueField(block));
      range.blockEnd = fieldSlot(block, memory.sizeOf(block));
    }
  }
}
