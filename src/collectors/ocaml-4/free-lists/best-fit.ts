import { Fixed } from '../../../memory/layout';
import type { Memory } from '../../../memory/memory';
import {
  Colour,
  HeaderBits,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  headerSlot,
  type Address,
  type Block,
} from '../../../memory/value';
import { badLink } from '../../common/free-links';
import { Fit, Ocaml4Event, Phase } from '../events';
import type { FreeList, FreeListHost } from './free-list';
import { BEYOND_ANY_SIZE, SizeTree } from './size-tree';
import { LARGEST_SMALL_WORDS, SmallLists } from './small-lists';

/**
 * Best-fit takes the smallest free block that is large enough, which spares the large ones and so
 * keeps fragmentation low. It finds that block without walking the heap: small blocks are in one
 * list for each size, and large ones in a tree ordered by size.
 *
 * When a split leaves a small remnant, it is made white. The next sweep then takes it for a dead
 * block and joins it to its neighbours, so it need never be searched for in a list. `Gc.stat` takes
 * it for a live block until then.
 */
export class BestFit implements FreeList {
  freeWords = 0;
  readonly small: SmallLists;
  readonly tree: SizeTree;
  /** The smallest block in the tree, if it is known and has no equal. Most promotions split it. */
  private smallestLarge: Block = NULL;
  /** The last block that the sweeper found already free. It may have been used since. */
  private lastFree: Block = NULL;
  private readonly memory: Memory;

  constructor(private readonly gc: FreeListHost) {
    this.memory = gc.memory;
    this.small = new SmallLists(gc.memory);
    this.tree = new SizeTree(gc.memory);
  }

  allocate(sizeWords: number): Block {
    if (sizeWords > LARGEST_SMALL_WORDS) return this.allocateFromTree(sizeWords);
    const { gc, small, smallestLarge } = this;
    const listWords = small.smallestFrom(sizeWords);
    if (listWords !== 0) {
      const free = small.first(listWords);
      if (gc.probe !== null) {
        const fit = listWords === sizeWords ? Fit.ExactSmall : Fit.LargerSmall;
        gc.report(Ocaml4Event.FitChosen, free, sizeWords, fit);
      }
      small.pop(listWords);
      return this.split(free, listWords, sizeWords);
    }
    if (smallestLarge !== NULL) {
      const restWords = this.memory.sizeOf(smallestLarge) - sizeWords - 1;
      if (restWords > LARGEST_SMALL_WORDS) {
        if (gc.probe !== null) gc.report(Ocaml4Event.FitChosen, smallestLarge, sizeWords, Fit.Tree);
        return this.shorten(smallestLarge, restWords, sizeWords);
      }
    }
    return this.allocateFromTree(sizeWords);
  }

  *blocks(): Generator<Block> {
    for (let words = 1; words <= LARGEST_SMALL_WORDS; words++) yield* this.small.blocks(words);
    yield* this.tree.blocks();
  }

  addChunk(block: Block): void {
    this.addRemnant(block, this.memory.sizeOf(block));
  }

  addSpace(start: Address, words: number): void {
    this.addRemnant(blockAt(start), words - 1);
    this.memory.setTag(blockAt(start), 0);
    if (words - 1 <= LARGEST_SMALL_WORDS) this.small.untagged.add(blockAt(start));
  }

  reset(): void {
    this.small.dropRemnants(Colour.Blue);
    this.forget();
  }

  /** As `reset`, for when the memory that the lists ran through has gone. */
  forget(): void {
    this.small.clear();
    this.tree.clear();
    this.smallestLarge = this.lastFree = NULL;
    this.freeWords = 0;
  }

  beginSweep(): void {
    this.lastFree = NULL;
    this.freeWords -= this.small.dropRemnants(Colour.White);
  }

  passFree(block: Block): void {
    this.lastFree = block;
  }

  /** A run of blocks with no black one among them becomes one free block. */
  reclaim(dead: Block, chunkEnd: Address): Address {
    const { memory, gc } = this;
    const run = this.isFreeJustBefore(dead) ? this.lastFree : dead;
    const isWatched = gc.probe !== null;
    let beyond = run;
    let pieces = 0;
    for (; beyond <= chunkEnd; pieces++) {
      const header = memory.headerOf(beyond);
      const colour = (header & HeaderBits.Colour) >> HeaderBits.ColourShift;
      if (colour === Colour.Black) break;
      const words = memory.sizeOf(beyond) + 1;
      if (colour === Colour.Blue) {
        this.removeSwept(beyond);
      } else {
        this.freeWords += words;
        if (isWatched || (header & HeaderBits.Tag) === Tag.Custom) gc.sweeper.bury(beyond);
      }
      beyond += words * WORD_BYTES;
    }
    this.addSwept(run, ((beyond - run) >> 3) - 1);
    if (isWatched && pieces > 1) {
      gc.sweeper.cursor = headerSlot(beyond);
      gc.report(Ocaml4Event.SweepMerge, run, pieces);
    }
    return headerSlot(beyond);
  }

