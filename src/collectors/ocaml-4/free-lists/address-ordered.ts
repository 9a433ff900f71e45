import { Fixed } from '../../../memory/layout';
import type { Memory } from '../../../memory/memory';
import {
  Colour,
  NULL,
  WORD_BYTES,
  blockAt,
  headerSlot,
  type Address,
  type Block,
} from '../../../memory/value';
import { badLink, linkedFrom } from '../../common/free-links';
import { Ocaml4Event, type Fit } from '../events';
import type { FreeList, FreeListHost } from './free-list';

export const HEAD: Block = Fixed.FreeListHead;

/**
 * What next-fit and first-fit share: one list of all free blocks, in order of address.
 *
 * The sweeper also goes in order of address, so it always knows the free blocks on either side of
 * a dead one, and can join them without a search. The list is singly linked, which is why a place
 * in it is always named by the block before.
 */
export abstract class AddressOrderedList implements FreeList {
  freeWords = 0;
  /** The last free block that lies behind the sweeper. */
  protected behindSweeper: Block = HEAD;
  /** The last fragment that the sweeper could not join to anything. */
  private fragment: Block = NULL;
  /** How many pieces the last `join` made into one. */
  private pieces = 0;
  protected readonly memory: Memory;

  constructor(protected readonly gc: FreeListHost) {
    this.memory = gc.memory;
  }

  abstract allocate(sizeWords: number): Block;
  /** A block has left the list. */
  protected abstract onUnlink(block: Block, before: Block): void;
  /** From this block on, the list may have gained a block or one may have grown. */
  protected abstract onGrowth(from: Block): void;

  next(block: Block): Block {
    const next = this.memory.load(block);
    return next > block || next === NULL ? next : badLink(next);
  }

  blocks(): Generator<Block> {
    return linkedFrom(this.memory, this.memory.load(HEAD));
  }

  reset(): void {
    this.memory.store(HEAD, NULL);
    this.freeWords = 0;
    this.beginSweep();
  }

  addChunk(block: Block): void {
    let before = HEAD;
    while (this.next(before) !== NULL && this.next(before) < block) before = this.next(before);
    this.link(block, before);
    this.freeWords += this.memory.sizeOf(block) + 1;
    if (before === this.behindSweeper && block < this.gc.sweeper.cursor) this.behindSweeper = block;
    this.onGrowth(block);
  }

  addSpace(start: Address, words: number): void {
    this.memory.setHeader(blockAt(start), words - 1, Colour.White, 0);
    this.join(blockAt(start));
  }

  beginSweep(): void {
    this.behindSweeper = HEAD;
    this.fragment = NULL;
  }

  passFree(block: Block): void {
    this.behindSweeper = block;
  }

  reclaim(block: Block): Address {
    const gc = this.gc;
    gc.sweeper.bury(block);
    const joined = this.join(block);
    const next = headerSlot(this.memory.nextInMemory(joined));
    if (gc.probe !== null && this.pieces > 1) {
      gc.sweeper.cursor = next;
      gc.report(Ocaml4Event.SweepMerge, joined, this.pieces);
    }
    return next;
  }

  /** Cuts a block from the end of the free one that follows `before`. */
  protected takeAfter(before: Block, sizeWords: number, fit: Fit): Block {
    const { memory, gc } = this;
    const free = this.next(before);
    if (gc.probe !== null) gc.report(Ocaml4Event.FitChosen, free, sizeWords, fit);
    const spareWords = memory.sizeOf(free) - sizeWords;
    if (spareWords >= 2) {
      this.freeWords -= sizeWords + 1;
      memory.setHeader(free, spareWords - 1, Colour.Blue, 0);
    } else {
      this.freeWords -= sizeWords + 1 + spareWords;
      this.unlink(free, before);
      memory.setHeader(free, 0, Colour.White, 0);
    }
    return free + spareWords * WORD_BYTES;
  }

  /**
   * Frees a block, together with whatever free memory touches it. Returns the whole, which in order
   * of address is made of up to four pieces: a listed block, a fragment, this, a listed block.
   * A header that ends up alone has no room for a link: it stays off the list, as the fragment.
   */
  private join(dead: Block): Block {
    const { memory, behindSweeper: below } = this;
    const above = this.next(below);
    const gainStart = this.fragment === headerSlot(dead) ? this.fragment : dead;
    const gainEnd = memory.nextInMemory(dead);
    const touchesBelow = memory.nextInMemory(below) === gainStart;
    const touchesAbove = above === gainEnd;
    const whole = touchesBelow ? below : gainStart;
    const wholeEnd = touchesAbove ? memory.nextInMemory(above) : gainEnd;
    const sizeWords = (wholeEnd - whole) / WORD_BYTES - 1;

    this.pieces = 1 + Number(touchesBelow) + Number(gainStart !== dead) + Number(touchesAbove);
    this.onGrowth(below);
    if (sizeWords === 0) return (this.fragment = whole);
    if (touchesAbove) this.unlink(above, below);
    if (!touchesBelow) this.link(whole, below);
    memory.setHeader(whole, sizeWords, Colour.Blue, 0);
    this.freeWords += (gainEnd - gainStart) / WORD_BYTES;
    return (this.behindSweeper = whole);
  }

  private link(block: Block, before: Block): void {
    this.memory.store(block, this.next(before));
    this.memory.store(before, block);
  }

  private unlink(block: Block, before: Block): void {
    this.memory.store(before, this.next(block));
    if (this.behindSweeper === block) this.behindSweeper = before;
    this.onUnlink(block, before);
  }
}
