import type { Range } from '../../memory/address-space';
import { WORD_BYTES, fieldSlot, type Block, type Value } from '../../memory/value';
import { AddressTable } from './address-table';

/** No true pointer has this bit, since blocks start at whole words. */
const UPDATED = 4;

/**
 * Lets whoever is watching follow pointers in the middle of a compaction. The algorithm has no use
 * for it, and a run with no probe does without.
 *
 * From the second pass to the end of the third, an address may be one block's old place and
 * another's new one. So an updated pointer has a spare bit set, and what it was is kept here until
 * its block has moved.
 */
export class UpdatedPointers {
  /** By new value. */
  private readonly formerly = new AddressTable();

  begin(chunks: readonly Range[]): void {
    this.formerly.cover(chunks);
  }

  end(): void {
    this.formerly.drop();
  }

  /** What to store in place of `updated`. */
  flag(old: Value, updated: Value): Value {
    this.formerly.set(updated, old);
    return updated + UPDATED;
  }

  /** A block has reached its new address. Pointers into the middle of a closure count too. */
  arrive(block: Block, sizeWords: number): void {
    this.formerly.clear(block, fieldSlot(block, sizeWords - 1));
  }

  withoutFlag(word: Value): Value {
    const isFlagged = word % WORD_BYTES === UPDATED && this.formerly.covers(word);
    return isFlagged ? word - UPDATED : word;
  }

  /** Where the block that a pointer was made for is now. Takes any word. */
  resolve(word: Value): Value {
    const plain = this.withoutFlag(word);
    return plain === word ? word : this.formerly.get(plain) || plain;
  }
}
