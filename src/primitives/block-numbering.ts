import { NULL, type Block } from '../memory/value';

export const NOT_SEEN = -1;

/** 2³² over the golden ratio: multiplying by it spreads neighbouring addresses evenly. */
const SPREAD = 0x9e3779b9 | 0;
const INITIAL_BITS = 3;
/** Growing eightfold saves rehashing, but past this size it would waste too much memory. */
const QUICK_GROWTH_BITS = 18;
const MAX_KEPT_BITS = 12;

/** Scratch, by their bits: small tables are used again, so only one numbering may be under way. */
const keptTables: Int32Array[] = [];

function emptyTable(bits: number): Int32Array {
  if (bits > MAX_KEPT_BITS) return new Int32Array(2 << bits);
  return (keptTables[bits] ??= new Int32Array(2 << bits)).fill(NULL);
}

/**
 * Numbers blocks in the order that they are first met, in a hash table of their addresses.
 * Nothing is written to the blocks, so this is safe at any point of a collection cycle.
 */
export class BlockNumbering {
  count = 0;
  private bits = INITIAL_BITS;
  /** Pairs of an address and its number, at most half of them used. */
  private entries = emptyTable(INITIAL_BITS);

  /** The block's number if it has one. If not, gives it the next and returns `NOT_SEEN`. */
  meet(block: Block): number {
    const index = this.indexFor(block);
    const entries = this.entries;
    if (entries[index] !== NULL) return entries[index + 1];
    entries[index] = block;
    entries[index + 1] = this.count++;
    if (this.count * 4 > entries.length) this.grow();
    return NOT_SEEN;
  }

  private indexFor(block: Block): number {
    const entries = this.entries;
    let index = (Math.imul(block >> 3, SPREAD) >>> (32 - this.bits)) << 1;
    while (entries[index] !== NULL && entries[index] !== block) {
      index = (index + 2) & (entries.length - 1);
    }
    return index;
  }

  private grow(): void {
    const old = this.entries;
    this.bits += this.bits < QUICK_GROWTH_BITS ? 3 : 1;
    this.entries = emptyTable(this.bits);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === NULL) continue;
      const to = this.indexFor(old[from]);
      this.entries[to] = old[from];
      this.entries[to + 1] = old[from + 1];
    }
  }
}
