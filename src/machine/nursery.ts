import type { Range } from '../memory/address-space';
import {
  Colour,
  NULL,
  WORD_BYTES,
  blockAt,
  type Address,
  type Block,
  type Value,
} from '../memory/value';
import type { Core } from './core';
import { outOfMemory } from './fail';

/** More fields than there is memory for. */
const ANY_WORDS = 2 ** 28;

/**
 * Where nearly every block is born, under a collector that opens it: OCaml's minor heap.
 * Allocating is subtracting from `pointer`, so the heap fills
 * from its end towards its start, and the newest block is the one at the lowest address.
 *
 *     start             middle             pointer          end
 *       |      free       :       free       | young blocks  |
 */
export class Nursery {
  start: Address = 0;
  end: Address = 0;
  /** The header of the newest block. */
  pointer: Address = 0;
  /** Where the collector next wants control: `middle` for a major slice, `start` for a minor. */
  trigger: Address = 0;
  /** Blocks with more fields than this skip it. While it is closed, any may go the usual way. */
  largestWords = ANY_WORDS;
  /** Allocating below this takes the slow path. Raising it is how the program is interrupted. */
  limit: Address = 0;

  /** The minor heaps of the domains that are not running. Set them with `setOthers`. */
  others: readonly Range[] = [];
  hasOthers = false;

  constructor(private readonly rt: Pick<Core, 'memory' | 'scale' | 'space'>) {}

  setOthers(others: readonly Range[]): void {
    this.others = others;
    this.hasOthers = others.length > 0;
  }

  get isOpen(): boolean {
    return this.end !== NULL;
  }

  get sizeWords(): number {
    return (this.end - this.start) / WORD_BYTES;
  }

  get usedWords(): number {
    return (this.end - this.pointer) / WORD_BYTES;
  }

  get middle(): Address {
    return (this.start + this.end) / 2;
  }

  get isEmpty(): boolean {
    return this.pointer === this.end;
  }

  /** In any domain's. */
  contains(address: Address): boolean {
    return (
      (address > this.start && address < this.end) || (this.hasOthers && this.isInOthers(address))
    );
  }

  /** Whether the value is a pointer to a young block. */
  holds(value: Value): boolean {
    return (value & 1) === 0 && this.contains(value);
  }

  private isInOthers(address: Address): boolean {
    for (const { start, end } of this.others) if (address > start && address < end) return true;
    return false;
  }

  /** Whether a block fits before the trigger. */
  hasRoomFor(sizeWords: number): boolean {
    return this.pointer - (sizeWords + 1) * WORD_BYTES >= this.trigger;
  }

  /** The room is known to be there. */
  take(sizeWords: number, tag: number): Block {
    this.pointer -= (sizeWords + 1) * WORD_BYTES;
    const block = blockAt(this.pointer);
    this.rt.memory.setHeader(block, sizeWords, Colour.White, tag);
    return block;
  }

  /** Opens it, or moves it to fresh memory. Nothing in the old memory may still be in use. */
  replace(sizeWords: number): void {
    const { scale, space } = this.rt;
    const start = space.malloc(sizeWords * WORD_BYTES);
    if (start === NULL) outOfMemory(this.rt);
    this.largestWords = scale.maxYoungWords;
    if (this.start !== NULL) space.free(this.start, this.end - this.start);
    this.start = this.trigger = this.limit = start;
    this.end = this.pointer = (start + sizeWords * WORD_BYTES) | 0;
  }
}
