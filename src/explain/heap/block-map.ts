import type { Block } from '../../memory/value';

/** A block has at least a header and one field, so no two start in the same 16 bytes. */
const GRANULE_BITS = 4;
const PAGE_BITS = 10;
const PAGE_LENGTH = 1 << PAGE_BITS;

/** A number for each block, 0 at first. It costs memory only near the blocks that are given one. */
export class BlockMap {
  private readonly pages = new Map<number, Int32Array>();
  private lastNumber = -1;
  private lastPage: Int32Array | undefined;

  get(block: Block): number {
    return this.page(block)?.[(block >>> GRANULE_BITS) & (PAGE_LENGTH - 1)] ?? 0;
  }

  set(block: Block, value: number): void {
    let page = this.page(block);
    if (page === undefined) {
      page = this.lastPage = new Int32Array(PAGE_LENGTH);
      this.pages.set(this.lastNumber, page);
    }
    page[(block >>> GRANULE_BITS) & (PAGE_LENGTH - 1)] = value;
  }

  private page(block: Block): Int32Array | undefined {
    const number = block >>> (GRANULE_BITS + PAGE_BITS);
    if (number !== this.lastNumber) {
      this.lastNumber = number;
      this.lastPage = this.pages.get(number);
    }
    return this.lastPage;
  }
}

/** A list of 32-bit integers that grows. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }
}
