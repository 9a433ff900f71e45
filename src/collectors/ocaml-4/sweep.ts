import type { Memory } from '../../memory/memory';
import { Colour, HeaderBits, Tag, WORD_BYTES, type Address, type Block } from '../../memory/value';
import { StepBatch } from '../common/step-batch';
import { Ocaml4Event } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<Ocaml4Parts, 'library' | 'major' | 'memory' | 'probe' | 'report'>;

/**
 * Sweeping: walk every chunk from block to block. White blocks are dead, and go to the free list,
 * which joins them to their free neighbours. Black blocks are made white for the next cycle.
 *
 * So colours mean different things on the two sides of the cursor. Behind it, white is alive.
 * Ahead of it, white is dead, and a block that the program allocates there must be black.
 */
export class Sweeper {
  /** The header of the next block to sweep. */
  cursor: Address = 0;
  private chunkEnd: Address = 0;
  private readonly kept: StepBatch;
  private readonly memory: Memory;

  constructor(private readonly gc: Parts) {
    this.memory = gc.memory;
    this.kept = new StepBatch(gc, Ocaml4Event.SweepKeep);
  }

  begin(): void {
    const { major } = this.gc;
    major.freeList.beginSweep();
    this.cursor = major.chunks[0].start;
    this.chunkEnd = major.chunks[0].end;
  }

  /** Sweeps about this many words. True if it comes to the end of the heap. */
  sweep(budgetWords: number): boolean {
    const { memory, gc, kept } = this;
    const { freeList } = gc.major;
    let work = budgetWords;
    while (work > 0 && (this.cursor < this.chunkEnd || this.enterNextChunk())) {
      const block = this.cursor + WORD_BYTES;
      const colour = memory.colourOf(block);
      if (colour !== Colour.White && colour !== Colour.Blue) {
        work = this.keepSurvivors(work);
        continue;
      }
      const words = memory.sizeOf(block) + 1;
      work -= words;
      this.cursor += words * WORD_BYTES;
      if (colour === Colour.Blue) {
        freeList.passFree(block);
      } else {
        if (gc.probe !== null) kept.settle();
        this.cursor = freeList.reclaim(block, this.chunkEnd);
      }
    }
    kept.settle();
    return work > 0;
  }

  /** Whitens the run of black blocks at the cursor. Returns what is left of the work. */
  private keepSurvivors(work: number): number {
    const { chunkEnd, kept, memory } = this;
    const { halves } = memory;
    const isWatched = this.gc.probe !== null;
    let { cursor } = this;
    while (work > 0 && cursor < chunkEnd) {
      const header = halves[cursor >> 2];
      const colour = (header & HeaderBits.Colour) >> HeaderBits.ColourShift;
      if (colour === Colour.White || colour === Colour.Blue) break;
      const block = cursor + WORD_BYTES;
      const words = memory.sizeOf(block) + 1;
      halves[cursor >> 2] = header & ~HeaderBits.Colour;
      work -= words;
      this.cursor = cursor += words * WORD_BYTES;
      if (isWatched) kept.visited(block, words);
    }
    return work;
  }

  private enterNextChunk(): boolean {
    const chunk = this.gc.major.chunks.find(({ start }) => start > this.chunkEnd);
    if (chunk === undefined) return false;
    this.cursor = chunk.start;
    this.chunkEnd = chunk.end;
    return true;
  }

  /** The free list calls this on each dead block, before it reuses the memory. */
  bury(block: Block): void {
    const { memory, gc } = this;
    if (memory.tagOf(block) === Tag.Custom) gc.library.finaliseCustom(block);
    if (gc.probe === null || memory.sizeOf(block) === 0) return;
    memory.setColour(block, Colour.Blue);
    this.cursor = memory.nextInMemory(block) - WORD_BYTES;
    gc.report(Ocaml4Event.SweepFree, block);
  }
}
