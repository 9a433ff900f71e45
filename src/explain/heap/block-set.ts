import type { Block } from '../../memory/value';

/**
 * A set that can be asked of every block in a large heap, for which a `Set` is too slow. It has a
 * bit for each word between its lowest member and its highest.
 */
export class BlockSet {
  private readonly lowest: Block;
  private readonly bits: Uint8Array;

  /** `NULL` is left out. */
  constructor(blocks: readonly Block[]) {
    const members = blocks.filter((block) => block > 0);
    const highest = members.reduce((most, block) => Math.max(most, block), 0);
    this.lowest = members.reduce((least, block) => Math.min(least, block), highest);
    this.bits = new Uint8Array(((highest - this.lowest) >> 6) + 1);
    for (const block of members) {
      const word = (block - this.lowest) >> 3;
      this.bits[word >> 3] |= 1 << (word & 7);
    }
  }

  has(block: Block): boolean {
    const word = (block - this.lowest) >>> 3;
    return word >>> 3 < this.bits.length && ((this.bits[word >>> 3] >> (word & 7)) & 1) === 1;
  }
}
