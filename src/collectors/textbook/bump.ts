import { NULL, WORD_BYTES, blockAt, type Address, type Block } from '../../memory/value';
import { Space } from './space';

/**
 * Allocation by moving a pointer on: each block goes straight after the one before. A block that
 * does not fit in the rest of a chunk starts the next, so blocks lie in the order of their making.
 */
export class BumpSpace extends Space {
  usedWords = 0;
  /** The index of the chunk that is being filled. */
  filling = 0;

  /** Where the next block's header goes. */
  get pointer(): Address {
    return this.chunks[this.filling].fill;
  }

  /** The free words after the pointer. Those that it has left at the end of a chunk must wait. */
  get wordsAhead(): number {
    const ahead = this.chunks.slice(this.filling);
    return ahead.reduce((sum, { fill, end }) => sum + (end - fill) / WORD_BYTES, 0);
  }

  hasRoomFor(sizeWords: number): boolean {
    return this.chunkFor(sizeWords) < this.chunks.length;
  }

  /** Room for a block, whose header the caller sets; or `NULL`. */
  take(sizeWords: number): Block {
    const index = this.chunkFor(sizeWords);
    if (index === this.chunks.length) return NULL;
    const chunk = this.chunks[(this.filling = index)];
    const block = blockAt(chunk.fill);
    chunk.fill += (sizeWords + 1) * WORD_BYTES;
    this.usedWords += sizeWords + 1;
    return block;
  }

  empty(): void {
    for (const chunk of this.chunks) chunk.fill = chunk.start;
    this.usedWords = this.filling = 0;
  }

  private chunkFor(sizeWords: number): number {
    const { chunks } = this;
    const bytes = (sizeWords + 1) * WORD_BYTES;
    let index = this.filling;
    while (index < chunks.length && chunks[index].end - chunks[index].fill < bytes) index++;
    return index;
  }
}
