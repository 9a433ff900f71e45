import { Fixed } from '../../../memory/layout';
import type { Memory } from '../../../memory/memory';
import { Colour, NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../../memory/value';
import { badLink, linkedFrom } from '../../common/free-links';

export const LARGEST_SMALL_WORDS = 16;

const headOf = (sizeWords: number): Slot => Fixed.SmallFreeLists + sizeWords * WORD_BYTES;

/**
 * Best-fit's small free blocks: one singly linked list for each size.
 *
 * A list starts with white remnants, left when a block was split, newest first. The blue blocks
 * that follow are in order of address, so the sweeper can keep its place in each list and take a
 * block out without searching for it.
 */
export class SmallLists {
  /** Bit n is set if the list for size n has a block. */
  private occupied = 0;
  /** For each size, the link at which the sweeper would insert. */
  private readonly sweeperLinks = new Int32Array(LARGEST_SMALL_WORDS + 1);
  /** The few remnants that lack the abstract tag, and so look like blocks in use. */
  readonly untagged = new Set<Block>();

  constructor(private readonly memory: Memory) {}

  first(sizeWords: number): Block {
    return this.memory.load(headOf(sizeWords));
  }

  blocks(sizeWords: number): Generator<Block> {
    return linkedFrom(this.memory, this.first(sizeWords));
  }

  /** The smallest size from this one up that has a block, or 0. */
  smallestFrom(sizeWords: number): number {
    const candidates = this.occupied & (-1 << sizeWords);
    return candidates === 0 ? 0 : 31 - Math.clz32(candidates & -candidates);
  }

  pop(sizeWords: number): void {
    const head = headOf(sizeWords);
    const block = this.first(sizeWords);
    if (!this.isFree(block, sizeWords)) badLink(block);
    if (this.sweeperLinks[sizeWords] === block) this.sweeperLinks[sizeWords] = head;
    this.unlink(head, sizeWords);
  }

  pushRemnant(block: Block, sizeWords: number): void {
    const head = headOf(sizeWords);
    this.link(head, block, sizeWords);
    if (this.sweeperLinks[sizeWords] === head) this.sweeperLinks[sizeWords] = block;
  }

  insertSwept(block: Block, sizeWords: number): void {
    this.link(this.advanceTo(block, sizeWords), block, sizeWords);
    this.sweeperLinks[sizeWords] = block;
  }

  /** The block must be blue, and at or ahead of the sweeper's place. */
  removeSwept(block: Block, sizeWords: number): void {
    const link = this.advanceTo(block, sizeWords);
    if (this.memory.load(link) !== block) badLink(this.memory.load(link));
    this.sweeperLinks[sizeWords] = link;
    this.unlink(link, sizeWords);
  }

  /** Takes the remnants off the lists and puts the sweeper at the start. Returns their words. */
  dropRemnants(colour: Colour): number {
    const memory = this.memory;
    let words = 0;
    this.untagged.clear();
    for (let sizeWords = 1; sizeWords <= LARGEST_SMALL_WORDS; sizeWords++) {
      let block = this.first(sizeWords);
      let landmark = NULL;
      for (let count = 1; block !== NULL && memory.colourOf(block) !== Colour.Blue; count++) {
        // Remnants are in no order, so a loop is found as `linkedFrom` finds it.
        if (block === landmark) badLink(block);
        if ((count & (count - 1)) === 0) landmark = block;
        memory.setColour(block, colour);
        this.unlink(headOf(sizeWords), sizeWords);
        words += sizeWords + 1;
        block = this.first(sizeWords);
      }
      this.sweeperLinks[sizeWords] = headOf(sizeWords);
    }
    return words;
  }

  clear(): void {
    this.memory.fillWords(headOf(1), LARGEST_SMALL_WORDS, NULL);
    this.occupied = 0;
    this.dropRemnants(Colour.Blue);
  }

  private isFree(block: Block, sizeWords: number): boolean {
    const { memory } = this;
    if (memory.sizeOf(block) !== sizeWords) return false;
    if (memory.colourOf(block) === Colour.Blue || memory.tagOf(block) === Tag.Abstract) return true;
    return this.untagged.delete(block);
  }

  private advanceTo(block: Block, sizeWords: number): Slot {
    const memory = this.memory;
    let link = this.sweeperLinks[sizeWords];
    let passed = NULL;
    for (let next = memory.load(link); next !== NULL && next < block; next = memory.load(link)) {
      if (next <= passed) badLink(next);
      link = passed = next;
    }
    return link;
  }

  private link(link: Slot, block: Block, sizeWords: number): void {
    this.memory.store(block, this.memory.load(link));
    this.memory.store(link, block);
    this.occupied |= 1 << sizeWords;
  }

  private unlink(link: Slot, sizeWords: number): void {
    const memory = this.memory;
    memory.store(link, memory.load(memory.load(link)));
    if (this.first(sizeWords) === NULL) this.occupied &= ~(1 << sizeWords);
  }
}
