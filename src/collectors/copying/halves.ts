import { Crash } from '../../machine/fail';
import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Chunk } from '../textbook/space';
import { BumpSpace } from '../textbook/bump';

/** The two halves of the heap, which are kept the same size. The program uses one at a time. */
export class Halves {
  readonly first: BumpSpace;
  readonly second: BumpSpace;
  isFirstFrom = true;

  constructor(host: Pick<CollectorHost, 'memory' | 'scale' | 'space'>) {
    this.first = new BumpSpace(host);
    this.second = new BumpSpace(host);
  }

  /** Where the program makes its blocks. */
  get from(): BumpSpace {
    return this.isFirstFrom ? this.first : this.second;
  }

  /** Empty, until a collection copies the survivors there. */
  get to(): BumpSpace {
    return this.isFirstFrom ? this.second : this.first;
  }

  reset(halfWords: number): boolean {
    this.isFirstFrom = true;
    for (const half of [this.first, this.second]) {
      half.releaseAll();
      half.empty();
    }
    return this.first.add(halfWords) !== null && this.second.add(halfWords) !== null;
  }

  flip(): void {
    this.isFirstFrom = !this.isFirstFrom;
  }

  /** Adds a chunk to from-space, and as much to to-space. Null if either cannot be had. */
  grow(words: number): Chunk | null {
    const chunk = this.from.add(words);
    if (chunk === null || this.renewToSpace(this.from.sizeWords)) return chunk;
    this.from.release(chunk);
    return null;
  }

  /** Makes to-space, which is empty, one chunk of this size, or else leaves it as it was. */
  renewToSpace(sizeWords: number): boolean {
    const { to } = this;
    if (to.chunks.length === 1 && to.sizeWords === sizeWords) return true;
    const sizes = to.chunks.map(({ start, end }) => (end - start) / WORD_BYTES);
    to.releaseAll();
    if (to.add(sizeWords) !== null) return true;
    for (const words of sizes.sort((a, b) => b - a)) to.add(words, true);
    return false;
  }

  /** Near the memory limit to-space can be in pieces, whose ends may be too short to use. */
  takeForCopy(sizeWords: number): Block {
    const { to } = this;
    const copy = to.take(sizeWords);
    if (copy !== NULL) return copy;
    if (to.add(Math.max(sizeWords + 1, to.sizeWords >> 6), true) === null) {
      throw new Crash('Memory ran out in the middle of a collection.');
    }
    return to.take(sizeWords);
  }
}
