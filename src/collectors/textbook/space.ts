import {
  NULL,
  WORD_BYTES,
  blockAt,
  isBlock,
  roundUp,
  type Address,
  type Block,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';

/** A piece of memory that blocks tile from `start` up to `fill`. */
export interface Chunk {
  readonly start: Address;
  readonly end: Address;
  fill: Address;
}

/**
 * A heap as a textbook draws it, one line of words. Memory cannot be extended in place, so the line
 * is made of chunks, in the order in which they were added, and no block spans two.
 */
export class Space {
  chunks: Chunk[] = [];
  sizeWords = 0;
  /** By page, 1 if a chunk has it. The page of an address is `address >>> shift`. */
  private pages = new Uint8Array(0);
  private shift = 0;

  constructor(private readonly host: Pick<CollectorHost, 'memory' | 'scale' | 'space'>) {}

  contains(address: Address): boolean {
    const page = address >>> this.shift;
    return page < this.pages.length && this.pages[page] === 1;
  }

  /** Whether the value is a pointer to one of its blocks. */
  holds(value: Value): boolean {
    return isBlock(value) && this.contains(value);
  }

  /** An empty chunk of at least this many words. Null if there is no memory for it. */
  add(sizeWords: number, pastLimit = false): Chunk | null {
    const { scale, space } = this.host;
    const pageBytes = scale.pageWords * WORD_BYTES;
    const words = roundUp(sizeWords, scale.pageWords);
    // A page in front keeps two chunks from touching.
    const base = space.takeLowest(words * WORD_BYTES + pageBytes, pastLimit);
    if (base === NULL) return null;
    const start = (base + pageBytes) | 0;
    const chunk = { start, end: (start + words * WORD_BYTES) | 0, fill: start };
    this.shift = Math.log2(pageBytes);
    this.setPages(chunk, 1);
    this.chunks.push(chunk);
    this.sizeWords += words;
    return chunk;
  }

  release(chunk: Chunk): void {
    const pageBytes = 2 ** this.shift;
    this.setPages(chunk, 0);
    this.chunks.splice(this.chunks.indexOf(chunk), 1);
    this.sizeWords -= (chunk.end - chunk.start) / WORD_BYTES;
    this.host.space.giveBack(chunk.start - pageBytes, chunk.end - chunk.start + pageBytes);
  }

  releaseAll(): void {
    while (this.chunks.length > 0) this.release(this.chunks.at(-1)!);
  }

  /**
   * In order, free blocks included. `visit` may overwrite the block that it is given. Where a block
   * has lost its header, `standIn` gives one of the same size, which is visited in its place.
   */
  forEachBlock(
    visit: (block: Block, chunk: Chunk) => void,
    standIn?: (block: Block) => Block,
  ): void {
    const { memory } = this.host;
    for (const chunk of this.chunks) {
      for (let header = chunk.start, { fill } = chunk; header < fill;) {
        const block = standIn ? standIn(blockAt(header)) : blockAt(header);
        header += memory.nextInMemory(block) - block;
        visit(block, chunk);
      }
    }
  }

  private setPages({ start, end }: Chunk, value: number): void {
    if (end >>> this.shift > this.pages.length) {
      const larger = new Uint8Array((end >>> this.shift) * 2);
      larger.set(this.pages);
      this.pages = larger;
    }
    this.pages.fill(value, start >>> this.shift, end >>> this.shift);
  }
}
