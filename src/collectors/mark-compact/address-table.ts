import type { Range } from '../../memory/address-space';
import { NULL, type Address, type Value } from '../../memory/value';

/** A block has a header and a field at least, so no two pointers lead into the same 16 bytes. */
const CELL_SHIFT = 4;

/** An address for any pointer into the heap, kept beside it for the length of one collection. */
export class AddressTable {
  private cells = new Int32Array(0);
  private base: Address = 0;

  cover(chunks: readonly Range[]): void {
    this.base = Math.min(...chunks.map(({ start }) => start));
    this.cells = new Int32Array(this.cellOf(Math.max(...chunks.map(({ end }) => end))) + 1);
  }

  drop(): void {
    this.cells = new Int32Array(0);
  }

  covers(pointer: Value): boolean {
    return pointer >= this.base && this.cellOf(pointer) < this.cells.length;
  }

  /** `NULL` if none has been set. */
  get(pointer: Value): Value {
    return this.covers(pointer) ? this.cells[this.cellOf(pointer)] : NULL;
  }

  set(pointer: Value, address: Value): void {
    this.cells[this.cellOf(pointer)] = address;
  }

  /** Forgets those of all the pointers from `first` to `last`, inclusive. */
  clear(first: Address, last: Address): void {
    this.cells.fill(NULL, this.cellOf(first), this.cellOf(last) + 1);
  }

  private cellOf(address: Address): number {
    return (address - this.base) >> CELL_SHIFT;
  }
}
