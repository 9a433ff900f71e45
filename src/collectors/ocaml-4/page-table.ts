import { Verbose } from '../../machine/log';
import { WORD_BYTES, type Address } from '../../memory/value';
import type { Ocaml4Parts } from './parts';

export const enum Page {
  Foreign,
  InHeap,
  /** The real table never forgets a page, which shows in when it says that it grows. */
  WasInHeap,
}

/**
 * Says which pages belong to the major heap. This is how OCaml 4.14 tells its own pointers from
 * those that C code has left in a value. The real table is a hash table; ours is an array, and
 * only counts what the real one would hold.
 */
export class PageTable {
  pages = new Uint8Array(0);
  /** The page of an address is `address >>> shift`. */
  shift = 12;
  private capacity = 1;
  private occupancy = 0;

  constructor(private readonly gc: Pick<Ocaml4Parts, 'log' | 'scale'>) {}

  reset(expectedWords: number): void {
    const { pageWords } = this.gc.scale;
    this.pages = new Uint8Array(0);
    this.shift = 31 - Math.clz32(pageWords * WORD_BYTES);
    this.capacity = 1;
    this.occupancy = 0;
    while (this.capacity < 2 * Math.floor(expectedWords / pageWords)) this.capacity *= 2;
  }

  contains(address: Address): boolean {
    const page = address >>> this.shift;
    return page < this.pages.length && this.pages[page] === Page.InHeap;
  }

  add(start: Address, end: Address): void {
    if (end >>> this.shift > this.pages.length) {
      const larger = new Uint8Array((end >>> this.shift) * 2);
      larger.set(this.pages);
      this.pages = larger;
    }
    this.mark(start, end, Page.InHeap);
  }

  remove(start: Address, end: Address): void {
    this.mark(start, end, Page.WasInHeap);
  }

  /** The real table also has entries for the minor heap and the atoms. */
  countOtherPages(count: number): void {
    for (let i = 0; i < count; i++) this.touch(true);
  }

  private mark(start: Address, end: Address, state: Page): void {
    for (let page = start >>> this.shift; page < end >>> this.shift; page++) {
      this.touch(this.pages[page] === Page.Foreign);
      this.pages[page] = state;
    }
  }

  private touch(isNew: boolean): void {
    if (this.occupancy * 2 >= this.capacity) {
      this.gc.log.message(Verbose.Tables, `Growing page table to ${this.capacity} entries\n`);
      this.capacity *= 2;
    }
    if (isNew) this.occupancy++;
  }
}
