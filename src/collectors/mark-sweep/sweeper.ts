import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  headerSlot,
  type Address,
  type Block,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Space } from '../textbook/space';
import { MarkSweepEvent } from './events';
import type { FreeList } from './free-list';

/**
 * Sweeping: one walk over the whole heap, from block to block. A white block is dead, and becomes a
 * hole; a black one is made white for the next marking. Holes that touch are merged.
 *
 * So white means dead ahead of the cursor, and alive behind it.
 */
export class Sweeper {
  /** The header of the next block to sweep, or `NULL` if no sweep is under way. */
  cursor: Address = NULL;
  /** Which of the space's chunks that is in. */
  chunkIndex = 0;

  constructor(
    private readonly host: Pick<
      CollectorHost,
      'eventLog' | 'library' | 'memory' | 'probe' | 'report'
    >,
    private readonly space: Space,
    private readonly freeList: FreeList,
  ) {}

  sweep(): void {
    const { host } = this;
    const { chunks } = this.space;
    this.freeList.beginSweep();
    for (const [index, { start, end }] of chunks.entries()) {
      this.chunkIndex = index;
      this.cursor = start;
      if (index === 0) host.report(MarkSweepEvent.SweepStart);
      while (this.cursor < end) this.sweepBlock(blockAt(this.cursor));
      host.eventLog.work((end - start) / WORD_BYTES);
    }
    this.cursor = NULL;
  }

  /** Whether the sweep under way has yet to come to the block. */
  isAhead(block: Block): boolean {
    if (this.cursor === NULL) return false;
    const index = this.space.chunks.findIndex(({ start, end }) => block > start && block <= end);
    return index === this.chunkIndex ? block > this.cursor : index > this.chunkIndex;
  }

  private sweepBlock(block: Block): void {
    const { host, freeList } = this;
    const { memory } = host;
    const colour = memory.colourOf(block);
    const sizeWords = memory.sizeOf(block);
    const isHeard = host.probe !== null;
    if (colour === Colour.White && memory.tagOf(block) === Tag.Custom) {
      host.library.finaliseCustom(block);
    }
    this.cursor = headerSlot(memory.nextInMemory(block));
    if (colour === Colour.Black) {
      memory.setColour(block, Colour.White);
      if (isHeard && sizeWords > 0) host.report(MarkSweepEvent.SweepKeep, block);
      return;
    }
    if (colour === Colour.Blue) freeList.pass(block);
    else {
      freeList.add(block);
      if (isHeard && sizeWords > 0) host.report(MarkSweepEvent.SweepFree, block);
    }
    const merged = freeList.mergeLast();
    if (isHeard && merged !== NULL) host.report(MarkSweepEvent.Merge, merged, block);
  }
}
