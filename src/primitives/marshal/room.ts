/**
 * Where the blocks of an unmarshalled value go. Either way no collection can happen half way, and
 * if the data turns out to be bad, what was made is left as harmless garbage.
 */
import type { Core } from '../../machine/core';
import { outOfMemory } from '../../machine/fail';
import {
  Colour,
  NULL,
  Tag,
  UNIT,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  isScannable,
  type Block,
  type Slot,
} from '../../memory/value';

export interface Room {
  /** The caller has checked that the value has that many words left. */
  take(sizeWords: number, tag: number): Block;
  /** Every block is complete. */
  finish(): void;
  abandon(): void;
}

/** May collect. `words` counts the headers too. */
export function roomFor(rt: Core, words: number): Room {
  const isApart = rt.collector.allocateUnmarshalled !== undefined && !rt.alloc.isSmall(words - 1);
  return isApart ? new SeparateBlocks(rt) : new OnePiece(rt, words);
}

/** All the room is allocated at once, as a string, and cut into blocks that take its colour. */
class OnePiece implements Room {
  private readonly start: Slot = NULL;
  private readonly end: Slot = NULL;
  /** The header of the next block. */
  private free: Slot = NULL;
  private readonly colour: Colour = Colour.White;

  constructor(
    private readonly rt: Core,
    words: number,
  ) {
    if (words <= 1) return;
    const string = rt.alloc.reserve(words);
    this.start = this.free = headerSlot(string);
    this.end = this.start + words * WORD_BYTES;
    this.colour = rt.memory.colourOf(string);
  }

  take(sizeWords: number, tag: number): Block {
    const block = blockAt(this.free);
    this.free = fieldSlot(block, sizeWords) | 0;
    this.rt.memory.setHeader(block, sizeWords, this.colour, tag);
    return block;
  }

  finish(): void {
    if (this.start !== NULL) this.rt.alloc.adopt(this.start, this.end);
  }

  /** Puts the string's header back over whatever was made. */
  abandon(): void {
    if (this.start === NULL) return;
    const { alloc, memory } = this.rt;
    const size = (this.end - this.start) / WORD_BYTES - 1;
    memory.setHeader(blockAt(this.start), size, this.colour, Tag.String);
    memory.fillWords(blockAt(this.start), size, 0);
    alloc.noteBirths(this.start, this.end);
  }
}

/**
 * A pool cannot be cut up at will, so a value that is too large for OCaml 5's minor heap gets a
 * block at a time. Each is made known before the next is taken, since that may open a new pool in
 * view of the probe. Its fields are `()` until they have been read.
 */
class SeparateBlocks implements Room {
  private readonly blocks: Block[] = [];
  private announced = 0;

  constructor(private readonly rt: Core) {
    rt.alloc.announce();
  }

  take(sizeWords: number, tag: number): Block {
    const { collector, memory } = this.rt;
    this.finish();
    const block = collector.allocateUnmarshalled!(sizeWords, tag);
    if (block === NULL) outOfMemory(this.rt);
    if (isScannable(tag)) memory.fillWords(block, sizeWords, UNIT);
    this.blocks.push(block);
    return block;
  }

  finish(): void {
    if (this.announced === this.blocks.length) return;
    const block = this.blocks[this.announced++];
    this.rt.alloc.adopt(headerSlot(block), fieldSlot(block, this.rt.memory.sizeOf(block)));
  }

  abandon(): void {
    for (const block of this.blocks) this.rt.memory.setTag(block, Tag.Abstract);
    this.finish();
  }
}
