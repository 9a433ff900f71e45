import type { Memory } from '../../memory/memory';
import { Colour, NULL, Tag, WORD_BYTES, type Block } from '../../memory/value';
import { FitIndex } from './fit-index';

/** For blocks with fewer fields than this, the hole that served last is tried first. */
const SMALL_SIZES = 32;

/**
 * The holes, which are blue blocks, in the order of the heap. A new block is cut from the start of
 * the first hole that is large enough. A hole of one word has room for nothing but its own header:
 * it waits, unlisted, for a neighbour to die.
 *
 * Each sweep makes the list anew, and between sweeps holes only shrink. So a hole that was once the
 * first to fit a size stays the first for as long as it fits.
 */
export class FreeList {
  /** In all the holes, headers included. */
  freeWords = 0;
  /** Fragments too. One that has been used up keeps its place, as `NULL`. */
  private holes: Block[] = [];
  /** During a sweep, the old list's holes that it has yet to come to, the nearest last. */
  private ahead: Block[] = [];
  private readonly sizes = new FitIndex();
  private lastFit = new Int32Array(SMALL_SIZES);

  constructor(private readonly memory: Memory) {}

  clear(): void {
    this.freeWords = 0;
    this.restart([]);
  }

  *[Symbol.iterator](): Generator<Block> {
    for (const [index, hole] of this.holes.entries()) if (this.sizes.sizeAt(index) > 0) yield hole;
    for (let index = this.ahead.length - 1; index >= 0; index--) yield this.ahead[index];
  }

  /** The first of the largest holes, fragments included, or `NULL`. Not during a sweep. */
  largest(): Block {
    const { holes, sizes } = this;
    let best = -1;
    holes.forEach((hole, index) => {
      if (hole !== NULL && (best < 0 || sizes.sizeAt(index) > sizes.sizeAt(best))) best = index;
    });
    return holes[best] ?? NULL;
  }

  hasRoomFor(sizeWords: number): boolean {
    return this.firstFit(sizeWords) >= 0;
  }

  /** Room for a block, whose header the caller must set; or `NULL`. */
  take(sizeWords: number): Block {
    const index = this.firstFit(sizeWords);
    if (index < 0) return NULL;
    const block = this.holes[index];
    const restWords = this.sizes.sizeAt(index) - sizeWords - 1;
    const rest = block + (sizeWords + 1) * WORD_BYTES;
    if (restWords >= 0) this.memory.setHeader(rest, restWords, Colour.Blue, Tag.Abstract);
    this.holes[index] = restWords >= 0 ? rest : NULL;
    this.sizes.shrink(index, Math.max(restWords, 0));
    this.freeWords -= sizeWords + 1;
    return block;
  }

  /** Makes a hole of the block, which lies beyond every hole that has been added or passed. */
  add(block: Block): void {
    const sizeWords = this.memory.sizeOf(block);
    this.memory.setColour(block, Colour.Blue);
    this.freeWords += sizeWords + 1;
    this.append(block, sizeWords);
  }

  // For the sweep

  beginSweep(): void {
    this.restart([...this].reverse());
  }

  /** The sweep has come to a hole that was there before. */
  pass(hole: Block): void {
    if (this.ahead.at(-1) === hole) this.ahead.pop();
    this.append(hole, this.memory.sizeOf(hole));
  }

  /** Makes one hole of the last two, if they touch. Returns it, or `NULL`. */
  mergeLast(): Block {
    const { holes, memory, sizes } = this;
    const last = holes.length - 1;
    if (last < 1 || memory.nextInMemory(holes[last - 1]) !== holes[last]) return NULL;
    const hole = holes[last - 1];
    const sizeWords = memory.sizeOf(hole) + 1 + memory.sizeOf(holes.pop()!);
    memory.setHeader(hole, sizeWords, Colour.Blue, Tag.Abstract);
    sizes.shrink(last, 0);
    sizes.raise(last - 1, sizeWords);
    return hole;
  }

  private append(hole: Block, sizeWords: number): void {
    this.sizes.raise(this.holes.length, sizeWords);
    this.holes.push(hole);
  }

  private restart(ahead: Block[]): void {
    this.ahead = ahead;
    this.holes = [];
    this.sizes.clear();
    this.lastFit.fill(0);
  }

  private firstFit(sizeWords: number): number {
    const { lastFit, sizes } = this;
    if (sizeWords >= SMALL_SIZES) return sizes.first(sizeWords);
    if (sizes.sizeAt(lastFit[sizeWords]) >= sizeWords) return lastFit[sizeWords];
    const index = sizes.first(sizeWords);
    if (index >= 0) lastFit[sizeWords] = index;
    return index;
  }
}