  private isFreeJustBefore(block: Block): boolean {
    const { memory, lastFree } = this;
    if (lastFree === NULL || memory.nextInMemory(lastFree) !== block) return false;
    return memory.colourOf(lastFree) === Colour.Blue;
  }

  /** Its words are counted already. A lone header can be on no list, so it does not count. */
  private addSwept(block: Block, sizeWords: number): void {
    this.memory.setHeader(block, sizeWords, sizeWords === 0 ? Colour.White : Colour.Blue, 0);
    if (sizeWords > LARGEST_SMALL_WORDS) this.insertLarge(block, sizeWords);
    else if (sizeWords > 0) this.small.insertSwept(block, sizeWords);
    else this.freeWords--;
  }

  private allocateFromTree(sizeWords: number): Block {
    const { memory, gc, tree } = this;
    let best = NULL;
    let bestWords = BEYOND_ANY_SIZE;
    let nextSmallerWords = LARGEST_SMALL_WORDS;
    for (let node = tree.root; node !== NULL;) {
      const nodeWords = tree.sizeBetween(node, nextSmallerWords, bestWords);
      if (nodeWords < sizeWords) {
        if (gc.probe !== null) gc.report(Ocaml4Event.FitSkip, node, sizeWords);
        nextSmallerWords = nodeWords;
        node = tree.larger(node);
      } else {
        best = node;
        bestWords = nodeWords;
        node = nodeWords === sizeWords ? NULL : tree.smaller(node);
      }
    }
    if (best === NULL) return NULL;

    const free = tree.nextOfSameSize(best);
    if (memory.colourOf(free) !== Colour.Blue || memory.sizeOf(free) !== bestWords) badLink(free);
    if (gc.probe !== null) gc.report(Ocaml4Event.FitChosen, free, sizeWords, Fit.Tree);
    tree.splay(Fixed.SizeTreeRoot, bestWords);
    const restWords = bestWords - sizeWords - 1;
    // A lone block that stays larger than its neighbour in size can keep its place in the tree.
    if (free === best && restWords > nextSmallerWords) {
      if (nextSmallerWords === LARGEST_SMALL_WORDS) this.smallestLarge = free;
      return this.shorten(free, restWords, sizeWords);
    }
    this.removeLarge(free);
    return this.split(free, bestWords, sizeWords);
  }

  /** Cuts a block from the end of a large one that stays in the tree. */
  private shorten(free: Block, restWords: number, sizeWords: number): Block {
    this.memory.setHeader(free, restWords, Colour.Blue, 0);
    this.freeWords -= sizeWords + 1;
    return free + (restWords + 1) * WORD_BYTES;
  }

  /** Cuts a block from the end of one that has been taken off its list, and puts back the rest. */
  private split(free: Block, freeWords: number, sizeWords: number): Block {
    this.freeWords -= freeWords + 1;
    if (freeWords > sizeWords) this.addRemnant(free, freeWords - sizeWords - 1);
    return free + (freeWords - sizeWords) * WORD_BYTES;
  }

  private addRemnant(block: Block, sizeWords: number): void {
    const { memory, gc } = this;
    if (sizeWords > LARGEST_SMALL_WORDS) {
      memory.setHeader(block, sizeWords, Colour.Blue, 0);
      this.insertLarge(block, sizeWords);
    } else {
      memory.setHeader(block, sizeWords, Colour.White, Tag.Abstract);
      // Ahead of the sweeper a white block is about to be freed, so it must not be on a list.
      const unswept = gc.cycle.phase === Phase.Sweep && block > gc.sweeper.cursor;
      if (sizeWords === 0 || unswept) return;
      this.small.pushRemnant(block, sizeWords);
    }
    this.freeWords += sizeWords + 1;
  }

  /** Its words stay counted, since they are about to come back as part of a larger block. */
  private removeSwept(block: Block): void {
    const sizeWords = this.memory.sizeOf(block);
    if (sizeWords > LARGEST_SMALL_WORDS) this.removeLarge(block);
    else this.small.removeSwept(block, sizeWords);
  }

  private insertLarge(block: Block, sizeWords: number): void {
    const least = this.smallestLarge;
    if (least !== NULL && sizeWords <= this.memory.sizeOf(least)) {
      this.smallestLarge = sizeWords < this.memory.sizeOf(least) ? block : NULL;
    }
    this.tree.insert(block);
  }

  private removeLarge(block: Block): void {
    if (block === this.smallestLarge) this.smallestLarge = NULL;
    this.tree.remove(block);
  }
}
