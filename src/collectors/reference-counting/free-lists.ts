/**
 * The free blocks. Counting frees them one at a time and in any order, so freeing must not search.
 *
 * There is a doubly linked list for each small size, and one for each power of two above those. A
 * free block's first field holds both links, one in each half. A block that is freed merges at once
 * with a free neighbour on either side: the next is found by size, and the one before by the `Gap`
 * in the header. So no two free blocks touch. A lone free word is on no list until it merges.
 */
import type { Memory } from '../../memory/memory';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  type Block,
} from '../../memory/value';
import { badLink, linkedFrom } from '../common/free-links';
import type { Chunk, Space } from '../textbook/space';
import { Gap, type Headers } from './header';

export const EXACT_LISTS = 8;
const LIST_COUNT = 32;
/** A list of mixed sizes is searched this far, when no list of larger blocks has any. */
const SEARCH_LIMIT = 16;

/** Sizes 1 to 8 have a list each. Then come 9 to 15, 16 to 31, and so on. */
const listFor = (sizeWords: number): number =>
  sizeWords <= EXACT_LISTS ? sizeWords - 1 : Math.min(36 - Math.clz32(sizeWords), LIST_COUNT - 1);

export class FreeLists {
  /** Headers included. */
  freeWords = 0;
  private readonly heads = new Int32Array(LIST_COUNT);
  /** A bit for each list that is not empty. */
  private stocked = 0;

  constructor(
    private readonly memory: Memory,
    private readonly space: Space,
    private readonly headers: Headers,
  ) {}

  reset(): void {
    this.heads.fill(NULL);
    this.freeWords = this.stocked = 0;
  }

  addChunk(chunk: Chunk): void {
    const words = (chunk.end - chunk.start) / WORD_BYTES;
    chunk.fill = chunk.end;
    this.freeWords += words;
    this.insert(blockAt(chunk.start), words - 1);
  }

  /** Takes a chunk's one free block off its list. False if any of the chunk is in use. */
  removeChunk(chunk: Chunk): boolean {
    const { memory } = this;
    const block = blockAt(chunk.start);
    const isWhole = headerSlot(memory.nextInMemory(block)) === chunk.end;
    if (!isWhole || memory.colourOf(block) !== Colour.Blue) return false;
    this.unlink(block);
    this.freeWords -= memory.sizeOf(block) + 1;
    return true;
  }

  /** Smallest sizes first, and within a list the latest first. */
  *blocks(firstList = 0, endList = LIST_COUNT): Generator<Block> {
    for (const head of this.heads.subarray(firstList, endList)) {
      yield* linkedFrom(this.memory, head);
    }
  }

  /** The free block that `take` would use, or `NULL`. */
  find(sizeWords: number): Block {
    const { heads, memory } = this;
    const list = listFor(sizeWords);
    let block = heads[list];
    if (block !== NULL && memory.sizeOf(block) >= sizeWords) return block;
    const larger = this.stocked & (-2 << list);
    if (larger !== 0) return heads[31 - Math.clz32(larger & -larger)];
    for (let tries = 0; block !== NULL && tries < SEARCH_LIMIT; tries++) {
      if (memory.sizeOf(block) >= sizeWords) return block;
      block = memory.load(block);
    }
    return NULL;
  }

  /** A black block with a count of zero, cut from the front of a free one; or `NULL`. */
  take(sizeWords: number, tag: number): Block {
    const { memory } = this;
    const block = this.find(sizeWords);
    if (block === NULL) return NULL;
    const spareWords = memory.sizeOf(block) - sizeWords;
    const after = fieldSlot(block, sizeWords + 1);
    this.unlink(block);
    memory.setHeader(block, sizeWords, Colour.Black, tag);
    if (spareWords > 0) this.insert(after, spareWords - 1);
    else if (this.isBlock(after)) this.headers.setGapBefore(after, Gap.None);
    this.freeWords -= sizeWords + 1;
    return block;
  }

  /** The first half of freeing, which leaves its size and fields as they were. `merge` must follow. */
  markFree(block: Block): void {
    this.memory.setColour(block, Colour.Blue);
    this.freeWords += this.memory.sizeOf(block) + 1;
  }

  merge(block: Block): void {
    const { memory } = this;
    let end = memory.nextInMemory(block);
    if (this.isBlock(end) && memory.colourOf(end) === Colour.Blue) {
      this.unlink(end);
      end = memory.nextInMemory(end);
    }
    const start = this.freeBlockBefore(block) || block;
    if (start !== block) this.unlink(start);
    this.insert(start, ((end - start) >> 3) - 1);
  }

  /** The one that touches it, or `NULL`. */
  freeBlockBefore(block: Block): Block {
    const gap = this.headers.gapBefore(block);
    if (gap === Gap.None) return NULL;
    return gap === Gap.More ? this.memory.field(block, -2) : fieldSlot(block, -gap);
  }

  /** False just past the end of a chunk. */
  private isBlock(block: Block): boolean {
    return this.space.contains(headerSlot(block));
  }

  private insert(block: Block, sizeWords: number): void {
    const { heads, memory } = this;
    const after = fieldSlot(block, sizeWords + 1);
    memory.setHeader(block, sizeWords, Colour.Blue, Tag.Abstract);
    if (this.isBlock(after)) this.headers.setGapBefore(after, Math.min(sizeWords + 1, Gap.More));
    if (sizeWords === 0) return;
    if (sizeWords > 1) memory.setField(block, sizeWords - 1, block);
    const list = listFor(sizeWords);
    const next = heads[list];
    memory.storeHalves(block, next, NULL);
    if (next !== NULL) memory.storeHalves(next, memory.load(next), block);
    heads[list] = block;
    this.stocked |= 1 << list;
  }

  private unlink(block: Block): void {
    const { memory } = this;
    const sizeWords = memory.sizeOf(block);
    if (sizeWords === 0) return;
    const next = memory.load(block);
    const previous = memory.loadHigh(block);
    if (next !== NULL && memory.loadHigh(next) !== block) badLink(next);
    if (next !== NULL) memory.storeHalves(next, memory.load(next), previous);
    if (previous !== NULL) return memory.storeHalves(previous, next, memory.loadHigh(previous));
    const list = listFor(sizeWords);
    if (this.heads[list] !== block) badLink(block);
    this.heads[list] = next;
    if (next === NULL) this.stocked &= ~(1 << list);
  }
}
